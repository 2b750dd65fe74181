// Arithmetic on integers of four and eight bytes. The upper half of a register that holds four is undefined.

#include "targets/x86_64/code/translator.h"

namespace cem::x86_64 {
namespace {

bool isPowerOfTwo(const Value& value) {
  return value.isConstant() && value.number > 0 &&
         std::has_single_bit(static_cast<std::uint64_t>(value.number));
}

int logarithmOf(const Value& power) { return std::countr_zero(static_cast<std::uint64_t>(power.number)); }

}  // namespace

void Translator::calculate(Binary operation, std::uint32_t size) {
  if (size > pointerSize) return calculateWide(operation);
  Value right = stack_.pop(size);
  Value left = stack_.pop(size);
  if (operation != Binary::Sub &&
      (left.isConstant() || (stack_.isTemporary(right) && !stack_.isTemporary(left))))
    std::swap(left, right);

  if (operation == Binary::Imul && isPowerOfTwo(right)) {
    stack_.push(left);
    stack_.push(Value::constant(logarithmOf(right), wordSize));
    return shift(Unary::Shl, size);
  }
  if (!right.isImmediate()) {
    const Place operand = stack_.asOperand(right);
    const Register result = destinationFor(left);
    code_.emit(operation, size, result, operand);
    return stack_.push(Value::in(result, size));
  }
  if (const std::int64_t step = operation == Binary::Add ? right.number : -right.number;
      (operation == Binary::Add || operation == Binary::Sub) && std::in_range<std::int16_t>(step))
    return stack_.push(Value::address(Place::at(stack_.inRegister(left), step), size));
  const Register result = destinationFor(left);
  operation == Binary::Imul ? code_.multiply(size, result, result, right.number)
                            : code_.withImmediate(operation, size, result, right.number);
  stack_.push(Value::in(result, size));
}

/// A register that holds `left` and may be changed. In `x = x + y`, that is the variable's own.
Register Translator::destinationFor(const Value& left) {
  if (left.isInGeneral() && (next_->opcode == Opcode::Stl || next_->opcode == Opcode::Sdl)) {
    if (const Slot& assigned = frame_.slotAt(next_->value); assigned.holder == left.place.base) {
      stack_.beforeAssignment(assigned);
      return assigned.holder;
    }
  }
  return stack_.inTemporary(left);
}

void Translator::addToPointer(std::uint32_t size) {
  if (size != pointerSize) decline("an index that is not as wide as a pointer");
  const Value distance = stack_.pop(pointerSize);
  if (distance.isConstant()) return stack_.push(Value::address(stack_.popPointee(distance.number)));
  const bool isScaled = distance.kind == Value::Kind::Address && distance.place.base == None &&
                        distance.place.index != None && distance.place.displacement == 0;
  const Register index = isScaled ? distance.place.index : stack_.inRegister(distance);
  Place sum = stack_.popPointee();
  if (sum.index != None || sum.symbol != noSymbol) sum = Place::at(stack_.inTemporary(Value::address(sum)));
  sum.index = index;
  sum.scale = isScaled ? distance.place.scale : 0;
  stack_.push(Value::address(sum));
}

void Translator::divide(Division kind, std::uint32_t size) {
  if (size > pointerSize) {
    // In the order of Division.
    constexpr std::array names{"__divti3", "__udivti3", "__modti3", "__umodti3"};
    stack_.exchange(wideSize);
    return callLibrary(names[static_cast<std::size_t>(kind)], "u16(u16,u16)");
  }
  const bool isSigned = kind == Division::Signed || kind == Division::SignedRemainder;
  const bool wantsQuotient = kind == Division::Signed || kind == Division::Unsigned;
  if (stack_.isTopConstant()) {
    const Value divisor = stack_.pop(size);
    if (!isSigned && isPowerOfTwo(divisor)) {
      stack_.push(wantsQuotient ? Value::constant(logarithmOf(divisor), wordSize)
                                : Value::constant(divisor.number - 1, size));
      return wantsQuotient ? shift(Unary::Shr, size) : calculate(Binary::And, size);
    }
    stack_.push(divisor);
  }
  stack_.reserve(setOf(Rax, Rdx));
  const Value divisor = stack_.pop(size);
  load(code_, Rax, stack_.pop(size));
  if (!divisor.isWhole() || divisor.isInVector()) load(code_, scratch, divisor);
  isSigned ? code_.emit(size == wordSize ? Plain::Cdq : Plain::Cqo)
           : code_.emit(Binary::Xor, wordSize, Rdx, Rdx);
  code_.emit(isSigned ? Unary::Idiv : Unary::Div, size,
             divisor.isWhole() && !divisor.isInVector() ? divisor.place : scratch);
  stack_.push(Value::in(wantsQuotient ? Rax : Rdx, size));
}

void Translator::shift(Unary direction, std::uint32_t size) {
  constexpr std::uint64_t greatestScale = 3;
  if (size > pointerSize) return shiftWide(direction);
  if (!stack_.isTopConstant()) {
    stack_.reserve(setOf(Rcx));
    load(code_, Rcx, stack_.pop(wordSize));
    const Register result = destinationFor(stack_.pop(size));
    code_.emit(direction, size, result);
    return stack_.push(Value::in(result, size));
  }
  const std::int64_t count = stack_.popConstant();
  const Value value = stack_.pop(size);
  if (direction == Unary::Shl && static_cast<std::uint64_t>(count) <= greatestScale &&
      next_->opcode == Opcode::Ads) {
    Place scaled;
    scaled.index = stack_.inRegister(value);
    scaled.scale = static_cast<std::uint8_t>(count);
    return stack_.push(Value::address(scaled, size));
  }
  const Register result = destinationFor(value);
  code_.shift(direction, size, result, count);
  stack_.push(Value::in(result, size));
}

void Translator::invert(Unary operation, std::uint32_t size) {
  if (size > pointerSize) return invertWide(operation);
  const Register result = destinationFor(stack_.pop(size));
  code_.emit(operation, size, result);
  stack_.push(Value::in(result, size));
}

void Translator::compare(Ordering ordering, std::uint32_t size) {
  if (size > pointerSize) return compareWide(ordering);
  const Value right = stack_.pop(size);
  const Value left = stack_.pop(size);
  if (!right.isImmediate()) {
    const Register first = stack_.inRegister(left);
    code_.emit(Binary::Cmp, size, first, stack_.asOperand(right));
  } else if (const Place first = stack_.asOperand(left); first.isRegister && right.number == 0) {
    code_.emit(Binary::Test, size, first.base, first);
  } else {
    code_.withImmediate(Binary::Cmp, size, first, right.number);
  }
  stack_.push(Value::flags(ordering));
}

void Translator::convertInteger(bool isSigned) {
  const auto to = static_cast<std::uint32_t>(stack_.popConstant());
  const auto from = static_cast<std::uint32_t>(stack_.popConstant());
  stack_.push(resized(stack_.pop(std::max(from, wordSize)), from, to, isSigned));
}

/// Mostly this changes only the description, and the load that comes later does the work.
Value Translator::resized(Value value, std::uint32_t from, std::uint32_t to, bool isSigned) {
  if (!std::has_single_bit(from) || !std::has_single_bit(to) || std::max(from, to) > wideSize ||
      to < wordSize)
    decline("an integer of an unusual size");
  if (from == to) return value;
  if (to == wideSize) return widened(resized(value, from, pointerSize, isSigned), isSigned);
  const std::uint32_t kept = std::min(from, to);
  if (value.isConstant()) {
    const std::uint32_t unused = 64 - (kept * 8);
    const std::uint64_t high = static_cast<std::uint64_t>(value.number) << unused;
    return Value::constant(
        isSigned ? static_cast<std::int64_t>(high) >> unused : static_cast<std::int64_t>(high >> unused), to);
  }
  const bool changesExtension = value.width < kept && value.isSigned && !isSigned && from < to;
  if (value.kind != Value::Kind::Contents || value.isInVector() || changesExtension)
    value = Value::in(stack_.inTemporary(value), value.size);
  if (value.width >= kept) {
    value.width = kept;
    value.isSigned = isSigned;
  }
  value.size = to;
  return value;
}

}  // namespace cem::x86_64
