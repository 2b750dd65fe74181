#include "frontend/tools/compare/compare_table.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "utils/support/diagnostics.h"
#include "utils/support/unicode.h"

namespace cem {

Palette::Palette(const Options& options)
    : hasColour_((options.outputPath.empty() || options.outputPath == "-") && isatty(STDOUT_FILENO) != 0 &&
                 terminalWantsColour()) {
  const bool byDefault = hasColour_;
  for (const std::string_view option : options.diagnosticOptions) {
    if (!option.starts_with("-f") || option.find("color") == std::string_view::npos) continue;
    hasColour_ =
        option.ends_with("=auto") ? byDefault : !option.starts_with("-fno-") && !option.ends_with("=never");
  }
}

std::string Palette::paint(Ink ink, std::string_view text) const {
  static constexpr auto codes =
      std::to_array<std::string_view>({"", "1", "2", "1;31", "32", "31", "30;46", "30;42", "30;43"});
  if (!hasColour_ || ink == Ink::Plain || text.empty()) return std::string(text);
  return fmt::format("\x1B[{}m{}\x1B[0m", codes[static_cast<std::size_t>(ink)], text);
}

std::size_t widthOf(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) width += displayWidth(takeUtf8(text));
  return width;
}

std::string clipped(std::string_view text, std::size_t width) {
  if (widthOf(text) <= width) return std::string(text);
  std::string start;
  for (char32_t next = takeUtf8(text); widthOf(start) + displayWidth(next) < width; next = takeUtf8(text))
    appendUtf8(start, next);
  return start + '~';
}

std::string wrapped(const std::vector<std::string>& words, std::string_view separator,
                    std::string_view indent) {
  std::string text;
  std::string line;
  for (const std::string& word : words) {
    const std::string item = &word == &words.back() ? word : word + std::string(separator);
    if (!line.empty() && widthOf(line) + 1 + widthOf(item) > reportWidth)
      text += std::exchange(line, {}) + '\n';
    line.append(line.empty() ? indent : " ").append(item);
  }
  return text + line + '\n';
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (const std::string& word : words) text.append(&word == &words.front() ? "" : separator).append(word);
  return text;
}

void Table::addRow(std::vector<Cell> cells) {
  widths_.resize(std::max(widths_.size(), cells.size()));
  for (std::size_t column = 0; column < cells.size(); ++column)
    widths_[column] = std::max(widths_[column], widthOf(cells[column].text));
  rows_.push_back(std::move(cells));
}

std::string Table::draw(const Palette& palette) const {
  std::vector<std::string> bands;
  for (std::size_t first = 1, end = 1; first < widths_.size(); first = end) {
    std::size_t width = widths_.front();
    do {
      width += separator_.size() + widths_[end++];
    } while (end < widths_.size() && width + separator_.size() + widths_[end] <= reportWidth);
    bands.push_back(drawBand(first, end, palette));
  }
  return joined(bands, "\n");
}

std::string Table::drawBand(std::size_t first, std::size_t end, const Palette& palette) const {
  std::string text;
  for (const std::vector<Cell>& row : rows_) {
    const auto addCell = [&](std::size_t column) {
      text += palette.paint(row[column].ink, row[column].text);
      text.append(widths_[column] - widthOf(row[column].text), ' ');
    };
    addCell(0);
    for (std::size_t column = first; column < std::min(end, row.size()); ++column) {
      text += separator_;
      addCell(column);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace cem
