#include "targets/llvm/code_generator.h"

// The C interface to the pass builder does all that is needed, and its header compiles ten times faster.
#include <llvm-c/Transforms/PassBuilder.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Verifier.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/TargetParser/Host.h>

#include <array>

#include "targets/llvm/native/bitcode.h"
#include "targets/llvm/native/forbidden_calls.h"
#include "utils/support/error.h"
#include "utils/support/object_trailer.h"

namespace cem::native {
namespace {

void chooseProcessor(Settings& settings, const Processor& processor) {
  if (settings.processor == "native") {
    settings.processor = llvm::sys::getHostCPUName();
    std::string present;
    for (const auto& feature : llvm::sys::getHostCPUFeatures()) {
      present += fmt::format("{}{},", feature.second ? '+' : '-', std::string_view(feature.first()));
    }
    settings.features = llvm::StringRef(present + settings.features).rtrim(',');
  }
  settings.tunedFor = settings.processor.empty() ? processor.tunedFor : settings.processor;
  if (settings.processor.empty()) settings.processor = processor.baseline;
  if (settings.tunedFor.empty()) settings.tunedFor = settings.processor;
  if (!processor.features.empty())
    settings.features =
        llvm::StringRef(fmt::format("{},{}", processor.features, settings.features)).rtrim(',');
}

llvm::CodeGenOptLevel codeLevel(char level) {
  switch (level) {
    case '0': return llvm::CodeGenOptLevel::None;
    case '1': return llvm::CodeGenOptLevel::Less;
    case '3': return llvm::CodeGenOptLevel::Aggressive;
    default: return llvm::CodeGenOptLevel::Default;
  }
}

std::optional<llvm::CodeModel::Model> codeModel(const em::Requests& requests) {
  // In the order of em::CodeModel.
  constexpr std::array models{llvm::CodeModel::Small, llvm::CodeModel::Kernel, llvm::CodeModel::Medium,
                              llvm::CodeModel::Large};
  if (!requests.has(em::Request::CodeModel)) return std::nullopt;
  return models.at(requests[em::Request::CodeModel]);
}

}  // namespace

void setLlvmOption(const char* name, const char* value) {
  if (llvm::cl::Option* option = llvm::cl::getRegisteredOptions().lookup(name))
    option->addOccurrence(0, name, value);
}

std::string Emitter::emit(llvm::Module& module, Product product) const {
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream stream(bytes);
  {
    // Assembly is flushed when its pass ends.
    llvm::legacy::PassManager passes;
    const auto kind =
        product == Product::Object ? llvm::CodeGenFileType::ObjectFile : llvm::CodeGenFileType::AssemblyFile;
    if (machine.addPassesToEmitFile(passes, stream, nullptr, kind))
      throw Error("LLVM cannot write such a file");
    passes.run(module);
  }
  return std::string(bytes);
}

CodeGenerator::CodeGenerator(Settings& settings, const Abi& abi) : settings_(settings), abi_(abi) {
  abi.initialise();
  // LLVM merges the equal ends of only the first 150 blocks that lead to one place. The cases of a large
  // interpreter have more, and their order would then decide its size.
  setLlvmOption("tail-merge-threshold", "1000");
  // Firmware is written for GCC, whose `-Os` puts size above all.
  if (settings.level == 's' && abi.machine().processor.isBareMetal) settings.level = 'z';
  abi.tune(settings);
  chooseProcessor(settings, abi.machine().processor);
  if (abi.machine().platform.dynamicLinker.empty()) settings.placement = Placement::Fixed;
  if (!abi.machine().processor.hasUnwindTables && !settings.requests.has(em::Request::Exceptions))
    settings.requests.set(em::Request::NoUnwindTables, true);
  const std::string_view triple = abi.machine().processor.llvmTriple;
  std::string failure;
  const llvm::Target* target = llvm::TargetRegistry::lookupTarget(triple, failure);
  if (target == nullptr) throw Error(failure);
  const std::unique_ptr<llvm::MCSubtargetInfo> baseline(target->createMCSubtargetInfo(triple, "", ""));
  if (!baseline->isCPUStringValid(settings.processor)) {
    throw Error(fmt::format("unknown processor '{}'", settings.processor));
  }

  llvm::TargetOptions options;
  options.UseInitArray = true;
  options.FunctionSections = settings.separatesFunctions;
  options.DataSections = settings.separatesData;
  options.NoZerosInBSS = settings.requests.has(em::Request::NoZeroSection);
  options.MCOptions.AsmVerbose = true;
  // Else each function for Arm gets an entry in a table, only to say that it cannot be unwound.
  if (abi.machine().processor.isBareMetal && triple.starts_with("thumb") &&
      settings.requests.has(em::Request::NoUnwindTables))
    options.ExceptionModel = llvm::ExceptionHandling::DwarfCFI;
  abi.adjust(options);
  const auto relocation = settings.placement == Placement::Fixed ? llvm::Reloc::Static : llvm::Reloc::PIC_;
  machine_.reset(target->createTargetMachine(triple, settings.processor, settings.features, options,
                                             relocation, codeModel(settings.requests),
                                             codeLevel(settings.level)));
  if (!settings.optimises() && abi.machine().processor.miscompilesUnoptimised)
    machine_->setOptLevel(llvm::CodeGenOptLevel::Less);
}

CodeGenerator::~CodeGenerator() = default;

void CodeGenerator::prepare(llvm::Module& module) const {
  module.setTargetTriple(machine_->getTargetTriple().str());
  module.setDataLayout(machine_->createDataLayout());
  if (settings_.placement != Placement::Fixed) module.setPICLevel(llvm::PICLevel::BigPIC);
  if (settings_.placement == Placement::Executable) module.setPIELevel(llvm::PIELevel::Large);

  using enum em::Request;
  const em::Requests& requests = settings_.requests;
  if (requests.has(BranchTargets)) module.addModuleFlag(llvm::Module::Min, "cf-protection-branch", 1);
  if (requests.has(ShadowStack)) module.addModuleFlag(llvm::Module::Min, "cf-protection-return", 1);
  if (requests.has(NoLinkageTable)) module.setRtLibUseGOT();
  if (requests.has(Interposition) && settings_.placement == Placement::Library)
    module.setSemanticInterposition(true);
}

std::string CodeGenerator::generate(llvm::Module& module) {
  std::string product;
  llvm::raw_string_ostream stream(product);
  if (llvm::verifyModule(module, &stream)) {
    throw Error(fmt::format("{}: the translation is not valid LLVM IR: {}", module.getSourceFileName(),
                            std::string_view(llvm::StringRef(product).rtrim())));
  }
  optimise(module);
  reportForbiddenCalls(module);
  // Assembly may name what merging would rename, and the other two are settings of the whole object.
  const bool keepsBitcode =
      settings_.keepsBitcode && settings_.optimises() && machine_->getTargetTriple().isOSBinFormatELF() &&
      settings_.product == Product::Object && module.getModuleInlineAsm().empty() &&
      !settings_.requests.has(em::Request::CodeModel) && !settings_.requests.has(em::Request::NoZeroSection);
  const std::string bitcode = keepsBitcode ? bitcodeOf(module) : "";

  if (settings_.product == Product::Ir) {
    module.print(stream, nullptr);
  } else {
    // Without optimisation, values pass through a frame, which a naked function lacks.
    const auto isNaked = [](const llvm::Function& function) {
      return function.hasFnAttribute(llvm::Attribute::Naked);
    };
    if (!settings_.optimises() && llvm::any_of(module, isNaked))
      machine_->setOptLevel(llvm::CodeGenOptLevel::Less);
    product = abi_.emit(module, {*machine_, settings_});
  }
  if (keepsBitcode) appendTrailer(product, bitcode);
  return product;
}

void CodeGenerator::optimise(llvm::Module& module) {
  std::string pipeline =
      settings_.optimises() ? fmt::format("default<O{}>", settings_.level) : "always-inline,globaldce";
  if (settings_.requests.has(em::Request::Instrumentation)) pipeline.insert(0, "function(ee-instrument),");
  const std::unique_ptr<LLVMOpaquePassBuilderOptions, decltype(&LLVMDisposePassBuilderOptions)> options(
      LLVMCreatePassBuilderOptions(), LLVMDisposePassBuilderOptions);
  const bool vectorises = settings_.level != '1' && settings_.level != 'z';
  LLVMPassBuilderOptionsSetLoopVectorization(options.get(), LLVMBool{vectorises});
  LLVMPassBuilderOptionsSetSLPVectorization(options.get(), LLVMBool{vectorises});
  auto* machine = reinterpret_cast<LLVMTargetMachineRef>(machine_.get());
  if (LLVMErrorRef failure = LLVMRunPasses(llvm::wrap(&module), pipeline.c_str(), machine, options.get())) {
    throw Error(llvm::toString(llvm::unwrap(failure)));
  }
}

}  // namespace cem::native
