#pragma once

#include <memory>
#include <string>

#include "em/messages/requests.h"
#include "em/module.h"
#include "sema/sema.h"

namespace cem::em {

struct LoweringOptions {
  bool registerMessages = true;
  bool lineInstructions = false;  ///< `fil` and `lin`.
  bool positions = false;         ///< Messages that give source positions.
  bool debugInformation = false;
  bool checks = false;  ///< `rck` on each index into an array of known size.
  bool wrapping = false;
  bool commonSymbols = true;
  Requests requests{};         ///< For a native target's back end.
  bool coverage = false;       ///< Messages that name the lines to count. It needs `positions`.
  std::string sourceFolder{};  ///< Stated in the module, unless it is empty.
};

/// Turns the typed trees of one translation unit into EM, which it appends to a module.
class Lowering {
 public:
  Lowering(Sema& sema, const LoweringOptions& options, Module& module);
  ~Lowering();

  void lower(const TopLevel& checked);
  /// Takes what Sema::finish() gives, and adds the inline functions that were used.
  void finish(const TopLevel& rest);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace cem::em
