#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <functional>
#include <string_view>

#include "utils/support/error.h"
#include "utils/support/source_location.h"
#include "utils/support/warnings.h"

namespace cem {

class SourceManager;

/// Where a message points: a caret, and up to two ranges to underline.
struct Site {
  Site(SourceLoc caret, SourceRange left = {}, SourceRange right = {})
      : caret(caret), left(left), right(right) {}
  Site(SourceRange range) : caret(range.first), left(range) {}

  SourceLoc caret;
  SourceRange left;
  SourceRange right;
  std::string_view insertion;  ///< Text that would mend the error, shown under the caret.
};

/// Reports errors and warnings with their source lines. Warnings in system headers are dropped.
class Diagnostics {
 public:
  using Printer = std::function<void(std::string_view)>;

  /// Without a printer, messages go to standard error, in colour if that is a terminal.
  explicit Diagnostics(const SourceManager& sources, Printer printer = {});

  template <class... Arguments>
  void error(const Site& site, fmt::format_string<const Arguments&...> format,
             const Arguments&... arguments) {
    reportError(site, format, fmt::make_format_args(arguments...));
  }

  template <class... Arguments>
  [[noreturn]] void fatal(const Site& site, fmt::format_string<const Arguments&...> format,
                          const Arguments&... arguments) {
    reportError(site, format, fmt::make_format_args(arguments...));
    throw Abandoned();
  }

  template <class... Arguments>
  void warning(Warning kind, const Site& site, fmt::format_string<const Arguments&...> format,
               const Arguments&... arguments) {
    reportWarning(kind, site, format, fmt::make_format_args(arguments...));
  }

  /// Adds to the last error or warning, and is dropped if that was.
  template <class... Arguments>
  void note(const Site& site, fmt::format_string<const Arguments&...> format, const Arguments&... arguments) {
    reportNote(site, format, fmt::make_format_args(arguments...));
  }

  /// Takes `-w`, `-Wall`, `-Werror`, `-WNAME`, `-Wno-NAME` or `-Werror=NAME`. False if it is none of them.
  bool applyOption(std::string_view option);
  [[nodiscard]] bool isEnabled(Warning kind) const {
    return (enabled_ >> static_cast<unsigned>(kind) & 1) != 0;
  }

  [[nodiscard]] unsigned errorCount() const { return errorCount_; }
  [[nodiscard]] const SourceManager& sources() const { return sources_; }

  /// Prints the messages that are held, in source order. The parser runs a whole declaration ahead of sema,
  /// so messages wait until the driver calls this, or until the object is destroyed.
  void flush();
  ~Diagnostics();

 private:
  [[gnu::cold]] void reportError(const Site& site, fmt::string_view format, fmt::format_args arguments);
  [[gnu::cold]] void reportWarning(Warning kind, const Site& site, fmt::string_view format,
                                   fmt::format_args arguments);
  [[gnu::cold]] void reportNote(const Site& site, fmt::string_view format, fmt::format_args arguments);

  const SourceManager& sources_;
  Printer printer_;
  std::uint64_t enabled_ = 0;
  unsigned errorCount_ = 0;
};

}  // namespace cem
