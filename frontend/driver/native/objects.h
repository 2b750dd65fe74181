#pragma once

#include <functional>

#include "frontend/driver/options/options.h"
#include "utils/support/diagnostics.h"

namespace cem {

class Compilation;

/// One input on its way to an object file of a native target.
struct ObjectJob {
  /// Gives the object's bytes, from the direct back end where that suits, and else from cem-llvm.
  [[nodiscard]] std::string run() const;

  const Options& options;  ///< For the front end.
  const Input& input;
  std::vector<std::string>
      generatorArguments;  ///< In the spelling of cem-llvm, with the level of optimisation.
  const Diagnostics::Printer& printer;
  bool isVerbose = false;  ///< Say which back end it is, and why.
  std::function<void(const Compilation&)> afterFrontEnd{};
};

}  // namespace cem
