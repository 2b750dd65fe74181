#include "targets/interpreter/handlers/arithmetic_steps.h"

namespace cem::interpreter {
namespace {

template <Type type, Operator operation>
struct CheckedBinary {
  static constexpr Operator ownOperator = isReal(type) ? Operator::Divide : Operator::ShiftLeft;
  static constexpr bool exists =
      isOperandType(type) && (isSigned(type) || isReal(type)) &&
      (operation <= Operator::Multiply || operation == Operator::Subtract || operation == ownOperator);

  static bool step(Registers& registers) {
    using T = Native<type>;
    using Right = std::conditional_t<operation == Operator::ShiftLeft, std::uint8_t, T>;
    const T left = fetch<T, Place::Slot>(registers, registers.operation->left);
    const T right = fetch<Right, Place::Slot>(registers, registers.operation->right);
    if constexpr (isReal(type)) {
      const T result = compute<operation>(left, right);
      setResult(registers, result);
      const bool overflowed = !std::isfinite(result) && std::isfinite(left) && std::isfinite(right);
      const bool scales = operation == Operator::Multiply || operation == Operator::Divide;
      const bool vanished = scales && result == 0 && left != 0 && right != 0 && std::isfinite(right);
      if (overflowed || vanished) return stop(registers, Stop::RealException, result, right);
    } else {
      T result = 0;
      const bool overflowed = overflows<operation>(left, right, result);
      setResult(registers, result);
      if (overflowed) [[unlikely]]
        return stop(registers, Stop::Overflow, left, right);
    }
    return proceed(registers);
  }
};

template <Type type>
struct NonNegativeShift {
  using Shift = CheckedBinary<type, Operator::ShiftLeft>;
  static constexpr bool exists = Shift::exists;

  static bool step(Registers& registers) {
    const auto value = fetch<Native<type>, Place::Slot>(registers, registers.operation->left);
    if (value >= 0) [[likely]]
      return Shift::step(registers);
    const auto count = fetch<std::uint8_t, Place::Slot>(registers, registers.operation->right);
    setResult(registers, compute<Operator::ShiftLeft, Bits<widthOf(type)>>(value, count));
    return breakRule(registers, CheckRule::NegativeShift, value, Native<type>{count});
  }
};

template <Type type>
struct ThreeWay {
  static constexpr bool exists = isOperandType(type);

  /// Operands that have no order count as greater.
  static bool step(Registers& registers) {
    const auto left = fetch<Native<type>, Place::Slot>(registers, registers.operation->left);
    const auto right = fetch<Native<type>, Place::Slot>(registers, registers.operation->right);
    registers.integer = std::uint64_t{!(left <= right)} - std::uint64_t{left < right};
    return proceed(registers);
  }
};

template <Type type>
struct RangeCheck {
  static constexpr bool exists = isOperandType(type) && !isReal(type);

  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    const auto value = fetch<Native<type>, Place::Slot>(registers, operation.left);
    if (std::cmp_less(value, operation.right) || std::cmp_greater(value, operation.extra)) [[unlikely]] {
      return stop(registers, Stop::OutOfRange, value);
    }
    return proceed(registers);
  }
};

}  // namespace

Handler binaryHandler(Type type, Operator operation, Place left, Place right) {
  return findHandler<Binary>(type, operation, left, right);
}
Handler checkedBinaryHandler(Type type, Operator operation) {
  return findHandler<CheckedBinary>(type, operation);
}
Handler nonNegativeShiftHandler(Type type) { return findHandler<NonNegativeShift>(type); }
Handler convertHandler(Type from, Type to, Place source) { return findHandler<Convert>(from, to, source); }
Handler threeWayHandler(Type type) { return findHandler<ThreeWay>(type); }
Handler testHandler(Type type, Relation relation, Place right) {
  return findHandler<Test>(type, relation, right);
}
Handler rangeCheckHandler(Type type) { return findHandler<RangeCheck>(type); }

}  // namespace cem::interpreter
