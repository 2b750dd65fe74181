// Loads and stores of bit-fields, by shifts and masks.

#include "em/lower/memory.h"

namespace cem::lower {

void Memory::shift(Opcode opcode, unsigned count, std::uint64_t size) {
  if (count == 0) return;
  code_.emit(Opcode::Loc, count);
  code_.emit(opcode, size);
}

void Memory::loadBitField(Place place, const Member& field) {
  const std::uint64_t size = stackSize(field.unitSize != 0 ? field.unitSize : field.type->size);
  const auto bits = static_cast<unsigned>(size) * 8;
  unsigned lowBit = field.bitShift;
  if (field.unitSize != 0) {
    loadBytes(place, field.unitSize);
  } else {
    place = stable(place);
    for (unsigned bit = 0; bit < field.bitShift + field.bitWidth; bit += 8) {
      loadBytes(place.plus(bit / 8), 1);
      resize(wordSize_, size, false);
      shift(bit == 0 ? Opcode::Sru : Opcode::Slu, bit == 0 ? field.bitShift : bit - field.bitShift, size);
      if (bit != 0) code_.emit(Opcode::Ior, size);
    }
    lowBit = 0;
  }
  if (field.type->isSigned) {
    shift(Opcode::Slu, bits - lowBit - field.bitWidth, size);
    shift(Opcode::Sri, bits - field.bitWidth, size);
  } else {
    shift(Opcode::Sru, lowBit, size);
    if (lowBit + field.bitWidth < bits) keepBits(lowMask(field.bitWidth), size);
  }
  resize(size, stackSize(field.type), field.type->isSigned);
}

/// Replaces the bits of `mask` in a unit with those of the value on the stack.
void Memory::mergeIntoUnit(const Place& place, std::uint64_t unitSize, Wide mask) {
  const std::uint64_t size = stackSize(unitSize);
  if (mask != lowMask(static_cast<unsigned>(unitSize) * 8)) {
    keepBits(mask, size);
    loadBytes(place, unitSize);
    keepBits(~mask, size);
    code_.emit(Opcode::Ior, size);
  }
  storeBytes(place, unitSize);
}

void Memory::storeBitField(const Place& place, const Member& field) {
  const std::uint64_t valueSize = stackSize(field.type);
  if (field.unitSize != 0) {
    resize(valueSize, stackSize(field.unitSize), false);
    shift(Opcode::Slu, field.bitShift, stackSize(field.unitSize));
    mergeIntoUnit(place, field.unitSize,
                  static_cast<Wide>(static_cast<UnsignedWide>(lowMask(field.bitWidth)) << field.bitShift));
    return;
  }
  const unsigned end = field.bitShift + field.bitWidth;
  for (unsigned bit = 0; bit < end; bit += 8) {
    if (bit + 8 < end) code_.emit(Opcode::Dup, valueSize);
    shift(bit == 0 ? Opcode::Slu : Opcode::Sru, bit == 0 ? field.bitShift : bit - field.bitShift, valueSize);
    resize(valueSize, wordSize_, false);
    mergeIntoUnit(place.plus(bit / 8), 1,
                  lowMask(std::min(end - bit, 8U)) & ~lowMask(bit == 0 ? field.bitShift : 0));
  }
}

}  // namespace cem::lower
