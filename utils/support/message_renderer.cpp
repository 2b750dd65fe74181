#include "utils/support/message_renderer.h"

#include <algorithm>
#include <vector>

#include "utils/support/expansion_map.h"
#include "utils/support/source_excerpt.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

/// A longer backtrace loses its middle.
constexpr std::size_t longestBacktrace = 8;

constexpr std::string_view boldStyle = "1";
constexpr std::string_view markStyle = "1;32";

struct SeverityLook {
  std::string_view label;
  std::string_view style;
};

SeverityLook lookOf(Severity severity) {
  switch (severity) {
    case Severity::Error: return {"error:", "1;31"};
    case Severity::Warning: return {"warning:", "1;35"};
    default: return {"note:", "1;36"};
  }
}

class MessageRenderer {
 public:
  MessageRenderer(const SourceManager& sources, const Site& site, bool colour)
      : sources_(sources), site_(site), colour_(colour) {}

  std::string render(Severity severity, std::string_view text) {
    if (!site_.caret.isValid()) {
      addHeading("cem:", severity, text);
      return output_;
    }
    const SourceLoc written = sources_.writtenAt(site_.caret);
    if (severity != Severity::Note) addIncluders(written);
    addHeading(placeOf(written), severity, text);
    addExcerpt(written, 0);
    addMacros();
    return output_;
  }

 private:
  [[nodiscard]] std::string styled(std::string_view style, std::string_view text) const {
    return colour_ ? fmt::format("\x1B[{}m{}\x1B[0m", style, text) : std::string(text);
  }

  [[nodiscard]] std::string placeOf(SourceLoc location) const {
    const Position position = sources_.position(location);
    return fmt::format("{}:{}:{}:", position.file, position.line, position.column);
  }

  void addHeading(std::string_view place, Severity severity, std::string_view text) {
    const SeverityLook look = lookOf(severity);
    output_ += fmt::format("{} {} {}\n", styled(boldStyle, place), styled(look.style, look.label),
                           severity == Severity::Note ? std::string(text) : styled(boldStyle, text));
  }

  /// Calls `add` for each item, or for those at the two ends and `elide` for the number left out.
  static void forEnds(const std::vector<SourceLoc>& items, auto add, auto elide) {
    const std::size_t leftOut = items.size() - std::min(items.size(), longestBacktrace);
    for (std::size_t index = 0; index < items.size(); ++index) {
      if (leftOut != 0 && index == longestBacktrace / 2) {
        elide(leftOut);
        index += leftOut;
      }
      add(index);
    }
  }

  void addIncluders(SourceLoc location) {
    std::vector<SourceLoc> includers;
    while ((location = sources_.fileOf(location).includedAt).isValid()) includers.push_back(location);
    std::ranges::reverse(includers);
    forEnds(
        includers,
        [&](std::size_t index) {
          const Position position = sources_.position(includers[index]);
          output_ += fmt::format("In file included from {}:{}:\n", position.file, position.line);
        },
        [&](std::size_t count) { output_ += fmt::format("(and through {} more files)\n", count); });
  }

  /// The places through which `location` came, in the outermost macro's expansion first.
  [[nodiscard]] std::vector<SourceLoc> expansionsOf(SourceLoc location) const {
    std::vector<SourceLoc> places;
    for (; sources_.isFromMacro(location); location = sources_.expansions().explain(location).use.first)
      places.push_back(location);
    std::ranges::reverse(places);
    return places;
  }

  void addMacros() {
    const std::vector<SourceLoc> places = expansionsOf(site_.caret);
    forEnds(
        places,
        [&](std::size_t index) {
          const ExpansionMap::Step step = sources_.expansions().explain(places[index]);
          const SourceLoc spelling = sources_.writtenAt(step.spelling);
          addHeading(placeOf(spelling), Severity::Note, fmt::format("expanded from macro '{}'", step.macro));
          addExcerpt(spelling, index + 1);
        },
        [&](std::size_t count) { output_ += fmt::format("(and through {} more macros)\n", count); });
  }

  /// Where `location` shows in the text `depth` macros deep: 0 is the file that uses the outermost.
  [[nodiscard]] SourceLoc shownAt(SourceLoc location, std::size_t depth) const {
    if (depth == 0) return location;
    const std::vector<SourceLoc> places = expansionsOf(location);
    if (places.size() < depth) return {};
    return sources_.expansions().explain(places[depth - 1]).spelling;
  }

  void addExcerpt(SourceLoc caret, std::size_t depth) {
    const SourceFile& file = sources_.fileOf(caret);
    SourceExcerpt excerpt(file.text, file.offsetOf(caret));
    for (const SourceRange& range : {site_.left, site_.right}) {
      const SourceLoc first = sources_.writtenAt(shownAt(range.first, depth));
      const SourceLoc last = shownAt(range.last, depth);
      if (!first.isValid() || !last.isValid() || &sources_.fileOf(first) != &file) continue;
      // The end of a token of generated text says nothing of the written one.
      const bool isGenerated = &sources_.fileOf(last) != &file;
      const SourceLoc end = sources_.endOfToken(isGenerated ? sources_.writtenAt(last) : last);
      if (&sources_.fileOf(end) == &file) excerpt.underline(file.offsetOf(first), file.offsetOf(end));
    }
    const SourceExcerpt::Picture picture = excerpt.draw();
    const std::string number = fmt::format("{:5}", sources_.position(caret).line);
    const std::string margin(number.size(), ' ');
    output_ +=
        fmt::format("{} | {}\n{} | {}\n", number, picture.text, margin, styled(markStyle, picture.marks));
    if (caret == site_.caret && !site_.insertion.empty()) {
      const std::string indent(picture.marks.find('^'), ' ');
      output_ += fmt::format("{} | {}{}\n", margin, indent, styled(markStyle, site_.insertion));
    }
  }

  const SourceManager& sources_;
  const Site& site_;
  bool colour_;
  std::string output_;
};

}  // namespace

std::string renderMessage(const SourceManager& sources, Severity severity, const Site& site,
                          std::string_view text, bool colour) {
  return MessageRenderer(sources, site, colour).render(severity, text);
}

}  // namespace cem
