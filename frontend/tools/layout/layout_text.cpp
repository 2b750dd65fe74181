#include "frontend/tools/layout/layout_text.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "frontend/tools/layout/layout_map.h"

namespace cem {
namespace {

constexpr std::size_t widestDeclaration = 36;
constexpr std::size_t placeWidth = 6;

std::string counted(std::uint64_t count, std::string_view unit) {
  return fmt::format("{} {}{}", count, unit, count == 1 ? "" : "s");
}

std::string amountText(std::uint64_t bits) {
  if (bits % bitsPerByte == 0) return counted(bits / bitsPerByte, "byte");
  const std::string rest = counted(bits % bitsPerByte, "bit");
  return bits < bitsPerByte ? rest : fmt::format("{} and {}", counted(bits / bitsPerByte, "byte"), rest);
}

/// An offset and a size. Those of a bit-field are `byte:bit` and `:bits`.
std::string placeText(const BitSpan& bits, bool isInBits) {
  const std::uint64_t byte = bits.first / bitsPerByte;
  if (!isInBits) return fmt::format("{:>{}}   {:>4}", byte, placeWidth - 2, bits.count / bitsPerByte);
  return fmt::format("{:>{}}:{} {:>4}", byte, placeWidth - 2, bits.first % bitsPerByte,
                     fmt::format(":{}", bits.count));
}

constexpr std::string_view placeHeading = "offset size";

std::string titleOf(const RecordShape& record, std::string_view remark, Ink remarkInk,
                    const Palette& palette) {
  const std::string place = fmt::format("{}:{}", record.file, record.line);
  const bool fits = widthOf(record.name) + widthOf(remark) + widthOf(place) + 3 <= reportWidth;
  return fmt::format("{} {}{}{}\n", palette.paint(Ink::Heading, record.name),
                     palette.paint(remarkInk, remark), fits ? "  " : "\n  ",
                     palette.paint(Ink::Faint, place));
}

std::string summaryOf(const RecordShape& record) {
  const std::uint64_t padding = record.paddingBits();
  return fmt::format("{}, aligned to {}{}{}, {}", counted(record.size, "byte"), record.alignment,
                     record.isPacked ? ", packed" : "", record.isBigEndian ? ", big-endian" : "",
                     padding == 0 ? "no padding" : amountText(padding) + " of padding");
}

std::string adviceOn(const RecordShape& record, const Palette& palette) {
  if (record.smallerOrder.empty()) return "";
  const std::string lead = fmt::format("A smaller order takes {}:", counted(record.smallerSize, "byte"));
  return fmt::format("  {}\n{}", palette.paint(Ink::Good, lead), wrapped(record.smallerOrder, ",", "    "));
}

std::string labelOf(const FieldShape& field, char letter, std::size_t width) {
  return fmt::format("{} {}", letter, clipped(field.declaration, width));
}

/// A hole follows the field that it comes after.
std::string listMembers(const RecordShape& record, const Palette& palette) {
  Table table("  ");
  table.addRow({{""}, {std::string(placeHeading), Ink::Faint}, {"  member", Ink::Faint}});
  std::span<const BitSpan> holes = record.holes;
  const auto addHolesBefore = [&](std::uint64_t bit) {
    for (; !holes.empty() && holes.front().first < bit; holes = holes.subspan(1)) {
      const BitSpan& hole = holes.front();
      const bool isInBits = (hole.first | hole.count) % bitsPerByte != 0;
      table.addRow({{""}, {placeText(hole, isInBits), Ink::Padding}, {". padding", Ink::Padding}});
    }
  };
  const std::string letters = fieldLetters(record);
  for (std::size_t index = 0; index < letters.size(); ++index) {
    const FieldShape& field = record.fields[index];
    addHolesBefore(field.bits.first);
    table.addRow({{""},
                  {placeText(field.bits, field.isBitField)},
                  {labelOf(field, letters[index], reportWidth * 2 / 3)}});
  }
  addHolesBefore(record.size * bitsPerByte);
  return table.draw(palette);
}

/// The members of one record under all the models.
class MatchTable {
 public:
  MatchTable(std::span<const ModelLayouts> models, const RecordMatch& match) : match_(match) {
    std::vector<Table::Cell> names{{""}};
    std::vector<Table::Cell> headings{{"    member", Ink::Faint}};
    for (const ModelLayouts& model : models) {
      names.push_back({clipped(model.model, widestDeclaration), Ink::Heading});
      headings.push_back({std::string(placeHeading), Ink::Faint});
    }
    table_.addRow(std::move(names));
    table_.addRow(std::move(headings));
    matchFields();
    for (const RecordShape* shape : match.shapes) {
      if (shape != nullptr) addFields(*shape);
    }
    const auto hasOtherSize = [&](const RecordShape* shape) {
      return shape == nullptr || shape->size != match.sample().size;
    };
    addTotal("  size", std::ranges::any_of(match.shapes, hasOtherSize),
             [](const RecordShape& shape) { return shape.size; });
    addTotal("  alignment", false, [](const RecordShape& shape) -> std::uint64_t { return shape.alignment; });
    addByteOrder();
  }

  [[nodiscard]] std::string draw(const Palette& palette) const { return table_.draw(palette); }

