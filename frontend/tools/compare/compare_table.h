#pragma once

// Text in columns and in colour, for the reports that set models side by side.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/driver/options/options.h"

namespace cem {

constexpr std::size_t reportWidth = 80;

/// Colour only adds to what the characters say, so a report reads the same without it.
enum class Ink : std::uint8_t { Plain, Heading, Faint, Alarm, Good, Padding, First, Second, Third };

class Palette {
 public:
  /// Follows `-fdiagnostics-color`, and otherwise has colour if the report goes to a terminal.
  explicit Palette(const Options& options);

  [[nodiscard]] std::string paint(Ink ink, std::string_view text) const;

 private:
  bool hasColour_;
};

/// The number of terminal cells that UTF-8 text takes.
std::size_t widthOf(std::string_view text);
/// The text, with `~` in place of what goes beyond `width`.
std::string clipped(std::string_view text, std::size_t width);
/// The words with `separator` between them, on lines that fit a report and that start with `indent`.
std::string wrapped(const std::vector<std::string>& words, std::string_view separator,
                    std::string_view indent);
std::string joined(const std::vector<std::string>& words, std::string_view separator);

/// Rows of cells, in columns as wide as their contents. Columns that do not fit the page go to a further
/// band, which repeats the first column.
class Table {
 public:
  struct Cell {
    std::string text;
    Ink ink = Ink::Plain;
  };

  explicit Table(std::string_view separator) : separator_(separator) {}

  void addRow(std::vector<Cell> cells);
  [[nodiscard]] std::string draw(const Palette& palette) const;

 private:
  [[nodiscard]] std::string drawBand(std::size_t first, std::size_t end, const Palette& palette) const;

  std::string_view separator_;
  std::vector<std::vector<Cell>> rows_;
  std::vector<std::size_t> widths_;
};

}  // namespace cem
