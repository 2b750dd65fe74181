// Arithmetic on integers, pointers and floating-point numbers.
#include <algorithm>
#include <bit>
#include <utility>

#include "targets/interpreter/translator/translator.h"
#include "targets/runtime/monitor/memory_view.h"

namespace cem::interpreter {

using em::Opcode;

bool Translator::translateArithmetic(Opcode opcode, std::int64_t size) {
  const bool shifts =
      opcode == Opcode::Sli || opcode == Opcode::Slu || opcode == Opcode::Sri || opcode == Opcode::Sru;
  if (shifts && traits_.checks.has(CheckRule::Shift)) shiftCheck(size);
  switch (opcode) {
    case Opcode::Adi: signedArithmetic(Operator::Add, size); break;
    case Opcode::Sbi: signedArithmetic(Operator::Subtract, size); break;
    case Opcode::Mli: signedArithmetic(Operator::Multiply, size); break;
    case Opcode::Sli: signedArithmetic(Operator::ShiftLeft, size); break;
    case Opcode::Dvi: binary(signedOfSize(size), Operator::Divide); break;
    case Opcode::Rmi: binary(signedOfSize(size), Operator::Remainder); break;
    case Opcode::Sri: binary(signedOfSize(size), Operator::ShiftRight); break;
    case Opcode::Ngi:
      stack_.push(Value::constant(size, -1));
      signedArithmetic(Operator::Multiply, size);
      break;
    case Opcode::Adu: wrappingArithmetic(Operator::Add, size); break;
    case Opcode::Sbu: wrappingArithmetic(Operator::Subtract, size); break;
    case Opcode::Mlu: wrappingArithmetic(Operator::Multiply, size); break;
    case Opcode::Slu: wrappingArithmetic(Operator::ShiftLeft, size); break;
    case Opcode::Dvu: unsignedDivision(Operator::Divide, size); break;
    case Opcode::Rmu: unsignedDivision(Operator::Remainder, size); break;
    case Opcode::Sru: binary(unsignedOfSize(size), Operator::ShiftRight); break;
    case Opcode::And: binary(unsignedOfSize(size), Operator::And); break;
    case Opcode::Ior: binary(unsignedOfSize(size), Operator::Or); break;
    case Opcode::Xor: binary(unsignedOfSize(size), Operator::Xor); break;
    case Opcode::Com: withConstant(Operator::Xor, size, -1); break;
    case Opcode::Ads: addToPointer(size); break;
    case Opcode::Sbs:
      if (tracker_) tracker_->beforePointerDifference();
      wrappingArithmetic(Operator::Subtract, pointer_);
      resize(program_.pointerSize(), size, true);
      break;
    default: return false;
  }
  return true;
}

bool Translator::translateRealArithmetic(Opcode opcode, std::int64_t size) {
  constexpr std::array operators{
      std::pair{Opcode::Adf, Operator::Add}, std::pair{Opcode::Sbf, Operator::Subtract},
      std::pair{Opcode::Mlf, Operator::Multiply}, std::pair{Opcode::Dvf, Operator::Divide}};
  const auto* row = std::ranges::find(operators, opcode, &std::pair<Opcode, Operator>::first);
  if (row == operators.end() && opcode != Opcode::Ngf && opcode != Opcode::Zrf && opcode != Opcode::Cmf)
    return false;

  const Type type = size == sizeof(float) ? Type::F32 : Type::F64;
  const std::int64_t onStack = std::max(size, word_);
  if (size != bytesIn(widthOf(type))) {
    refuse(Trap::IllegalSize);
  } else if (opcode == Opcode::Ngf) {
    withConstant(Operator::Xor, onStack, std::int64_t(std::uint64_t{1} << (size * bitsInByte - 1)));
  } else if (opcode == Opcode::Zrf) {
    stack_.push(Value::constant(onStack, 0));
  } else if (opcode == Opcode::Cmf) {
    compare(type, onStack);
  } else if (!traits_.isFromCem && !traits_.isChecked) {
    checkedBinary(type, row->second);
  } else {
    binary(type, row->second);
  }
  return true;
}

void Translator::signedArithmetic(Operator operation, std::int64_t size) {
  if (operation == Operator::ShiftLeft && traits_.checks.has(CheckRule::NegativeShift)) {
    checkedBinary(signedOfSize(size), operation, nonNegativeShiftHandler(signedOfSize(size)));
  } else if (traits_.wraps ||
             (operation == Operator::ShiftLeft && traits_.exemptions.has(CheckRule::Shift))) {
    wrappingArithmetic(operation, size);
  } else if (tracker_ && operation != Operator::ShiftLeft) {
    overflowingBinary(signedOfSize(size), operation);
  } else {
    checkedBinary(signedOfSize(size), operation);
  }
}

void Translator::wrappingArithmetic(Operator operation, std::int64_t size) {
  stack_.shape({operation == Operator::ShiftLeft ? word_ : size, size});
  if (foldIntoSum(operation)) return;
  // It may have been only too many terms.
  for (const std::size_t position : {1, 0}) {
    if (stack_.at(position).termCount() < 2) continue;
    stack_.settle(position);
    if (foldIntoSum(operation)) return;
  }
  if (operation == Operator::Add) {
    stack_.simplify(1);
    if (foldIntoSum(operation)) return;
  }
  binary(unsignedOfSize(size), operation);
}

bool Translator::foldIntoSum(Operator operation) {
  const Value right = stack_.at(0);
  const Value left = stack_.at(1);
  // --check takes the base of an address to be a pointer, and tests it for null.
  const bool adds = operation == Operator::Add || operation == Operator::Subtract;
  if (tracker_ && adds && !(left.isConstant() && right.isConstant())) return false;

  std::optional<Value> sum;
  if (operation == Operator::Add) {
    sum = left.plus(right);
  } else if (operation == Operator::Multiply && left.isConstant()) {
    sum = right.times(left.offset);
  } else if (!right.isConstant()) {
    return false;
  } else if (operation == Operator::Subtract) {
    sum = left.plus(std::int64_t(-std::uint64_t(right.offset)));
  } else if (operation == Operator::Multiply) {
    sum = left.times(right.offset);
  } else {
    sum = left.times(std::int64_t(std::uint64_t{1} << (right.offset & shiftCountMask(left.size))));
  }
  if (!sum) return false;
  sum->provenance = {};
  stack_.discard(left.size + right.size);
  stack_.push(*sum);
  return true;
}

void Translator::unsignedDivision(Operator operation, std::int64_t size) {
  stack_.shape({size, size});
  const std::uint64_t divisor = unsignedValue(stack_.at(0).offset, size);
  if (!stack_.at(0).isConstant() || !std::has_single_bit(divisor)) {
    binary(unsignedOfSize(size), operation);
    return;
  }
  stack_.pop();
  if (operation == Operator::Divide) {
    withConstant(Operator::ShiftRight, size, std::countr_zero(divisor));
  } else {
    withConstant(Operator::And, size, std::int64_t(divisor - 1));
  }
}

void Translator::shiftCheck(std::int64_t size) {
  stack_.shape({word_, size});
  checkRange(signedOfSize(word_), 0, (size * bitsInByte) - 1);
}

void Translator::binary(Type type, Operator operation) {
  const std::int64_t size = stackSizeOf(type);
  stack_.shape({operation >= Operator::ShiftLeft ? word_ : size, size});
  stack_.simplify(1);
  stack_.simplify(0);
  if (stack_.at(0).isConstant()) stack_.makeSlot(1);
  const Value right = stack_.pop();
  const Value left = stack_.pop();
  code_.emitBinary(type, operation, stack_.pushResult(size), left, right);
}

void Translator::checkedBinary(Type type, Operator operation) {
  checkedBinary(type, operation, checkedBinaryHandler(type, operation));
}

void Translator::checkedBinary(Type type, Operator operation, Handler handler) {
  const std::int64_t size = stackSizeOf(type);
  stack_.shape({operation == Operator::ShiftLeft ? word_ : size, size});
  stack_.makeSlot(1);
  stack_.makeSlot(0);
  const Slot right = stack_.pop().base.value_or(0);
  const Slot left = stack_.pop().base.value_or(0);
  code_.site().size = static_cast<std::uint8_t>(size);
  code_.emitProducer(handler, type, {.result = stack_.pushResult(size), .left = left, .right = right});
}

void Translator::overflowingBinary(Type type, Operator operation) {
  const std::int64_t size = stackSizeOf(type);
  stack_.shape({size, size});
  stack_.makeSlot(1);
  stack_.simplify(0);
  const Value right = stack_.pop();
  const Value left = stack_.pop();
  const Slot result = stack_.pushResult(size);
  code_.site().size = static_cast<std::uint8_t>(size);
  code_.emitProducer(overflowHandler(type, operation, code_.placeOf(left, type),
                                     right.isConstant() ? Place::Constant : Place::Slot),
                     type,
                     {.result = result,
                      .left = left.base.value_or(0),
                      .right = right.base.value_or(0),
                      .constant = right.offset});
}

void Translator::withConstant(Operator operation, std::int64_t size, std::int64_t constant) {
  stack_.shape({size});
  stack_.push(Value::constant(operation >= Operator::ShiftLeft ? word_ : size, constant));
  binary(unsignedOfSize(size), operation);
}

void Translator::addToPointer(std::int64_t size) {
  resize(size, pointer_, true);
  stack_.shape({pointer_, pointer_});
  if (stack_.at(0).isConstant()) {
    const std::int64_t distance = stack_.pop().offset;
    stack_.push(stack_.pop().plus(distance));
  } else if (tracker_) {
    tracker_->addIndex();
  } else {
    wrappingArithmetic(Operator::Add, pointer_);
  }
}

void Translator::rangeCheck(std::int64_t size) {
  stack_.shape({pointer_, size});
  if (traits_.isChecked && traits_.isFromCem && !traits_.checks.has(CheckRule::Index)) {
    stack_.pop();
    return;
  }
  const std::uint64_t descriptor = unsignedValue(stack_.at(0).offset, pointer_);
  const auto bound = [&](std::uint64_t address) -> std::optional<std::int32_t> {
    const auto bits = program_.constantAt(address, size);
    if (!stack_.at(0).isConstant() || !bits || !std::in_range<std::int32_t>(signedValue(*bits, size)))
      return {};
    return signedValue(*bits, size);
  };
  const std::optional<std::int32_t> lowest = bound(descriptor);
  const std::optional<std::int32_t> highest = bound(descriptor + size);
  if (lowest && highest) {
    stack_.pop();
    checkRange(signedOfSize(size), *lowest, *highest);
  } else {
    delegate(Opcode::Rck, size);
  }
}

void Translator::checkRange(Type type, std::int64_t lowest, std::int64_t highest) {
  const Value& value = stack_.at(0);
  if (value.isConstant() && value.offset >= lowest && value.offset <= highest) return;
  stack_.makeSlot(0);
  const bool isIndex = tracker_ && isSigned(type) && lowest == 0 && highest >= 0;
  code_.emit(isIndex ? indexCheckHandler(widthOf(type)) : rangeCheckHandler(type),
             {.left = value.base.value_or(0), .right = lowest, .extra = highest});
}

}  // namespace cem::interpreter
