// Loads and stores of bit-fields, by shifts and masks.

#include "em/lower/field_bytes.h"
#include "em/lower/memory.h"

namespace cem::lower {

void Memory::shift(Opcode opcode, unsigned count, std::uint64_t size) {
  if (count == 0) return;
  code_.emit(Opcode::Loc, count);
  code_.emit(opcode, size);
}

void Memory::loadBitField(Place place, const Member& field) {
  const bool isByBytes = isTakenByBytes(field, unit_.model);
  const std::uint64_t size = stackSize(isByBytes ? field.type->size : field.unitSize);
  const auto bits = static_cast<unsigned>(size) * 8;
  unsigned lowBit = field.bitShift;
  if (!isByBytes) {
    loadBytes(place, field.unitSize);
  } else {
    place = stable(place);
    const std::vector<FieldByte> bytes = bytesOfField(field, unit_.model);
    for (const FieldByte& byte : bytes) {
      loadBytes(place.plus(byte.offset), 1);
      resize(wordSize_, size, false);
      shift(byte.position < 0 ? Opcode::Sru : Opcode::Slu, std::abs(byte.position), size);
      if (&byte != &bytes.front()) code_.emit(Opcode::Ior, size);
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
  if (!isTakenByBytes(field, unit_.model)) {
    resize(valueSize, stackSize(field.unitSize), false);
    shift(Opcode::Slu, field.bitShift, stackSize(field.unitSize));
    mergeIntoUnit(place, field.unitSize,
                  static_cast<Wide>(static_cast<UnsignedWide>(lowMask(field.bitWidth)) << field.bitShift));
    return;
  }
  const std::vector<FieldByte> bytes = bytesOfField(field, unit_.model);
  for (const FieldByte& byte : bytes) {
    if (&byte != &bytes.back()) code_.emit(Opcode::Dup, valueSize);
    shift(byte.position < 0 ? Opcode::Slu : Opcode::Sru, std::abs(byte.position), valueSize);
    resize(valueSize, wordSize_, false);
    mergeIntoUnit(place.plus(byte.offset), 1, byte.mask);
  }
}

}  // namespace cem::lower
