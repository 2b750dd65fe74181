#pragma once

// The options that only cem-cc has, or that it reads differently from cem, in a file for each subject. It
// also takes the shared rows of options/rows/, which is the place for an option that means the same to both.

#include <optional>
#include <string>
#include <vector>

#include "frontend/driver/cc/cc_options.h"
#include "frontend/driver/options/option_table.h"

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
  std::vector<std::string> runtimeOptions;  ///< `-nostdlib` and its kin, on a portable model.
};

using CcRow = OptionRowFor<CcReading>;
using CcGroup = OptionGroupFor<CcReading>;

CcGroup ccGeneralOptions();
CcGroup ccMachineOptions();
CcGroup ccLanguageOptions();
CcGroup ccPreprocessingOptions();
CcGroup ccMessageOptions();
CcGroup ccDependencyOptions();
CcGroup ccCodeOptions();
CcGroup ccLinkingOptions();
CcGroup ccQueryOptions();

/// The action of an option that would change what a program means or does, and that cem cannot honour.
[[noreturn]] void refuseAsUnsupported(CcReading& reading, OptionValue word);

}  // namespace cem
