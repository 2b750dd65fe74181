// Draws a record as rows of eight bytes, with a box for each field and a letter for each bit of a bit-field.
// Fields that overlap, as in a union, go into separate lanes, and a row has a line for each lane that it
// uses.

#include "frontend/tools/layout/layout_map.h"

#include <algorithm>
#include <array>

namespace cem {
namespace {

constexpr std::uint64_t bytesPerRow = 8;
constexpr std::uint64_t bitsPerRow = bytesPerRow * bitsPerByte;
constexpr std::size_t offsetWidth = 6;

class ByteMap {
 public:
  ByteMap(const RecordShape& record, const Palette& palette)
      : record_(record), palette_(palette), letters_(fieldLetters(record)) {
    for (const FieldShape& field : record.fields) {
      if (field.bits.count != 0) laneFor(field).push_back(&field);
    }
    for (Lane& lane : lanes_)
      std::ranges::sort(lane, {}, [](const FieldShape* field) { return field->bits.first; });
    for (const FieldShape& field : record.fields) addEdges(field.bits);
    addEdges({0, record.size * bitsPerByte});
    std::ranges::sort(edgeRows_);
  }

  [[nodiscard]] std::string draw() const {
    std::string ruler(offsetWidth + 1, ' ');
    for (std::uint64_t byte = 0; byte < std::min(record_.size, bytesPerRow); ++byte)
      ruler += fmt::format("{:>{}}", fmt::format("+{}", byte), byte == 0 ? 3 : bitsPerByte + 1);
    std::string text = palette_.paint(Ink::Faint, ruler) + '\n';
    for (std::uint64_t row = 0; row * bytesPerRow < record_.size; ++row) {
      // Rows in which nothing starts or ends are all alike.
      const std::uint64_t nextEdge = *std::ranges::lower_bound(edgeRows_, row);
      if (nextEdge > row + 1) {
        text += palette_.paint(Ink::Faint, fmt::format("{:>{}}", ":", offsetWidth)) + '\n';
        row = nextEdge;
      }
      text += drawRow(row);
    }
    return text;
  }

 private:
  /// Fields that do not overlap.
  using Lane = std::vector<const FieldShape*>;

  /// The parts of one member of a union stay together, on the newest lane.
  Lane& laneFor(const FieldShape& field) {
    const auto isTaken = [&](const Lane& lane) {
      return field.bits.first < reached_ &&
             std::ranges::any_of(
                 lane, [&](const FieldShape* other) { return other->bits.overlaps(field.bits); });
    };
    const bool staysInFront = !record_.isUnion && std::ranges::none_of(lanes_, isTaken);
    if (!staysInFront && isTaken(lanes_.back())) lanes_.emplace_back();
    reached_ = std::max(reached_, field.bits.end());
    return staysInFront ? lanes_.front() : lanes_.back();
  }

  void addEdges(const BitSpan& bits) {
    if (bits.count != 0)
      edgeRows_.insert(edgeRows_.end(), {bits.first / bitsPerRow, (bits.end() - 1) / bitsPerRow});
  }

  static const FieldShape* fieldAt(const Lane& lane, std::uint64_t bit) {
    const auto after =
        std::ranges::upper_bound(lane, bit, {}, [](const FieldShape* field) { return field->bits.first; });
    return after != lane.begin() && after[-1]->bits.contains(bit) ? after[-1] : nullptr;
  }

  [[nodiscard]] bool isHole(std::uint64_t bit) const {
    const auto after = std::ranges::upper_bound(record_.holes, bit, {}, &BitSpan::first);
    return after != record_.holes.begin() && after[-1].contains(bit);
  }

  [[nodiscard]] std::size_t indexOf(const FieldShape& field) const { return &field - record_.fields.data(); }

  [[nodiscard]] Ink inkOf(const FieldShape& field) const {
    static constexpr std::array inks{Ink::First, Ink::Second, Ink::Third};
    return inks[indexOf(field) % inks.size()];
  }

