#pragma once

#include <functional>
#include <string>
#include <unordered_set>
#include <vector>

#include "frontend/driver/options/options.h"
#include "utils/support/diagnostics.h"

namespace cem {

/// The options once for each model of `--compare`, whose `modelName` is the item of that list. An item is a
/// name, options that describe a machine, or a name and then such options. Throws Error on a bad list.
std::vector<Options> optionsPerModel(const Options& options);

/// Compiles the same files for several models, and prints a message only for the first model that gives it.
class ModelMessages {
 public:
  using Work = std::function<void(const Options&, const Diagnostics::Printer&)>;

  /// Where `work` is abandoned, throws an Error that names the model.
  void compile(Options options, const Work& work);

 private:
  std::unordered_set<std::string> printed_;
};

}  // namespace cem
