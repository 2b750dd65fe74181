// cem-llvm: from EM to LLVM IR, assembly or an object file.
#include <llvm/Support/ErrorHandling.h>

#include <cstdio>
#include <cstdlib>

#include "em/format/reader.h"
#include "targets/llvm/abi/abi.h"
#include "targets/llvm/code_generator.h"
#include "targets/llvm/native/bitcode.h"
#include "targets/llvm/native/native_module.h"
#include "targets/llvm/native/no_return.h"
#include "targets/llvm/portable/offset_types.h"
#include "targets/llvm/portable/portable_program.h"
#include "targets/llvm/portable/program_link.h"
#include "targets/llvm/processor/assembly.h"
#include "targets/llvm/processor/features.h"
#include "utils/support/error.h"
#include "utils/support/output_file.h"
#include "utils/support/text_store.h"

namespace cem::native {
namespace {

void printError(std::string_view reason) {
  std::fputs(fmt::format("cem-llvm: error: {}\n", reason).c_str(), stderr);
}

em::LinkRequest readInputs(const Settings& settings) {
  em::LinkRequest request;
  for (const Settings::Input& input : settings.inputs) {
    const std::string bytes = readBytes(input.path);
    if (em::isArchive(bytes)) {
      llvm::move(em::readArchive(input.name, bytes), std::back_inserter(request.archiveMembers));
    } else {
      (input.isLibrary ? request.archiveMembers : request.modules)
          .push_back(em::readModule(input.name, bytes));
    }
  }
  if (request.modules.empty()) throw Error("no input modules; --help shows the usage");
  return request;
}

std::string generateMerged(Settings& settings) {
  llvm::LLVMContext context;
  const std::unique_ptr<llvm::Module> whole = mergeObjects(settings, context);
  const auto cross = llvm::find_if(crossMachines(), [&](const Machine* machine) {
    return machine->processor.llvmTriple == whole->getTargetTriple();
  });
  const std::unique_ptr<Abi> abi = abiOf(cross != crossMachines().end() ? **cross : hostMachine);
  return CodeGenerator(settings, *abi).generate(*whole);
}

std::string listFeatures(Settings& settings) {
  const Machine* machine = machineNamed(settings.machineToDescribe);
  if (machine == nullptr) throw Error(fmt::format("unknown machine '{}'", settings.machineToDescribe));
  // The generator settles what `native` stands for.
  const CodeGenerator generator(settings, *abiOf(*machine));
  std::string list;
  for (const std::string& name :
       FunctionTarget{settings.processor, settings.features}.enabledFeatures(*machine))
    list.append(name).append("\n");
  return list;
}

std::string generate(Settings& settings) {
  if (!settings.machineToDescribe.empty()) return listFeatures(settings);
  if (settings.mergesObjects) return generateMerged(settings);
  em::LinkRequest request = readInputs(settings);
  const std::string_view model = em::modelDescriptionOf(request.modules.front());
  const Machine& machine = model.empty() ? portableMachine : DataModel::fromDescription(model).machine();
  if (machine.isNative() && settings.inputs.size() > 1)
    throw Error(fmt::format("modules for the model '{}' are translated one at a time", machine.name));
  // A program of a portable model runs here.
  const std::unique_ptr<Abi> abi = abiOf(machine.isNative() ? machine : hostMachine);
  if (!machine.isNative()) {
    settings.placement = Placement::Fixed;
    abi->tuneForPortableModels();
  }

  const em::Requests requests = em::Requests::of(request.modules.front());
  for (const em::Request kind : requests.made()) settings.requests.set(kind, requests[kind]);
  CodeGenerator generator(settings, *abi);
  llvm::LLVMContext context;
  // Optimisations would spend time on naming each value that they make.
  context.setDiscardValueNames(settings.product != Product::Ir);
  llvm::Module output(request.modules.front().name, context);
  generator.prepare(output);
  if (machine.isNative()) {
    NativeModule(request.modules.front(), *abi, settings, output).translate();
    if (settings.optimises()) inferNoReturn(output);
  } else {
    em::Program program = linkPortable(std::move(request));
    const Instruments instruments = instrument(program, settings.tracefile, settings.reportsMemory);
    PortableProgram(program, instruments, settings, output).translate();
  }
  AssemblerMessages messages(output);
  std::string bytes = generator.generate(output);
  messages.report();
  if (!machine.isNative() && settings.describesSource && settings.product == Product::Object)
    finishOffsetPointers(bytes);
  return bytes;
}

}  // namespace
}  // namespace cem::native

int main(int argc, char** argv) {
  using namespace cem::native;  // NOLINT(google-build-using-namespace)
  llvm::install_fatal_error_handler([](void* /*data*/, const char* reason, bool /*crashed*/) {
    printError(reason);
    std::_Exit(EXIT_FAILURE);
  });
  try {
    Settings settings = Settings::parse({argv + std::min(argc, 1), argv + argc});
    cem::OutputFile file(settings.output);
    file.write(settings.wantsHelp ? Settings::describe() : generate(settings));
    file.commit();
    // To take LLVM apart again would cost a tenth of a short run.
    std::_Exit(EXIT_SUCCESS);
  } catch (const cem::Abandoned&) {
    return EXIT_FAILURE;
  } catch (const std::exception& failure) {
    printError(failure.what());
    return EXIT_FAILURE;
  }
}
