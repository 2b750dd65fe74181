#pragma once

#include <memory>

#include "targets/llvm/abi/abi.h"
#include "targets/llvm/settings.h"

namespace llvm {
class TargetMachine;
}

namespace cem::native {

/// Sets one of the options that LLVM has only for its own command line.
void setLlvmOption(const char* name, const char* value);

/// LLVM's optimiser and its code generator for one machine.
class CodeGenerator {
 public:
  /// Fills in the processor that the settings leave open. Throws Error if it is unknown.
  CodeGenerator(Settings& settings, const Abi& abi);
  CodeGenerator(const CodeGenerator&) = delete;
  CodeGenerator& operator=(const CodeGenerator&) = delete;
  ~CodeGenerator();

  /// Tells an empty module what it is compiled for.
  void prepare(llvm::Module& module) const;
  /// Verifies and optimises the module, and gives the bytes of the product.
  std::string generate(llvm::Module& module);

 private:
  void optimise(llvm::Module& module);

  const Settings& settings_;
  const Abi& abi_;
  std::unique_ptr<llvm::TargetMachine> machine_;
};

}  // namespace cem::native
