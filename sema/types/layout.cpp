// The placer walks the members with a count of bits. An ordinary member goes to the next multiple of its
// alignment. A bit-field either takes part of a word that holds only bit-fields, as in ACK, or takes the next
// free bits, as in GCC. Once the record's size is known, each field of the second kind is given the integer
// through which it is read and written.

#include "sema/types/layout.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <optional>

namespace cem {
namespace {

constexpr std::uint64_t byteBits = 8;

class RecordPlacer {
 public:
  RecordPlacer(const RecordOptions& options, const DataModel& model) : options_(options), model_(model) {
    options_.isPacked |= model.packsRecords;
    if (options.packLimit == 0 || model.packsRecords) options_.packLimit = model.packLimit;
    if (!options_.isPacked)
      alignment_ = limited(options.isUnion ? model.unionAlignment : model.structAlignment);
  }

  RecordLayout place(std::span<Member> members) {
    for (Member& member : members) {
      if (options_.isUnion) nextBit_ = freeBits_ = 0;
      if (!member.isBitField) {
        placeObject(member);
      } else if (model_.hasAckBitFields && fillsWords(member) && member.requestedAlignment == 0 &&
                 member.bitWidth <= model_.integer.size * byteBits) {
        placeAsAck(member);
      } else if (fillsWords(member)) {
        placeInWord(member);
      } else {
        placeAtNextBit(member);
      }
      endBit_ = std::max(endBit_, nextBit_);
      if (endBit_ / byteBits > model_.greatestObjectSize()) break;
    }
    alignment_ = std::max(alignment_, options_.requestedAlignment);
    const RecordLayout layout{alignUp(alignUp(endBit_, byteBits) / byteBits, alignment_), alignment_};
    chooseUnits(members, layout);
    return layout;
  }

 private:
  [[nodiscard]] std::uint32_t limited(std::uint32_t alignment) const {
    return options_.packLimit == 0 ? alignment : std::min(alignment, options_.packLimit);
  }
  [[nodiscard]] bool isPacked(const Member& member) const { return options_.isPacked || member.isPacked; }

  /// Packing comes from GNU C, and has its layout on every model.
  [[nodiscard]] bool fillsWords(const Member& member) const {
    const bool hasWordRule =
        model_.bitFieldRule == BitFieldRule::Left || model_.bitFieldRule == BitFieldRule::Right;
    return hasWordRule && !isPacked(member) && limited(model_.integer.alignment) == model_.integer.alignment;
  }

  std::uint64_t reserve(Member& member, std::uint64_t size, std::uint32_t alignment) {
    member.alignment = limited(std::max(alignment, member.requestedAlignment));
    assert(std::has_single_bit(member.alignment));
    alignment_ = std::max(alignment_, member.alignment);
    const std::uint64_t start = alignUp(nextBit_, member.alignment * byteBits);
    nextBit_ = start + (size * byteBits);
    return start / byteBits;
  }

  void placeObject(Member& member) {
    member.offset = reserve(member, member.type->size, isPacked(member) ? 1 : member.type->alignment);
    freeBits_ = 0;
    if (!options_.isUnion) takenBits_.reset();
  }

  /// ACK's compiler opens a word even for a field of no width, and in a union it adds that word to the size
  /// so far. A field lies in as many of the word's low bits as its type has.
  void placeAsAck(Member& member) {
    const std::uint64_t wordBits = model_.integer.size * byteBits;
    const std::uint64_t room =
        member.type->isBool() ? wordBits : std::min<std::uint64_t>(member.type->bits(), wordBits);
    const bool overflows = takenBits_ && *takenBits_ + member.bitWidth > room;
    if (!takenBits_ || overflows) {
      if (options_.isUnion) nextBit_ = endBit_;
      unitOffset_ = reserve(member, model_.integer.size, model_.integer.alignment);
    }
    const std::uint64_t start = overflows ? 0 : takenBits_.value_or(0);
    takenBits_ = member.bitWidth == 0 && !overflows ? room + 1 : start + member.bitWidth;
    if (options_.isUnion) takenBits_ = unitOffset_ = 0;
    freeBits_ = 0;
    member.isInWordUnit = true;
    member.offset = unitOffset_;
    member.alignment = limited(model_.integer.alignment);
    member.unitSize = static_cast<std::uint8_t>(model_.integer.size);
    member.bitShift = static_cast<std::uint8_t>(
        model_.bitFieldRule == BitFieldRule::Left ? room - start - member.bitWidth : start);
  }

