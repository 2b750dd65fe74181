#pragma once

// The one table of cem's options, which both the command line's parser and `--help` read.

#include <span>
#include <string_view>

#include "frontend/driver/options/options.h"

namespace cem {

/// The options so far, and what is settled only once all of them are known.
struct PendingOptions : Options {
  std::optional<Language> language;  ///< Of the last `-x`.
  std::optional<std::uint32_t> significantLetters;
  bool isRestricted = false;
  bool hasEmit = false;
};

/// How an option takes its value.
enum class OptionForm : std::uint8_t {
  Flag,      ///< It takes none.
  Joined,    ///< `-Vi2.2`
  Optional,  ///< `-O` or `-O2`
  Either,    ///< `-Dx` or `-D x`; for a name with two dashes, `--emit=c` or `--emit c`.
  Whole,     ///< Like Optional, but the handler gets the whole argument.
};

struct OptionRow {
  std::string_view name;
  OptionForm form;
  std::string_view valueName;
  std::string_view help;  ///< Empty for another spelling of an option, which `--help` leaves out.
  void (*apply)(PendingOptions& options, std::string_view value);
};

struct OptionGroup {
  std::string_view title;
  std::span<const OptionRow> rows;
};

std::span<const OptionGroup> optionGroups();

}  // namespace cem
