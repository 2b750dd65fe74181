// `float` and `double` are computed in vector registers. A `long double` lies in memory, and visits the x87
// for each operation, so the x87's stack is empty between instructions.

#include <fmt/core.h>

#include "targets/x86_64/code/translator.h"

namespace cem::x86_64 {
namespace {

std::uint32_t floatSize(std::int64_t size) {
  if (size != sizeof(float) && size != sizeof(double) && size != wideSize)
    decline("a floating type of an unusual size");
  return static_cast<std::uint32_t>(size);
}

/// The letters for a float in the names of the support library's procedures.
std::string_view floatMode(std::uint32_t size) {
  return size == sizeof(float) ? "sf" : size == sizeof(double) ? "df" : "xf";
}

}  // namespace

void Translator::loadExtended(const Value& value) {
  code_.emit(value.size == wideSize         ? Unary::Fld10
             : value.size == sizeof(double) ? Unary::Fld8
                                            : Unary::Fld4,
             wordSize, stack_.inMemory(value));
}

Value Translator::saveExtended(std::uint32_t size) {
  const Value result = stack_.newSpill(size);
  code_.emit(size == wideSize         ? Unary::Fstp10
             : size == sizeof(double) ? Unary::Fstp8
                                      : Unary::Fstp4,
             wordSize, result.place);
  return result;
}

void Translator::calculateFloat(Scalar operation, Plain extendedOperation, std::uint32_t size) {
  const Value right = stack_.pop(floatSize(size));
  const Value left = stack_.pop(size);
  if (size == wideSize) {
    loadExtended(left);
    loadExtended(right);
    code_.emit(extendedOperation);
    return stack_.push(saveExtended(size));
  }
  const Register result = stack_.inVectorTemporary(left);
  code_.emit(sized(operation, size), wordSize, result, stack_.asVectorOperand(right));
  stack_.push(Value::in(result, size));
}

void Translator::negateFloat(std::uint32_t size) {
  if (floatSize(size) != wideSize) {
    stack_.push(Value::constant(static_cast<std::int64_t>(std::uint64_t{1} << ((size * 8) - 1)), size));
    return calculate(Binary::Xor, size);
  }
  loadExtended(stack_.pop(size));
  code_.emit(Plain::Fchs);
  stack_.push(saveExtended(size));
}

/// It compares the right operand with the left. A NaN then sets the flags as if the left were greater, as EM
/// asks.
void Translator::compareFloats(std::uint32_t size) {
  const Value right = stack_.pop(floatSize(size));
  const Value left = stack_.pop(size);
  if (size == wideSize) {
    loadExtended(left);
    loadExtended(right);
    code_.emit(Plain::Fucomip);
    code_.emit(Plain::Fpop);
  } else {
    const Register first = right.isInVector() ? right.place.base : stack_.inVectorTemporary(right);
    code_.emit(size == sizeof(float) ? Binary::Ucomiss : Binary::Ucomisd, wordSize, first,
               stack_.asVectorOperand(left));
  }
  stack_.push(Value::flags(Ordering::Float));
}

void Translator::resizeFloat() {
  const std::uint32_t to = floatSize(stack_.popConstant());
  const std::uint32_t from = floatSize(stack_.popConstant());
  if (from == to) return;
  const Value value = stack_.pop(from);
  if (from == wideSize || to == wideSize) {
    loadExtended(value);
    return stack_.push(saveExtended(to));
  }
  const Register result = stack_.inVectorTemporary(value);
  code_.emit(sized(Scalar::ToOtherSize, from), wordSize, result, result);
  stack_.push(Value::in(result, to));
}

void Translator::convertToFloat(bool isSigned) {
  const std::uint32_t to = floatSize(stack_.popConstant());
  const auto from = static_cast<std::uint32_t>(stack_.popConstant());
  const Value integer = stack_.pop(std::max(from, wordSize));
  const bool fitsSigned = isSigned ? from <= pointerSize : from < pointerSize;
  if (!fitsSigned && (from > pointerSize || to == wideSize)) {
    stack_.push(resized(integer, from, wideSize, isSigned));
    return callLibrary(fmt::format("__float{}ti{}", isSigned ? "" : "un", floatMode(to)),
                       fmt::format("f{}(u16)", to));
  }
  const Value value = resized(integer, from, pointerSize, isSigned);
  if (!fitsSigned) return stack_.push(Value::in(floatOfUnsigned(value, to), to));
  if (to == wideSize) {
    code_.emit(Unary::Fild8, wordSize, stack_.inMemory(value));
    return stack_.push(saveExtended(to));
  }
  // The conversion keeps the rest of its register, and would wait for whatever wrote that.
  const Register result = stack_.inVectorTemporary(Value::constant(0, to));
  code_.emit(sized(Scalar::FromInteger, to), pointerSize, result, stack_.asOperand(value));
  stack_.push(Value::in(result, to));
}

/// A number with its highest bit set is halved first. Its lowest bit stays, since it decides the rounding.
Register Translator::floatOfUnsigned(const Value& value, std::uint32_t size) {
  const Register number = stack_.inTemporary(value);
  const Register result = stack_.inVectorTemporary(Value::constant(0, size));
  code_.emit(Binary::Test, pointerSize, number, number);
  const Assembler::Skip large = code_.skip(Condition::Sign);
  code_.emit(sized(Scalar::FromInteger, size), pointerSize, result, number);
  const Assembler::Skip done = code_.skip(Condition::Always);
  code_.land(large);
  code_.emit(Binary::Mov, wordSize, scratch, number);
  code_.withImmediate(Binary::And, wordSize, scratch, 1);
  code_.shift(Unary::Shr, pointerSize, number, 1);
  code_.emit(Binary::Or, pointerSize, number, scratch);
  code_.emit(sized(Scalar::FromInteger, size), pointerSize, result, number);
  code_.emit(sized(Scalar::Add, size), wordSize, result, result);
  code_.land(done);
  return result;
}

void Translator::convertFromFloat(bool isSigned) {
  const auto to = static_cast<std::uint32_t>(stack_.popConstant());
  const std::uint32_t from = floatSize(stack_.popConstant());
  const bool fitsSigned = isSigned ? to <= pointerSize : to < pointerSize;
  if (!fitsSigned && (to > pointerSize || from == wideSize)) {
    callLibrary(fmt::format("__fix{}{}ti", isSigned || to < wideSize ? "" : "uns", floatMode(from)),
                fmt::format("u16(f{})", from));
    return stack_.push(resized(stack_.pop(wideSize), wideSize, to, false));
  }
  const Value value = stack_.pop(from);
  if (from == wideSize) return stack_.push(resized(integerOfExtended(value), pointerSize, to, false));
  if (!fitsSigned) return stack_.push(Value::in(unsignedOfFloat(value), to));
  const Register result = stack_.allocate();
  const std::uint32_t size = isSigned && to == wordSize ? wordSize : pointerSize;
  code_.emit(sized(Scalar::ToInteger, from), size, result, stack_.asVectorOperand(value));
  stack_.push(resized(Value::in(result, size), size, to, false));
}

/// The processor converts only what is less than 2 to the 63rd, so that is taken off a greater number first.
Register Translator::unsignedOfFloat(const Value& value) {
  constexpr float limit = 0x1p63F;
  const std::uint32_t size = value.size;
  const Register number = stack_.inVectorTemporary(value);
  const Register result = stack_.allocate();
  load(code_, vectorScratch,
       Value::constant(size == sizeof(float) ? std::bit_cast<std::int32_t>(limit)
                                             : std::bit_cast<std::int64_t>(double{limit}),
                       size));
  code_.loadImmediate(scratch, 0);
  code_.emit(size == sizeof(float) ? Binary::Ucomiss : Binary::Ucomisd, wordSize, number, vectorScratch);
  const Assembler::Skip small = code_.skip(Condition::Below);
  code_.emit(sized(Scalar::Sub, size), wordSize, number, vectorScratch);
  code_.loadImmediate(scratch, std::numeric_limits<std::int64_t>::min());
  code_.land(small);
  code_.emit(sized(Scalar::ToInteger, size), pointerSize, result, number);
  code_.emit(Binary::Xor, pointerSize, result, scratch);
  return result;
}

/// The x87 rounds as its control word says, so that is changed for the moment.
Value Translator::integerOfExtended(const Value& value) {
  constexpr int towardZero = 0xC00;
  const Value result = stack_.newSpill(pointerSize);
  const Place usual = stack_.newSpill(wordSize).place;
  loadExtended(value);
  code_.emit(Unary::Fnstcw, wordSize, usual);
  code_.emit(Unary::Fnstcw, wordSize, result.place);
  code_.withImmediate(Binary::Or, wordSize, result.place, towardZero);
  code_.emit(Unary::Fldcw, wordSize, result.place);
  code_.emit(Unary::Fistp8, wordSize, result.place);
  code_.emit(Unary::Fldcw, wordSize, usual);
  return result;
}

}  // namespace cem::x86_64