  /// A field that is wider than a word starts a unit of its own type.
  void placeInWord(Member& member) {
    takenBits_.reset();
    if (member.bitWidth == 0) {
      freeBits_ = 0;
      return;
    }
    if (member.bitWidth > freeBits_ || member.requestedAlignment != 0) {
      const bool fitsWord = member.bitWidth <= model_.integer.size * byteBits;
      unit_ = fitsWord ? model_.integer
                       : Measure{static_cast<std::uint32_t>(member.type->size), member.type->alignment};
      unitOffset_ = reserve(member, unit_.size, unit_.alignment);
      freeBits_ = unit_.size * byteBits;
    }
    const std::uint64_t usedBits = (unit_.size * byteBits) - freeBits_;
    freeBits_ -= member.bitWidth;
    member.isInWordUnit = true;
    member.offset = unitOffset_;
    member.alignment = limited(unit_.alignment);
    member.unitSize = static_cast<std::uint8_t>(unit_.size);
    member.bitShift =
        static_cast<std::uint8_t>(model_.bitFieldRule == BitFieldRule::Left ? freeBits_ : usedBits);
  }

  void placeAtNextBit(Member& member) {
    const bool ignoresType = model_.bitFieldRule == BitFieldRule::Avr;
    const std::uint32_t natural =
        std::max(ignoresType ? 1 : member.type->alignment, member.requestedAlignment);
    std::uint32_t alignment = natural;
    if (member.bitWidth != 0) {
      alignment = isPacked(member) && options_.packLimit == 0 ? std::max(member.requestedAlignment, 1U)
                                                              : limited(natural);
    } else if (model_.packLimit != 0) {
      alignment = std::min(alignment, model_.packLimit);
    }
    const bool leavesUnit =
        !ignoresType && (nextBit_ % (alignment * byteBits)) + member.bitWidth > member.type->bits();
    if (member.bitWidth == 0 || (leavesUnit && options_.packLimit == 0 && !isPacked(member))) {
      nextBit_ = alignUp(nextBit_, alignment * byteBits);
    } else if (member.requestedAlignment != 0 &&
               (limited(member.requestedAlignment) == member.requestedAlignment ||
                model_.machine().capsFieldAlignment)) {
      nextBit_ = alignUp(nextBit_, limited(member.requestedAlignment) * byteBits);
    }
    member.offset = nextBit_ / byteBits;
    member.bitShift = static_cast<std::uint8_t>(nextBit_ % byteBits);
    nextBit_ += member.bitWidth;
    takenBits_.reset();
    freeBits_ = 0;
    if (member.name != nullptr || model_.bitFieldRule == BitFieldRule::Arm || ignoresType)
      alignment_ = std::max(alignment_, alignment);
  }

  /// A run of bit-fields is one memory location, and a store must not touch another (C17 3.14). So their
  /// units must lie between the members around the run.
  void chooseUnits(std::span<Member> members, const RecordLayout& layout) const {
    const auto isInRun = [](const Member& member) { return member.isBitField && member.bitWidth != 0; };
    std::uint64_t start = 0;
    for (auto first = members.begin(); first != members.end();) {
      const auto last =
          isInRun(*first) && !options_.isUnion ? std::find_if_not(first, members.end(), isInRun) : first + 1;
      const std::uint64_t end = last != members.end() && !options_.isUnion ? last->offset : layout.size;
      const Member& back = *(last - 1);
      const std::uint64_t next =
          back.offset +
          (back.isBitField ? alignUp(back.bitShift + back.bitWidth, byteBits) / byteBits : back.type->size);
      for (; first != last; ++first) {
        if (first->isBitField && first->unitSize == 0) chooseUnit(*first, layout, start, end);
      }
      if (!options_.isUnion) start = next;
    }
  }

  /// Takes the smallest aligned integer that holds the field, if it lies from `start` to `end`.
  void chooseUnit(Member& member, const RecordLayout& layout, std::uint64_t start, std::uint64_t end) const {
    const std::uint32_t largest =
        model_.isBigEndian ? 1 : std::min<std::uint32_t>(layout.alignment, member.type->size);
    for (std::uint32_t size = 1; size <= largest; size *= 2) {
      const std::uint64_t shift = (member.offset % size * byteBits) + member.bitShift;
      if (shift + member.bitWidth > size * byteBits) continue;
      const std::uint64_t offset = member.offset - (member.offset % size);
      if (member.bitWidth != 0 && (offset < start || offset + size > end)) return;
      member.offset = offset;
      member.bitShift = static_cast<std::uint8_t>(shift);
      member.unitSize = static_cast<std::uint8_t>(size);
      member.alignment = size;
      return;
    }
  }

  RecordOptions options_;
  const DataModel& model_;
  std::uint32_t alignment_ = 1;
  std::uint64_t nextBit_ = 0;
  std::uint64_t endBit_ = 0;

  // The unit that a run of bit-fields is filling, under the word rules.
  Measure unit_;
  std::uint64_t unitOffset_ = 0;
  std::uint64_t freeBits_ = 0;
  std::optional<std::uint64_t> takenBits_;  ///< In place of `freeBits_`, under ACK's own rule.
};

}  // namespace

RecordLayout layOut(std::span<Member> members, const RecordOptions& options, const DataModel& model) {
  return RecordPlacer(options, model).place(members);
}

}  // namespace cem
