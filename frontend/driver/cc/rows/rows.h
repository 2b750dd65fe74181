#pragma once

// The options that only cem-cc has, or that it reads differently from cem, in a file for each subject. It
// also takes the shared rows of options/rows/, which is the place for an option that means the same to both.

#include <optional>
#include <string>
#include <vector>

#include "frontend/driver/cc/cc_options.h"
#include "frontend/driver/options/option_table.h"
#include "utils/support/treatment.h"

namespace cem {

/// The options so far, and what only the reading needs.
struct CcReading : CcOptions {
  ArgumentQueue rest;
  PendingOptions pending;  ///< What the shared rows act on. It becomes `compiler`.
  std::vector<std::string> lateFolders;
  std::optional<CcItem> language;  ///< What `-x` says the next files are.
  std::string level = "-O0";
  std::string placement = "-fPIE";
  bool hasGnuInline = false;
  bool isPreprocessed = false;
  std::string includePrefix;                ///< Of `-iprefix`.
  std::vector<std::string> runtimeOptions;  ///< `-nostdlib` and its kin, on a portable model.
  /// Options for one processor, each with the start of the names of the targets that have it.
  std::vector<std::pair<std::string, std::string_view>> targetOptions;
  bool alignsStrictly = false;
  CortexLibrary cortexLibrary;
};

using CcRow = OptionRowFor<CcReading>;
using CcGroup = OptionGroupFor<CcReading>;

CcGroup ccGeneralOptions();
CcGroup ccMachineOptions();
CcGroup ccTargetOptions();
CcGroup ccLanguageOptions();
CcGroup ccPreprocessingOptions();
CcGroup ccMessageOptions();
CcGroup ccDependencyOptions();
CcGroup ccCodeOptions();
CcGroup ccProtectionOptions();
CcGroup ccDebuggingOptions();
CcGroup ccPeerOptions();
CcGroup ccLinkingOptions();
CcGroup ccQueryOptions();
CcGroup ccLongOptions();

OptionTable<CcReading> ccOptionGroups();

// A row's action says what becomes of its option. ignoreOption is for one that is harmless, and these two
// report it. Any other honours it.

/// For an option without which the program is still right, though not all that was asked for.
void ignoreWithWarning(CcReading& reading, OptionValue word);
/// The action of an option that would change what a program means or does, and that cem cannot honour.
[[noreturn]] void refuseAsUnsupported(CcReading& reading, OptionValue word);

Treatment treatmentOf(const CcRow& row);

/// Of an option that has both forms, as `-fplt` and `-fno-plt`.
inline bool isNegative(OptionValue word) { return word.substr(2).starts_with("no-"); }

/// The action of such a pair, where the positive form makes a request, or where the negative one does.
template <em::Request Kind>
void requestIfPositive(CcReading& reading, OptionValue word) {
  reading.pending.requests.set(Kind, !isNegative(word));
}
template <em::Request Kind>
void requestIfNegative(CcReading& reading, OptionValue word) {
  reading.pending.requests.set(Kind, isNegative(word));
}

/// The index among `words` of what follows the option's `=`. Throws Error if it is none of them.
std::size_t indexOfValue(OptionValue word, std::span<const std::string_view> words);

}  // namespace cem
