#pragma once

#include <string>

#include "targets/llvm/ir.h"

namespace cem::native {

/// Gathers what LLVM says of a module while it makes code, which is nearly always about an `asm` statement.
/// Left alone, LLVM would name no place in the source, and would end the process at the first error.
class AssemblerMessages {
 public:
  explicit AssemblerMessages(llvm::Module& module);
  AssemblerMessages(const AssemblerMessages&) = delete;
  AssemblerMessages& operator=(const AssemblerMessages&) = delete;
  ~AssemblerMessages();

  /// Prints the warnings, and throws Error if there were errors.
  void report() const;

 private:
  void add(const llvm::DiagnosticInfo& message);

  llvm::Module& module_;
  std::string warnings_;
  std::string errors_;
};

}  // namespace cem::native
