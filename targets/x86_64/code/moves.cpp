#include "targets/x86_64/code/moves.h"

namespace cem::x86_64 {
namespace {

void loadContents(Assembler& code, Register target, const Value& value) {
  if (value.isInVector()) {
    assert(value.isWhole());
    return code.emit(Binary::StoreD, value.size, value.place.base, target);
  }
  if (value.isWhole()) {
    if (value.place != Place(target)) code.emit(Binary::Mov, value.size, target, value.place);
    return;
  }
  // To write four bytes of a register clears the others.
  const std::uint32_t size = value.isSigned ? value.size : wordSize;
  switch (value.width) {
    case 1:
      return code.emit(value.isSigned ? Binary::MovsxByte : Binary::MovzxByte, size, target, value.place);
    case 2:
      return code.emit(value.isSigned ? Binary::MovsxShort : Binary::MovzxShort, size, target, value.place);
    default: return code.emit(value.isSigned ? Binary::Movsxd : Binary::Mov, size, target, value.place);
  }
}

void loadVector(Assembler& code, Register target, const Value& value) {
  if (value.isInVector()) {
    if (value.place.base != target) code.emit(Binary::Movaps, wordSize, target, value.place);
  } else if (value.isInGeneral()) {
    code.emit(Binary::Movd, value.size, target, value.place);
  } else if (value.isWhole()) {
    code.emit(sized(Scalar::Mov, value.size), wordSize, target, value.place);
  } else if (value.isConstant() && value.number == 0) {
    code.emit(Binary::Xorps, wordSize, target, target);
  } else {
    load(code, scratch, value);
    code.emit(Binary::Movd, value.size, target, scratch);
  }
}

void copyByString(Assembler& code, const Place& target, const Place& source, std::uint64_t size) {
  code.emit(Binary::Lea, pointerSize, scratch, target);
  for (const Register used : {Rsi, Rdi, Rcx}) code.push(used);
  code.emit(Binary::Lea, pointerSize, Rsi, source);
  code.emit(Binary::Mov, pointerSize, Rdi, scratch);
  code.loadImmediate(Rcx, static_cast<std::int64_t>(size));
  code.emit(Plain::RepMovsb);
  for (const Register used : {Rcx, Rdi, Rsi}) code.pop(used);
}

}  // namespace

void load(Assembler& code, Register target, const Value& value) {
  if (value.size > pointerSize || value.kind == Value::Kind::Flags)
    decline("an operand that no register can hold");
  if (isVector(target)) return loadVector(code, target, value);
  switch (value.kind) {
    case Value::Kind::Constant:
      return code.loadImmediate(
          target, value.size == wordSize ? static_cast<std::uint32_t>(value.number) : value.number);
    case Value::Kind::Address: return code.emit(Binary::Lea, value.size, target, value.place);
    default: return loadContents(code, target, value);
  }
}

void store(Assembler& code, const Place& target, std::uint32_t width, const Value& value) {
  if (value.size > pointerSize) return copyBlock(code, target, value.place, width);
  if (value.isImmediate()) return code.storeImmediate(width, target, value.number);
  if (value.isInVector() && width >= wordSize)
    return code.emit(sized(Scalar::Store, width), wordSize, value.place.base, target);
  const bool isReady = value.place.isRegister && !value.isInVector() && value.width >= width;
  if (!isReady) load(code, scratch, value);
  code.emit(Binary::Store, width, isReady ? value.place.base : scratch, target);
}

void copyBlock(Assembler& code, const Place& target, const Place& source, std::uint64_t size) {
  constexpr std::uint64_t mostUnrolled = 256;
  constexpr std::uint64_t vectorSize = 16;
  if (size > mostUnrolled) return copyByString(code, target, source, size);
  for (std::uint64_t done = 0; done < size;) {
    const auto piece = static_cast<std::uint32_t>(std::bit_floor(std::min(size - done, vectorSize)));
    const auto offset = static_cast<std::int64_t>(done);
    if (piece == vectorSize) {
      code.emit(Binary::Movups, wordSize, vectorScratch, source.plus(offset));
      code.emit(Binary::StoreUps, wordSize, vectorScratch, target.plus(offset));
    } else {
      store(code, target.plus(offset), piece, Value::extended(source.plus(offset), piece, false));
    }
    done += piece;
  }
}

}  // namespace cem::x86_64
