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
  const bool isStyle = infoOfWarning(kind).group != WarningGroup::Default && kind != Warning::Format &&
                       kind != Warning::Nonnull && kind != Warning::Portability;
  return isStyle && sources.isFromMacro(location) &&
         sources.isInSystemHeader(sources.expansions().explain(location).spelling);
}

LoggedPlace loggedPlace(const SourceManager& sources, SourceLoc location) {
  const Position position = sources.position(location);
  LoggedPlace place{std::string(position.file), position.line, position.column, position.column};
  if (!location.isValid()) return place;
  const SourceLoc written = sources.writtenAt(location);
  const SourceFile& file = sources.fileOf(written);
  place.character =
      1 + countCharacters(file.text.substr(file.offsetOf(written) + 1 - place.column, place.column - 1));
  return place;
}

/// Text can be put into a file, but not into one expansion of a macro.
std::string insertionOf(const SourceManager& sources, const Site& site) {
  return std::string(sources.writtenAt(site.caret) == site.caret ? site.insertion : "");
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

Diagnostics::~Diagnostics() {
  flush();
  if (format_ != MessageFormat::Text && (owesDocument_ || !log_.empty())) print(documentOf(log_, format_));
}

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
  } else if (const std::optional<MessageFormat> format = messageFormatOf(option)) {
    format_ = *format;
  } else if (option == "-fdiagnostics-parseable-fixits") {
    printsFixes_ = true;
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
  hasLintWarnings_ = false;
  for (std::size_t index = 0; index < enabled_.size(); ++index) {
    const auto kind = static_cast<Warning>(index);
    enabled_[index] |= settings().severityOf(kind) != Severity::Ignored;
    hasLintWarnings_ = hasLintWarnings_ || (enabled_[index] && needsLint(kind));
  }
}

bool Diagnostics::isInExtension(SourceLoc location) const {
  const ReadingOrder place = sources_.readingOrder(location);
  const auto after = std::ranges::upper_bound(
      extensions_, place, {}, [&](const SourceRange& range) { return sources_.readingOrder(range.first); });
  return after != extensions_.begin() && place <= sources_.readingOrder(after[-1].last);
}

Severity Diagnostics::severityAt(Warning kind, SourceLoc location) const {
  if (!isEnabled(kind)) return Severity::Ignored;
  // `#warning` is there to be seen, wherever it stands.
  if (kind != Warning::Cpp && sources_.isInSystemHeader(location)) return Severity::Ignored;
  if (isStyleOfSystemMacro(kind, location, sources_)) return Severity::Ignored;
  if ((kind == Warning::Pedantic || kind == Warning::PointerArith) && isInExtension(location))
    return Severity::Ignored;
  const auto after = std::ranges::upper_bound(regions_, sources_.readingOrder(location), {}, &Region::start);
  return after[-1].settings.severityOf(kind);
}

void Diagnostics::reportError(const Site& site, fmt::string_view format, fmt::format_args arguments) {
  ++faultCount_;
  hold(Severity::Error, site, fmt::vformat(format, arguments));
}

void Diagnostics::reportWarning(Warning kind, const Site& site, fmt::string_view format,
                                fmt::format_args arguments) {
  const Severity severity = severityAt(kind, site.caret);
  takesNotes_ = false;
  if (severity == Severity::Ignored) return;
  hold(severity, site, fmt::vformat(format, arguments), infoOfWarning(kind).name);
}

void Diagnostics::reportNote(const Site& site, fmt::string_view format, fmt::format_args arguments) {
  if (!takesNotes_) return;
  const std::string text = fmt::vformat(format, arguments);
  held_.back().text += renderMessage(sources_, Severity::Note, site, text, usesColour());
  if (format_ != MessageFormat::Text)
    held_.back().logged.notes.push_back({loggedPlace(sources_, site.caret), text});
}

void Diagnostics::hold(Severity severity, const Site& site, std::string_view text, std::string_view option) {
  const ReadingOrder last{std::numeric_limits<std::uint32_t>::max()};
  if (severity == Severity::Error && errorCount_++ >= errorLimit_ && errorLimit_ != 0) {
    add(last, severity, SourceLoc{}, "too many errors; stopping here (-ferror-limit=0 shows them all)", {});
    throw Abandoned();
  }
  add(site.caret.isValid() ? sources_.readingOrder(site.caret) : last, severity, site, text, option);
  takesNotes_ = true;
}

void Diagnostics::add(ReadingOrder order, Severity severity, const Site& site, std::string_view text,
                      std::string_view option) {
  const bool isError = severity == Severity::Error;
  const std::string heading = option.empty()
                                  ? std::string(text)
                                  : fmt::format("{} [{}-W{}]", text, isError ? "-Werror," : "", option);
  held_.push_back({std::move(order), renderMessage(sources_, severity, site, heading, usesColour())});
  if (format_ == MessageFormat::Text && !printsFixes_) return;
  Message& message = held_.back();
  message.logged = {.isError = isError,
                    .rule = option.empty() ? "" : fmt::format("-W{}", option),
                    .place = loggedPlace(sources_, site.caret),
                    .text = std::string(text),
                    .insertion = insertionOf(sources_, site)};
  for (SourceLoc at = site.caret; sources_.isFromMacro(at);) {
    const ExpansionMap::Step step = sources_.expansions().explain(at);
    message.logged.notes.push_back(
        {loggedPlace(sources_, step.spelling), fmt::format("expanded from macro '{}'", step.macro)});
    at = step.use.first;
  }
  if (printsFixes_) message.text += parseableFixOf(message.logged);
}

void Diagnostics::printHeld() {
  std::multimap<ReadingOrder, Message*> sorted;
  for (Message& message : held_) sorted.emplace(std::move(message.order), &message);
  std::string text;
  std::string_view previous;
  for (const auto& [order, message] : sorted) {
    // A macro that uses its argument twice would report the argument's fault twice.
    if (std::exchange(previous, message->text) == message->text) continue;
    if (format_ == MessageFormat::Text) {
      text += message->text;
    } else {
      log_.push_back(std::move(message->logged));
    }
  }
  held_.clear();
  takesNotes_ = false;
  print(text);
}

void Diagnostics::print(std::string_view text) const {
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
