#pragma once

#include <fmt/core.h>

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "utils/support/error.h"
#include "utils/support/message_log.h"
#include "utils/support/source_location.h"
#include "utils/support/warning_settings.h"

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

  /// Takes what WarningSettings takes, `-Wfatal-errors`, `-ferror-limit=N`, `-fmax-errors=N`,
  /// `-f[no-]color-diagnostics`, `-fdiagnostics-color[=WHEN]`, `-fdiagnostics-format=FORMAT` and
  /// `-fdiagnostics-parseable-fixits`. False if it is none of them.
  bool applyOption(std::string_view option);
  /// Turns a warning on, unless an option has turned it off.
  void enableByDefault(Warning kind);
  /// An error past the limit throws Abandoned. Zero means no limit.
  void setErrorLimit(unsigned limit) { errorLimit_ = limit; }

  /// False if the warning is off everywhere, so that looking for its cause would be wasted.
  [[nodiscard]] bool isEnabled(Warning kind) const { return enabled_[static_cast<std::size_t>(kind)]; }
  [[nodiscard]] bool hasLintWarnings() const { return hasLintWarnings_; }
  /// The settings in force at the furthest place that has been read.
  [[nodiscard]] const WarningSettings& settings() const { return regions_.back().settings; }
  /// For `#pragma GCC diagnostic`: the settings hold from `location` on.
  void changeSettings(SourceLoc location, const WarningSettings& settings);

  /// The kind for a breach of the standard that is otherwise one of several faults under the name `usual`.
  [[nodiscard]] Warning kindOfBreach(Warning usual) const {
    return settings().refusesBreaches() ? Warning::Pedantic : usual;
  }
  /// What `-pedantic` would find between these places has the excuse of `__extension__`. Takes them in order.
  void excuseExtension(SourceRange range) { extensions_.push_back(range); }
  /// A format for tools then gives its document even if there is no message.
  void promiseDocument() { owesDocument_ = true; }

  /// The errors that are not warnings made strict.
  [[nodiscard]] unsigned faultCount() const { return faultCount_; }
  [[nodiscard]] unsigned errorCount() const { return errorCount_; }
  [[nodiscard]] const SourceManager& sources() const { return sources_; }

  /// Prints the messages that are held, in source order. The parser runs a whole declaration ahead of sema,
  /// so messages wait until the driver calls this, or until the object is destroyed.
  void flush() {
    if (!held_.empty()) printHeld();
  }
  ~Diagnostics();

 private:
  using ReadingOrder = std::vector<std::uint32_t>;

  struct Region {
    ReadingOrder start;
    WarningSettings settings;
  };
  struct Message {
    ReadingOrder order;
    std::string text;        ///< With its notes.
    LoggedMessage logged{};  ///< Only in a format for tools.
  };

  static constexpr unsigned defaultErrorLimit = 100;

  [[gnu::cold]] void reportError(const Site& site, fmt::string_view format, fmt::format_args arguments);
  [[gnu::cold]] void reportWarning(Warning kind, const Site& site, fmt::string_view format,
                                   fmt::format_args arguments);
  [[gnu::cold]] void reportNote(const Site& site, fmt::string_view format, fmt::format_args arguments);
  [[nodiscard]] Severity severityAt(Warning kind, SourceLoc location) const;
  [[nodiscard]] bool isInExtension(SourceLoc location) const;
  void hold(Severity severity, const Site& site, std::string_view text, std::string_view option = {});
  void add(ReadingOrder order, Severity severity, const Site& site, std::string_view text,
           std::string_view option);
  void print(std::string_view text) const;
  void printHeld();
  void noteEnabledWarnings();
  bool usesColour();

  const SourceManager& sources_;
  Printer printer_;
  std::vector<Region> regions_{1};
  std::array<bool, warningTable.size()> enabled_{};
  std::vector<Message> held_;
  std::optional<bool> colour_;
  bool takesNotes_ = false;
  unsigned errorCount_ = 0;
  unsigned errorLimit_ = defaultErrorLimit;
  unsigned faultCount_ = 0;
  MessageFormat format_ = MessageFormat::Text;
  bool hasLintWarnings_ = false;
  bool printsFixes_ = false;
  bool owesDocument_ = false;
  std::vector<LoggedMessage> log_;
  std::vector<SourceRange> extensions_;
};

/// Whether standard error is a terminal that should get colour.
bool terminalWantsColour();

}  // namespace cem
