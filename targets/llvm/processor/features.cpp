#include "targets/llvm/processor/features.h"

#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>

#include "em/messages/processor.h"
#include "sema/model/instruction_set.h"
#include "utils/support/error.h"
#include "utils/support/split.h"

namespace cem::native {
namespace {

[[noreturn]] void reportMissingFeature(std::string_view user, std::string_view feature) {
  throw Error(
      fmt::format("'{0}' needs the feature '{1}'; compile with -m{1}, or give the function "
                  "__attribute__((target(\"{1}\")))",
                  user, feature));
}

}  // namespace

FunctionTarget FunctionTarget::of(const Settings& settings, const em::Module& module,
                                  const em::Procedure& procedure) {
  FunctionTarget target{settings.processor, settings.features};
  constexpr std::string_view processorPrefix = "arch=";
  for (const em::Line& line : procedure.code) {
    if (line.opcode != em::Opcode::Mes) break;
    const auto own = mes::read<mes::Features>(module, line);
    for (const std::string& word : splitAt(',', own ? own->list : "")) {
      if (word.starts_with(processorPrefix)) {
        target.processor = word.substr(processorPrefix.size());
      } else {
        target.features.append(target.features.empty() ? "" : ",").append(word);
      }
    }
  }
  return target;
}

FunctionTarget FunctionTarget::of(const llvm::Function& function) {
  return {function.getFnAttribute("target-cpu").getValueAsString().str(),
          function.getFnAttribute("target-features").getValueAsString().str()};
}

void FunctionTarget::applyTo(llvm::Function& function) const {
  function.addFnAttr("target-cpu", processor);
  if (!features.empty()) function.addFnAttr("target-features", features);
}

std::vector<std::string> FunctionTarget::enabledFeatures(const Machine& machine) const {
  const std::string_view triple = machine.processor.llvmTriple;
  std::string failure;
  const llvm::Target* target = llvm::TargetRegistry::lookupTarget(triple, failure);
  if (target == nullptr) throw Error(failure);
  const std::unique_ptr<llvm::MCSubtargetInfo> facts(target->createMCSubtargetInfo(triple, "", ""));
  if (!facts->isCPUStringValid(processor)) throw Error(fmt::format("unknown processor '{}'", processor));
  facts->setDefaultFeatures(processor, processor, features);
  std::vector<std::string> names;
  for (const llvm::SubtargetFeatureKV& feature : facts->getAllProcessorFeatures()) {
    if (facts->hasFeature(feature.Value)) names.emplace_back(feature.Key);
  }
  return names;
}

bool FeatureRules::has(const FunctionTarget& target, std::string_view feature) {
  std::vector<std::string>& names = known_[{target.processor, target.features}];
  if (names.empty()) names = target.enabledFeatures(abi_.machine());
  return llvm::is_contained(names, feature);
}

Signature FeatureRules::passedOn(const FunctionTarget& target, Signature signature) {
  const auto settle = [&](ValueType& type, bool isNamed) {
    const std::string_view feature = type.isVector() ? abi_.featureToPassVector(type.size) : "";
    if (!feature.empty() && (!isNamed || !has(target, feature))) type.leaves.clear();
  };
  settle(signature.result, true);
  for (const auto& [index, argument] : llvm::enumerate(signature.arguments))
    settle(argument, index < signature.fixedCount);
  return signature;
}

Signature FeatureRules::passedInCall(const llvm::Function& caller, const llvm::Function* callee,
                                     Signature signature) {
  if (!signature.result.isVector() && llvm::none_of(signature.arguments, std::mem_fn(&ValueType::isVector)))
    return signature;
  const bool isDefinedHere = callee != nullptr && callee->hasFnAttribute("target-cpu");
  return passedOn(FunctionTarget::of(isDefinedHere ? *callee : caller), std::move(signature));
}

void FeatureRules::requireForBuiltin(const llvm::Function& caller, std::string_view procedure) {
  const InstructionSet* instructions = abi_.machine().processor.instructions;
  if (instructions == nullptr || instructions->builtinNamed == nullptr) return;
  const std::string name = fmt::format("__builtin_{}", procedure.substr(em::intrinsicPrefix.size()));
  const ProcessorBuiltin* builtin = instructions->builtinNamed(name);
  // The few conditions with parentheses are left to LLVM.
  if (builtin == nullptr || builtin->features.find('(') != std::string_view::npos) return;
  const FunctionTarget target = FunctionTarget::of(caller);
  std::string missing;
  for (const std::string& alternative : splitAt('|', builtin->features)) {
    const std::vector<std::string> needed = splitAt(',', alternative);
    const auto lacking =
        llvm::find_if(needed, [&](const std::string& feature) { return !has(target, feature); });
    if (lacking == needed.end()) return;
    if (missing.empty()) missing = *lacking;
  }
  if (!missing.empty()) reportMissingFeature(name, missing);
}

void FeatureRules::requireForCallee(const llvm::Function& caller, const llvm::Function& callee) {
  if (!callee.hasFnAttribute(llvm::Attribute::AlwaysInline)) return;
  const FunctionTarget wanted = FunctionTarget::of(callee);
  const FunctionTarget given = FunctionTarget::of(caller);
  if (wanted.features == given.features) return;
  for (const std::string& word : splitAt(',', wanted.features)) {
    const std::string feature = word.substr(1);
    if (!has(given, feature) && has(wanted, feature)) reportMissingFeature(callee.getName(), feature);
  }
}

}  // namespace cem::native
