#include "utils/support/diagnostics.h"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <map>

#include "utils/support/expansion_map.h"
#include "utils/support/message_renderer.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

std::optional<unsigned> errorLimitOf(std::string_view option) {
  if (option == "-Wfatal-errors") return 1;
  if (!option.starts_with("-ferror-limit=") && !option.starts_with("-fmax-errors=")) return std::nullopt;
  unsigned limit = 0;
  const auto [end, failure] = std::from_chars(option.data() + option.find('=') + 1, option.end(), limit);
  return failure == std::errc() && end == option.end() ? std::optional(limit) : std::nullopt;
}

/// A system header's macro is not the user's to restyle, though what it is given may be plainly wrong.
bool isStyleOfSystemMacro(Warning kind, SourceLoc location, const SourceManager& sources) {
  const bool isStyle = warningTable[static_cast<std::size_t>(kind)].group != WarningGroup::Default &&
                       kind != Warning::Format && kind != Warning::Portability;
  return isStyle && sources.isFromMacro(location) &&
         sources.isInSystemHeader(sources.expansions().explain(location).spelling);
}

}  // namespace

bool terminalWantsColour() {
  const auto setting = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string_view(value == nullptr ? "" : value);
  };
  return ::isatty(STDERR_FILENO) != 0 && setting("NO_COLOR").empty() && setting("TERM") != "dumb";
}

Diagnostics::Diagnostics(const SourceManager& sources, Printer printer)
    : sources_(sources), printer_(std::move(printer)) {
  noteEnabledWarnings();
}

Diagnostics::~Diagnostics() { flush(); }

bool Diagnostics::applyOption(std::string_view option) {
  if (const std::optional<unsigned> limit = errorLimitOf(option)) {
    errorLimit_ = *limit;
  } else if (option == "-fcolor-diagnostics" || option == "-fdiagnostics-color" ||
             option == "-fdiagnostics-color=always") {
    colour_ = true;
  } else if (option == "-fno-color-diagnostics" || option == "-fno-diagnostics-color" ||
             option == "-fdiagnostics-color=never") {
    colour_ = false;
  } else if (option == "-fdiagnostics-color=auto") {
    colour_ = terminalWantsColour();
  } else if (regions_.front().settings.applyOption(option)) {
    enabled_ = {};
    noteEnabledWarnings();
  } else {
    return false;
  }
  return true;
}

void Diagnostics::enableByDefault(Warning kind) {
  regions_.front().settings.enableByDefault(kind);
  noteEnabledWarnings();
}

void Diagnostics::changeSettings(SourceLoc location, const WarningSettings& settings) {
  regions_.push_back({std::max(sources_.readingOrder(location), regions_.back().start), settings});
  noteEnabledWarnings();
}

void Diagnostics::noteEnabledWarnings() {
  for (std::size_t index = 0; index < enabled_.size(); ++index)
    enabled_[index] |= settings().severityOf(static_cast<Warning>(index)) != Severity::Ignored;
}

Severity Diagnostics::severityAt(Warning kind, SourceLoc location) const {
  if (!isEnabled(kind)) return Severity::Ignored;
  // `#warning` is there to be seen, wherever it stands.
  if (kind != Warning::Cpp && sources_.isInSystemHeader(location)) return Severity::Ignored;
  if (isStyleOfSystemMacro(kind, location, sources_)) return Severity::Ignored;
  const auto after = std::ranges::upper_bound(regions_, sources_.readingOrder(location), {}, &Region::start);
  return after[-1].settings.severityOf(kind);
}

void Diagnostics::reportError(const Site& site, fmt::string_view format, fmt::format_args arguments) {
  hold(Severity::Error, site, fmt::vformat(format, arguments));
}

void Diagnostics::reportWarning(Warning kind, const Site& site, fmt::string_view format,
                                fmt::format_args arguments) {
  const Severity severity = severityAt(kind, site.caret);
  takesNotes_ = false;
  if (severity == Severity::Ignored) return;
  hold(severity, site,
       fmt::format("{} [{}-W{}]", fmt::vformat(format, arguments),
                   severity == Severity::Error ? "-Werror," : "",
                   warningTable[static_cast<std::size_t>(kind)].name));
}

void Diagnostics::reportNote(const Site& site, fmt::string_view format, fmt::format_args arguments) {
  if (takesNotes_)
    held_.back().text +=
        renderMessage(sources_, Severity::Note, site, fmt::vformat(format, arguments), usesColour());
}

void Diagnostics::hold(Severity severity, const Site& site, std::string_view text) {
  const ReadingOrder last{std::numeric_limits<std::uint32_t>::max()};
  if (severity == Severity::Error && errorCount_++ >= errorLimit_ && errorLimit_ != 0) {
    const std::string_view farewell = "too many errors; stopping here (-ferror-limit=0 shows them all)";
    held_.push_back({last, renderMessage(sources_, severity, SourceLoc{}, farewell, usesColour())});
    throw Abandoned();
  }
  held_.push_back({site.caret.isValid() ? sources_.readingOrder(site.caret) : last,
                   renderMessage(sources_, severity, site, text, usesColour())});
  takesNotes_ = true;
}

void Diagnostics::printHeld() {
  std::multimap<ReadingOrder, std::string_view> sorted;
  for (Message& message : held_) sorted.emplace(std::move(message.order), message.text);
  std::string text;
  std::string_view previous;
  for (const auto& [order, message] : sorted) {
    // A macro that uses its argument twice would report the argument's fault twice.
    if (std::exchange(previous, message) != message) text += message;
  }
  held_.clear();
  takesNotes_ = false;
  if (printer_) {
    printer_(text);
  } else {
    std::fwrite(text.data(), 1, text.size(), stderr);
  }
}

bool Diagnostics::usesColour() {
  if (!colour_) colour_ = !printer_ && terminalWantsColour();
  return *colour_;
}

}  // namespace cem