  [[nodiscard]] std::string drawRow(std::uint64_t row) const {
    std::string text;
    for (const Lane& lane : lanes_) {
      const BitSpan bits{row * bitsPerRow, bitsPerRow};
      const bool isFirst = &lane == &lanes_.front();
      if (!isFirst &&
          std::ranges::none_of(lane, [&](const FieldShape* field) { return field->bits.overlaps(bits); }))
        continue;
      const std::string offset = isFirst ? std::to_string(row * bytesPerRow) : "";
      text += fmt::format("{:>{}} {}\n", offset, offsetWidth, drawLane(lane, row * bytesPerRow));
    }
    return text;
  }

  [[nodiscard]] std::string drawLane(const Lane& lane, std::uint64_t firstByte) const {
    const std::uint64_t endByte = std::min(firstByte + bytesPerRow, record_.size);
    std::string text;
    bool isAfterBox = false;
    for (std::uint64_t byte = firstByte; byte < endByte;) {
      const FieldShape* field = fieldAt(lane, byte * bitsPerByte);
      const bool isWhole = field != nullptr && !field->isBitField;
      const std::uint64_t next = isWhole ? std::min(field->bits.end() / bitsPerByte, endByte) : byte + 1;
      const std::string box = isWhole ? drawBox(*field, byte, next) : drawBits(lane, byte);
      const bool isBox = isWhole || box.find_first_not_of(' ') != std::string::npos;
      text += (isBox || isAfterBox ? '|' : ' ') + box;
      isAfterBox = isBox;
      byte = next;
    }
    if (isAfterBox) text += '|';
    return text.erase(text.find_last_not_of(' ') + 1);
  }

  /// A field that goes on from the row above, or into the row below, says so with an arrow.
  [[nodiscard]] std::string drawBox(const FieldShape& field, std::uint64_t firstByte,
                                    std::uint64_t endByte) const {
    const std::string_view before = field.bits.first < firstByte * bitsPerByte ? "<" : "";
    const std::string_view after = field.bits.end() > endByte * bitsPerByte ? ">" : "";
    const std::size_t room = ((endByte - firstByte) * (bitsPerByte + 1)) - 1 - before.size() - after.size();
    std::string_view name = field.name;
    if (widthOf(name) > room) name.remove_prefix(name.rfind('.') + 1);
    const std::string label = clipped(name, room);
    return palette_.paint(inkOf(field),
                          fmt::format("{}{}{:{}}{}", before, label, "", room - widthOf(label), after));
  }

  /// The most significant bit comes first, as in a data sheet.
  [[nodiscard]] std::string drawBits(const Lane& lane, std::uint64_t byte) const {
    std::string text;
    std::string run;
    Ink runInk = Ink::Plain;
    for (std::uint64_t column = 0; column < bitsPerByte; ++column) {
      const std::uint64_t bit =
          (byte * bitsPerByte) + (record_.isBigEndian ? column : bitsPerByte - 1 - column);
      const FieldShape* field = fieldAt(lane, bit);
      const bool isPadding = field == nullptr && &lane == &lanes_.front() && isHole(bit);
      const Ink ink = field != nullptr ? inkOf(*field) : isPadding ? Ink::Padding : Ink::Plain;
      if (ink != runInk) text += palette_.paint(std::exchange(runInk, ink), std::exchange(run, {}));
      run += field != nullptr ? letters_[indexOf(*field)] : isPadding ? '.' : ' ';
    }
    return text + palette_.paint(runInk, run);
  }

  const RecordShape& record_;
  const Palette& palette_;
  std::string letters_;
  std::vector<Lane> lanes_ = std::vector<Lane>(1);
  std::uint64_t reached_ = 0;
  std::vector<std::uint64_t> edgeRows_;  ///< The rows in which a field starts or ends.
};

}  // namespace

std::string drawByteMap(const RecordShape& record, const Palette& palette) {
  return record.size == 0 ? "" : ByteMap(record, palette).draw();
}

std::string fieldLetters(const RecordShape& record) {
  constexpr std::string_view alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  std::string letters;
  std::size_t count = 0;
  for (const FieldShape& field : record.fields)
    letters += field.isBitField ? alphabet[count++ % alphabet.size()] : ' ';
  return letters;
}

}  // namespace cem
