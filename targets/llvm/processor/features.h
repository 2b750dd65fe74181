#pragma once

// Which of its processor's optional instructions a function may use. LLVM's tables know what each processor
// has.

#include "targets/llvm/abi/abi.h"
#include "targets/llvm/settings.h"

namespace cem::native {

/// A processor, and changes to its features as in `+avx2,-fma`.
struct FunctionTarget {
  /// The module's, as the procedure's `mes 146` changes it.
  static FunctionTarget of(const Settings& settings, const em::Module& module,
                           const em::Procedure& procedure);
  static FunctionTarget of(const llvm::Function& function);

  void applyTo(llvm::Function& function) const;
  /// Throws Error if there is no such processor.
  [[nodiscard]] std::vector<std::string> enabledFeatures(const Machine& machine) const;

  std::string processor;
  std::string features;
};

/// Answers for the functions of one module, and remembers the features of each target that it has met.
class FeatureRules {
 public:
  explicit FeatureRules(const Abi& abi) : abi_(abi) {}

  /// The signature as code for that target passes it: a vector that no register can hold goes in memory.
  Signature passedOn(const FunctionTarget& target, Signature signature);
  /// Likewise for a call. A callee that is defined here decides, and otherwise the caller.
  Signature passedInCall(const llvm::Function& caller, const llvm::Function* callee, Signature signature);

  // These throw an Error that names the missing feature. LLVM would fail with no word of the cause.
  void requireForBuiltin(const llvm::Function& caller, std::string_view procedure);
  /// What must be inlined cannot use more than its caller.
  void requireForCallee(const llvm::Function& caller, const llvm::Function& callee);

 private:
  bool has(const FunctionTarget& target, std::string_view feature);

  const Abi& abi_;
  std::map<std::pair<std::string, std::string>, std::vector<std::string>> known_;
};

}  // namespace cem::native
