#pragma once

// The direct back end: EM to an x86-64 ELF object, in one pass and within this process. It makes plain code
// at great speed, for debug builds. It takes EM in the shape that lowering gives it, and throws Declined for
// whatever it does not know, so that the caller can turn to LLVM. docs/direct.md describes it.

#include <memory>

#include "em/module.h"
#include "targets/x86_64/settings.h"

namespace cem::x86_64 {

class Generator {
 public:
  /// It may add to the module's symbols.
  Generator(em::Module& module, Settings settings);
  ~Generator();

  /// Translates the module's present lines, which may then be cleared. They must be whole definitions.
  void translateLines();
  /// The bytes of the object file.
  std::string finish();

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace cem::x86_64
