// Finds the first place at which the runs differ, and shows it with a column for each group of models.

#include "frontend/tools/compare/compare_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "frontend/tools/compare/compare_table.h"
#include "utils/support/error.h"
#include "utils/support/text_encoding.h"
#include "utils/support/text_store.h"
#include "utils/support/unicode.h"

namespace cem {
namespace {

constexpr std::array<std::string_view, 2> streamNames{"Standard output", "Standard error"};
constexpr std::string_view columnRule = " | ";
constexpr std::size_t marginWidth = 10;
constexpr std::size_t mostColumns = 3;
constexpr std::size_t contextLines = 2;

/// Shows controls and stray bytes as C's escapes.
std::string visible(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::optional<DecodedCharacter> character = decodeUtf8(bytes);
    const bool isPlain = character && character->code >= ' ' && isVisible(character->code);
    const std::size_t escape = std::string_view("\t\r\n").find(bytes.front());
    if (isPlain) {
      text += bytes.substr(0, character->length);
    } else if (escape != std::string_view::npos) {
      text += {'\\', "trn"[escape]};
    } else {
      text += fmt::format("\\x{:02x}", static_cast<unsigned char>(bytes.front()));
    }
    bytes.remove_prefix(isPlain ? character->length : 1);
  }
  return text;
}

std::size_t startOfLine(std::string_view text, std::size_t offset) {
  return text.substr(0, offset).rfind('\n') + 1;
}

std::string_view lineFrom(std::string_view text, std::size_t offset) {
  text = text.substr(offset, reportWidth * longestUtf8);
  return text.substr(0, text.find('\n'));
}

/// Empty if the file cannot be read, as when `#line` has named it.
std::string sourceLine(const CapturedStream::Writer& writer, const Options& options) {
  const auto input = std::ranges::find(options.inputs, writer.file, &Input::path);
  std::string text;
  try {
    text = decodeText(input != options.inputs.end() && input->text ? *input->text : readBytes(writer.file));
  } catch (const Error&) {
    return {};
  }
  std::size_t start = 0;
  for (std::uint32_t line = 1; line < writer.line; ++line) {
    start = text.find('\n', start);
    if (start++ == std::string::npos) return {};
  }
  return visible(lineFrom(text, std::min(text.find_first_not_of(" \t", start), text.size())));
}

std::string endingText(const Behaviour& behaviour, const Options& options) {
  switch (behaviour.ending) {
    case Behaviour::Ending::Exit: return std::to_string(behaviour.status);
    case Behaviour::Ending::Crash: return fmt::format("{} (crashed)", behaviour.status);
    case Behaviour::Ending::OutOfTime: return fmt::format("stopped after {} s", options.timeLimit);
    default: return fmt::format("stopped after {} MiB", mostComparedOutput >> 20);
  }
}

bool endAlike(const Behaviour& left, const Behaviour& right) {
  return left.ending == right.ending &&
         (left.ending != Behaviour::Ending::Exit || left.status == right.status);
}

/// A place in standard output (0) or standard error (1).
struct StreamPlace {
  std::size_t stream;
  std::size_t offset;
};

class ComparisonReport {
 public:
  ComparisonReport(const std::vector<ModelGroup>& groups, const Options& options)
      : groups_(groups),
        options_(options),
        palette_(options),
        columnWidth_(((reportWidth - marginWidth) / std::min(groups.size(), mostColumns)) -
                     columnRule.size()) {}

  std::string describeDifference() {
    addRow("", Ink::Heading, [](const ModelGroup& group) { return joined(group.models, ", "); });
    const std::optional<StreamPlace> place = firstDifference();
    const std::string headline = place ? addLines(*place) : "The output is the same, but the status differs:";
    const bool endsAlike = std::ranges::all_of(groups_, [&](const ModelGroup& group) {
      return endAlike(group.behaviour, groups_.front().behaviour);
    });
    addRow(endsAlike ? "  status" : "> status", endsAlike ? Ink::Plain : Ink::Alarm,
           [&](const ModelGroup& group) { return endingText(group.behaviour, options_); });
    return fmt::format("{}\n\n{}{}{}", palette_.paint(Ink::Heading, headline), table_.draw(palette_),
                       place ? describeWriters(*place) : "", describeEndings());
  }

  [[nodiscard]] std::string describeAgreement() const {
    const Behaviour& behaviour = groups_.front().behaviour;
    const std::string models = joined(groups_.front().models, ", ");
    if (behaviour.isCutShort()) return fmt::format("No run ended under {}.\n{}", models, describeEndings());
    const std::size_t size = behaviour.streams[0].bytes.size() + behaviour.streams[1].bytes.size();
    return fmt::format("{} {} byte{} of output, status {}.\n{}",
                       palette_.paint(Ink::Good, models + " agree:"), size, size == 1 ? "" : "s",
                       endingText(behaviour, options_), describeEndings());
  }

 private:
  [[nodiscard]] std::optional<StreamPlace> firstDifference() const {
    for (std::size_t stream = 0; stream < streamNames.size(); ++stream) {
      const std::string& first = groups_.front().behaviour.streams[stream].bytes;
      std::size_t offset = std::string::npos;
      for (const ModelGroup& group : groups_) {
        const std::string& bytes = group.behaviour.streams[stream].bytes;
        if (bytes != first)
          offset = std::min<std::size_t>(offset, std::ranges::mismatch(first, bytes).in1 - first.begin());
      }
      if (offset != std::string::npos) return StreamPlace{stream, offset};
    }
    return std::nullopt;
  }