 private:
  void matchFields() {
    for (std::size_t model = 0; model < match_.shapes.size(); ++model) {
      if (match_.shapes[model] == nullptr) continue;
      for (const FieldShape& field : match_.shapes[model]->fields)
        fields_.try_emplace(field.name, match_.shapes.size()).first->second[model] = &field;
    }
  }

  /// Adds those that no earlier model has.
  void addFields(const RecordShape& record) {
    const std::string letters = fieldLetters(record);
    for (std::size_t index = 0; index < letters.size(); ++index) {
      const FieldShape& field = record.fields[index];
      if (!listed_.insert(field.name).second) continue;
      bool differs = false;
      std::vector<std::string> places;
      for (const FieldShape* own : fields_.at(field.name)) {
        differs = differs || own == nullptr || !haveSameBytes(*own, field);
        places.push_back(own != nullptr ? placeText(own->bits, own->isBitField) : "   -");
      }
      addRow(labelOf(field, letters[index], widestDeclaration), differs, std::move(places));
    }
  }

  void addTotal(std::string_view label, bool differs, std::uint64_t (*figure)(const RecordShape&)) {
    std::vector<std::string> figures;
    figures.reserve(match_.shapes.size());
    for (const RecordShape* shape : match_.shapes)
      figures.push_back(fmt::format("{:>{}}", shape != nullptr ? std::to_string(figure(*shape)) : "-",
                                    placeHeading.size()));
    addRow(label, differs, std::move(figures));
  }

  /// It explains members that differ though their places do not.
  void addByteOrder() {
    std::vector<std::string> orders;
    bool differs = false;
    for (const RecordShape* shape : match_.shapes) {
      differs = differs || (shape != nullptr && shape->isBigEndian != match_.sample().isBigEndian);
      const std::string_view order = shape == nullptr ? "-" : shape->isBigEndian ? "big" : "little";
      orders.push_back(fmt::format("{:>{}}", order, placeHeading.size()));
    }
    if (differs) addRow("  byte order", !match_.agrees(), std::move(orders));
  }

  void addRow(std::string_view label, bool differs, std::vector<std::string> texts) {
    const Ink ink = differs ? Ink::Alarm : Ink::Plain;
    std::vector<Table::Cell> cells{{fmt::format("{} {}", differs ? '!' : ' ', label), ink}};
    for (std::string& text : texts) cells.push_back({std::move(text), ink});
    table_.addRow(std::move(cells));
  }

  const RecordMatch& match_;
  Table table_{" | "};
  /// Each member under each model, or null where it has none.
  std::unordered_map<std::string_view, std::vector<const FieldShape*>> fields_;
  std::unordered_set<std::string_view> listed_;
};

/// One map serves all the models that give the record the same bytes.
std::string drawDistinctMaps(std::span<const ModelLayouts> models, const RecordMatch& match,
                             const Palette& palette) {
  std::string text;
  std::vector<const RecordShape*> left = match.shapes;
  for (const RecordShape* shape : left) {
    if (shape == nullptr) continue;
    std::vector<std::string> names;
    for (std::size_t model = 0; model < left.size(); ++model) {
      if (left[model] == nullptr || !haveSameBytes(*left[model], *shape)) continue;
      names.push_back(models[model].model);
      left[model] = nullptr;
    }
    text += fmt::format("\n  {}{}\n{}{}", palette.paint(Ink::Heading, joined(names, ", ")),
                        shape->isBigEndian ? " (big-endian)" : "", drawByteMap(*shape, palette),
                        adviceOn(*shape, palette));
  }
  return text;
}

constexpr std::string_view noRecords = "There is no struct or union to lay out.\n";

}  // namespace

std::string describeLayouts(const ModelLayouts& layouts, const Palette& palette) {
  std::vector<std::string> pictures;
  for (const RecordShape& record : layouts.records) {
    const std::string advice = adviceOn(record, palette);
    pictures.push_back(fmt::format("{}  {}\n\n{}\n{}{}{}",
                                   titleOf(record, "on " + layouts.model, Ink::Plain, palette),
                                   summaryOf(record), drawByteMap(record, palette),
                                   listMembers(record, palette), advice.empty() ? "" : "\n", advice));
  }
  return pictures.empty() ? std::string(noRecords) : joined(pictures, "\n");
}

std::string describeMatches(std::span<const ModelLayouts> models, std::span<const RecordMatch> matches,
                            const Palette& palette) {
  if (matches.empty()) return std::string(noRecords);
  std::string text;
  std::vector<std::string> differing;
  for (const RecordMatch& match : matches) {
    const bool agrees = match.agrees();
    if (!agrees) differing.push_back(match.sample().name);
    text += fmt::format(
        "{}\n{}{}\n",
        titleOf(match.sample(), agrees ? "agrees" : "differs", agrees ? Ink::Good : Ink::Alarm, palette),
        MatchTable(models, match).draw(palette), drawDistinctMaps(models, match, palette));
  }
  if (differing.empty()) return text + palette.paint(Ink::Good, "The models agree on every record.") + '\n';
  const std::string verdict =
      fmt::format("The models differ on {} of {}:", differing.size(), counted(matches.size(), "record"));
  return fmt::format("{}{}\n{}", text, palette.paint(Ink::Alarm, verdict), wrapped(differing, ",", "  "));
}

}  // namespace cem
