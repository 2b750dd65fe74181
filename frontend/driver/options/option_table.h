#pragma once

// The table of cem's options, which the readers of cem and cem-cc and their `--help` all use. Its rows are in
// the folder rows/.

#include <functional>
#include <span>
#include <string_view>

#include "frontend/driver/options/options.h"
#include "targets/machines/chips.h"
#include "utils/support/option_reader.h"

namespace cem {

/// The options so far, and what is settled only once all of them are known.
struct PendingOptions : Options {
  std::optional<Language> language;  ///< Of the last `-x`.
  std::optional<std::uint32_t> significantLetters;
  bool isRestricted = false;
  bool hasEmit = false;

  Chip chip;
  bool namesModel = false;
  bool adjustsSizes = false;  ///< `-V`
  bool wants32Bits = false;   ///< `-m32`
  /// What flags such as `-fshort-enums` have done to the model, to be done again if another is chosen.
  std::vector<std::function<void(DataModel&)>> modelFlags;
};

using OptionRow = OptionRowFor<PendingOptions>;
using OptionGroup = OptionGroupFor<PendingOptions>;

std::span<const OptionGroup> optionGroups();

/// What `-mNAME` does.
void chooseModel(PendingOptions& options, OptionValue name);

/// What `--target=TRIPLE` does.
void nameTarget(PendingOptions& options, OptionValue triple);

/// Works out what depends on several options, and throws Error where they contradict each other.
Options settleOptions(PendingOptions options);

}  // namespace cem