  void addRow(std::string margin, Ink ink, const std::function<std::string(const ModelGroup&)>& textOf) {
    std::vector<Table::Cell> cells{{std::move(margin), ink}};
    for (const ModelGroup& group : groups_) cells.push_back({clipped(textOf(group), columnWidth_), ink});
    table_.addRow(std::move(cells));
  }

  /// Adds the line that differs, after some that do not, and gives the headline.
  std::string addLines(const StreamPlace& place) {
    const std::string_view shared =
        std::string_view(groups_.front().behaviour.streams[place.stream].bytes).substr(0, place.offset);
    const std::size_t number = static_cast<std::size_t>(std::ranges::count(shared, '\n')) + 1;
    const std::size_t start = startOfLine(shared, place.offset);
    for (std::size_t back = std::min(contextLines, number - 1); back > 0; --back) {
      std::size_t earlier = start;
      for (std::size_t step = 0; step < back; ++step) earlier = startOfLine(shared, earlier - 1);
      addRow(fmt::format("{:>8}", number - back), Ink::Faint,
             [&](const ModelGroup&) { return visible(lineFrom(shared, earlier)); });
    }

    // Of a long line, the part around the difference.
    std::size_t from = start;
    if (place.offset - from > columnWidth_ * 2 / 3) from = place.offset - (columnWidth_ / 2);
    while (widthOf(visible(shared.substr(from))) > columnWidth_ * 2 / 3) ++from;
    const std::string ellipsis = from == start ? "" : "~";
    addRow(fmt::format(">{:>7}", number), Ink::Alarm, [&](const ModelGroup& group) {
      const std::string& bytes = group.behaviour.streams[place.stream].bytes;
      return ellipsis + visible(lineFrom(bytes, from)) + (bytes.size() == place.offset ? "(end)" : "");
    });
    const std::size_t indent = widthOf(ellipsis + visible(shared.substr(from)));
    addRow("", Ink::Good, [&](const ModelGroup&) { return std::string(indent, ' ') + '^'; });
    return fmt::format("{} differs at line {}:", streamNames[place.stream], number);
  }

  [[nodiscard]] std::string describeWriters(const StreamPlace& place) const {
    std::vector<std::pair<const CapturedStream::Writer*, std::vector<std::string>>> lines;
    for (const ModelGroup& group : groups_) {
      const CapturedStream& stream = group.behaviour.streams[place.stream];
      const auto* writer = place.offset < stream.bytes.size() ? stream.writerAt(place.offset) : nullptr;
      if (writer == nullptr) continue;
      auto known = std::ranges::find_if(lines, [&](const auto& line) {
        return line.first->file == writer->file && line.first->line == writer->line;
      });
      if (known == lines.end()) known = lines.insert(known, {writer, {}});
      known->second.insert(known->second.end(), group.models.begin(), group.models.end());
    }
    std::string text;
    for (const auto& [writer, models] : lines) {
      text += fmt::format("\n{} printed it under {}:\n",
                          palette_.paint(Ink::Heading, fmt::format("{}:{}:", writer->file, writer->line)),
                          joined(models, ", "));
      if (const std::string line = sourceLine(*writer, options_); !line.empty())
        text += clipped(fmt::format("{:>8}{}{}", writer->line, columnRule, line), reportWidth) + '\n';
    }
    return text;
  }

  [[nodiscard]] std::string describeEndings() const {
    std::string text;
    for (const ModelGroup& group : groups_) {
      const Behaviour& behaviour = group.behaviour;
      std::string story = behaviour.crashReport;
      if (behaviour.ending == Behaviour::Ending::OutOfTime)
        story = fmt::format("It was still running after {} s; --timeout allows more.\n", options_.timeLimit);
      if (behaviour.ending == Behaviour::Ending::TooMuchOutput)
        story = "It wrote more than can be compared.\n";
      if (!story.empty())
        text += fmt::format("\n{}\n{}",
                            palette_.paint(Ink::Heading, "Under " + joined(group.models, ", ") + ":"), story);
    }
    return text;
  }

  const std::vector<ModelGroup>& groups_;
  const Options& options_;
  Palette palette_;
  std::size_t columnWidth_;
  Table table_{columnRule};
};

}  // namespace

bool behaveAlike(const Behaviour& left, const Behaviour& right) {
  if (!endAlike(left, right)) return false;
  const std::string_view first = left.streams[0].bytes;
  const std::string_view second = right.streams[0].bytes;
  if (left.isCutShort()) return first.starts_with(second) || second.starts_with(first);
  return first == second &&
         (left.ending == Behaviour::Ending::Crash || left.streams[1].bytes == right.streams[1].bytes);
}

std::string describeComparison(const std::vector<ModelGroup>& groups, const Options& options) {
  ComparisonReport report(groups, options);
  return groups.size() == 1 ? report.describeAgreement() : report.describeDifference();
}

}  // namespace cem
