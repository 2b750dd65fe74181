// Nearly every instruction has one shape, which `encode` writes:
//
//   [66] [prefix] [REX] [0F] opcode ModRM [SIB] [displacement] [immediate]
//
// ModRM holds a mode, a register and a base; SIB holds a scale, an index and a base. Each register has three
// bits there, and its fourth in REX.

#include "targets/x86_64/code/assembler.h"

namespace cem::x86_64 {
namespace {

constexpr std::size_t longestInstruction = 24;
constexpr unsigned rexPrefix = 0x40;
constexpr unsigned rexWide = 8;
/// As a base, it says that SIB follows; as an index, that there is none.
constexpr unsigned escapeField = 4;
/// As a base in the mode without a displacement, it says that there is no base, but four bytes.
constexpr unsigned noBaseField = 5;

constexpr unsigned lowBits(Register holder) { return static_cast<unsigned>(holder) & 7; }
constexpr unsigned highBit(Register holder) { return static_cast<unsigned>(holder) >> 3 & 1; }
constexpr char fields(unsigned mode, unsigned middle, unsigned low) {
  return static_cast<char>(mode << 6 | (middle & 7) << 3 | low);
}
constexpr bool fitsByte(std::int64_t number) { return std::in_range<std::int8_t>(number); }

/// It writes four bytes, which is quicker than to write just `size`.
char* putNumber(char* end, std::int64_t number, std::uint32_t size) {
  std::memcpy(end, &number, 4);
  return end + size;
}

char* putAddress(char* end, unsigned field, const Place& place) {
  const unsigned index = place.index == None ? escapeField : lowBits(place.index);
  if (place.base == None) {
    *end++ = fields(0, field, escapeField);
    *end++ = fields(place.scale, index, noBaseField);
    return putNumber(end, place.displacement, 4);
  }
  const unsigned base = lowBits(place.base);
  unsigned mode = fitsByte(place.displacement) ? 1 : 2;
  if (place.displacement == 0 && base != noBaseField) mode = 0;
  if (place.index == None && base != escapeField) {
    *end++ = fields(mode, field, base);
  } else {
    *end++ = fields(mode, field, escapeField);
    *end++ = fields(place.scale, index, base);
  }
  return putNumber(end, place.displacement, mode * mode);
}

}  // namespace

void Assembler::encode(std::uint32_t code, std::uint32_t size, unsigned field, const Place& place,
                       std::uint32_t immediateSize, std::int64_t immediate) {
  char* end = bytes_.room(longestInstruction);
  if (size == 2) *end++ = static_cast<char>(Plain::Data16);
  if (const std::uint32_t prefix = code >> encoding::prefixShift) *end++ = static_cast<char>(prefix);
  const unsigned rex =
      (size & rexWide) | (field >> 3 & 1) << 2 | highBit(place.index) << 1 | highBit(place.base);
  // Without REX, the bytes of `rsi` and `rdi` would be `dh` and `bh`.
  const bool namesLowByte =
      size == 1 || ((code & encoding::readsByte) != 0 && place.isRegister && place.base >= Rsp);
  if (rex != 0 || namesLowByte) *end++ = static_cast<char>(rexPrefix | rex);
  if ((code & encoding::escaped) != 0) *end++ = 0x0F;
  // The form for bytes is the opcode before.
  *end++ = static_cast<char>(size == 1 ? code - 1 : code);

  if (place.isRegister) {
    *end++ = fields(3, field, lowBits(place.base));
  } else if (place.symbol == noSymbol) {
    end = putAddress(end, field, place);
  } else {
    *end++ = fields(0, field, noBaseField);
    bytes_.endAt(putNumber(putNumber(end, 0, 4), immediate, immediateSize));
    return relocateAddress(place, 4 + immediateSize);
  }
  bytes_.endAt(putNumber(end, immediate, immediateSize));
}

/// The processor counts from the end of the instruction, which lies `distance` bytes past the field.
void Assembler::relocateAddress(const Place& place, std::uint32_t distance) {
  assert(place.registers() == 0);
  pool_.relocations.push_back(
      {here() - distance, place.symbol, std::int64_t{place.displacement} - distance, R_X86_64_PC32});
}

void Assembler::emit(Plain operation) {
  const auto code = static_cast<std::uint32_t>(operation);
  for (int shift = (static_cast<int>(std::bit_width(code)) - 1) & -8; shift >= 0; shift -= 8)
    bytes_.put(static_cast<char>(code >> shift));
}

void Assembler::withRegisterInOpcode(std::uint32_t code, std::uint32_t size, Register holder) {
  if (const unsigned rex = (size & rexWide) | highBit(holder)) bytes_.put(static_cast<char>(rexPrefix | rex));
  if ((code & encoding::escaped) != 0) bytes_.add({0x0F});
  bytes_.put(static_cast<char>(code + lowBits(holder)));
}

void Assembler::withImmediate(Binary operation, std::uint32_t size, const Place& place, std::int64_t number) {
  assert(operation <= Binary::Cmp && size >= wordSize && fitsImmediate(number));
  const bool isShort = fitsByte(number);
  encode(isShort ? 0x83 : 0x81, size, static_cast<unsigned>(operation) >> 3, place, isShort ? 1 : 4, number);
}

void Assembler::multiply(std::uint32_t size, Register product, const Place& factor, std::int64_t number) {
  const bool isShort = fitsByte(number);
  encode(isShort ? 0x6B : 0x69, size, static_cast<unsigned>(product), factor, isShort ? 1 : 4, number);
}

void Assembler::shift(Unary direction, std::uint32_t size, const Place& place, std::int64_t count) {
  encode(0xC1, size, static_cast<unsigned>(direction) >> encoding::digitShift, place, 1, count);
}

void Assembler::storeImmediate(std::uint32_t size, const Place& place, std::int64_t number) {
  encode(0xC7, size, 0, place, std::min(size, wordSize), number);
}

void Assembler::loadImmediate(Register holder, std::int64_t number) {
  if (number < 0 && fitsImmediate(number)) return storeImmediate(pointerSize, holder, number);
  const bool isShort = std::in_range<std::uint32_t>(number);
  withRegisterInOpcode(0xB8, isShort ? wordSize : pointerSize, holder);
  isShort ? bytes_.put(static_cast<std::uint32_t>(number)) : bytes_.put(number);
}

void Assembler::set(Condition condition, Register holder) {
  encode(encoding::escaped | encoding::readsByte | 0x90 | static_cast<unsigned>(condition), wordSize, 0,
         holder);
}

void Assembler::call(SymbolId procedure) {
  bytes_.add({0xE8});
  pool_.refer(wordSize, R_X86_64_PLT32, procedure, -4);
}

void Assembler::define(em::LabelId label) {
  if (label >= labels_.size()) labels_.resize(label + 16);
  labels_[label] = here();
}

Assembler::Skip Assembler::skip(Condition condition) {
  condition == Condition::Always ? bytes_.add({0xE9})
                                 : bytes_.add({0x0F, 0x80 | static_cast<int>(condition)});
  return bytes_.addGap();
}

Assembler::Skip Assembler::addressAhead(Register holder) {
  bytes_.put(static_cast<char>(rexPrefix | rexWide | highBit(holder) << 2));
  bytes_.add({static_cast<int>(Binary::Lea), fields(0, lowBits(holder), noBaseField)});
  return bytes_.addGap();
}

void Assembler::jumpBack(Condition condition, std::uint32_t target) {
  const int distance = static_cast<int>(target - here()) - 2;
  if (fitsByte(distance))
    return bytes_.add({condition == Condition::Always ? 0xEB : 0x70 | static_cast<int>(condition), distance});
  const Skip gap = skip(condition);
  bytes_.patch(gap, target - here());
}

void Assembler::jump(Condition condition, em::LabelId label) {
  if (isDefined(label)) return jumpBack(condition, labels_[label]);
  uses_.push_back({skip(condition), label});
}

void Assembler::resolveLabels() {
  for (const auto& [gap, label] : uses_) {
    if (!isDefined(label)) decline("a jump to a label that is not defined");
    bytes_.patch(gap, labels_[label] - gap - 4);
  }
  uses_.clear();
  labels_.clear();
}

}  // namespace cem::x86_64
