#pragma once

#include <cmath>
#include <limits>

#include "targets/interpreter/handlers/step.h"

namespace cem::interpreter {

/// No operand of EM is narrower than a word, and no word is narrower than 16 bits.
constexpr bool isOperandType(Type type) { return widthOf(type) != Width::Bits8; }

template <Operator operation, typename T>
T compute(T left, T right) {
  // Narrow unsigned operands would be promoted to int, in which a product can overflow.
  using Wide = std::conditional_t<std::is_same_v<T, std::uint16_t>, std::uint32_t, T>;
  constexpr unsigned countMask = shiftCountMask(sizeof(T));
  const Wide wide = left;
  if constexpr (operation == Operator::Add) return wide + right;
  if constexpr (operation == Operator::Subtract) return wide - right;
  if constexpr (operation == Operator::Multiply) return wide * right;
  if constexpr (operation == Operator::Divide) return wide / right;
  if constexpr (operation == Operator::Remainder) return wide % right;
  if constexpr (operation == Operator::And) return wide & right;
  if constexpr (operation == Operator::Or) return wide | right;
  if constexpr (operation == Operator::Xor) return wide ^ right;
  if constexpr (operation == Operator::ShiftLeft) return wide << (right & countMask);
  if constexpr (operation == Operator::ShiftRight) return wide >> (right & countMask);
}

/// Gives the wrapped result, and says whether it differs from the true one.
template <Operator operation, typename T>
bool overflows(T left, T right, T& result) {
  if constexpr (operation == Operator::Add) return __builtin_add_overflow(left, right, &result);
  if constexpr (operation == Operator::Subtract) return __builtin_sub_overflow(left, right, &result);
  if constexpr (operation == Operator::Multiply) return __builtin_mul_overflow(left, right, &result);
  if constexpr (operation == Operator::ShiftLeft) {
    result = static_cast<T>(compute<operation, std::make_unsigned_t<T>>(left, right));
    return compute<Operator::ShiftRight>(result, right) != left;
  }
}

template <Type type, Operator operation, Place leftPlace, Place rightPlace>
struct Binary {
  static constexpr bool divides = operation == Operator::Divide || operation == Operator::Remainder;
  static constexpr bool shifts = operation >= Operator::ShiftLeft;
  static constexpr bool suitsReals =
      operation <= Operator::Multiply || operation == Operator::Subtract || operation == Operator::Divide;
  static constexpr bool suitsType =
      isReal(type) ? suitsReals : !isSigned(type) || divides || operation == Operator::ShiftRight;
  static constexpr bool suitsPlaces =
      (leftPlace != rightPlace || leftPlace == Place::Slot) &&
      (!isCommutative(operation) || (leftPlace != Place::Constant && rightPlace != Place::Accumulator));
  static constexpr bool exists = isOperandType(type) && suitsType && suitsPlaces;

  static bool step(Registers& registers) {
    using T = Native<type>;
    // A shift's count is a word, whatever is shifted, so only its low byte is read.
    using Right = std::conditional_t<shifts, std::uint8_t, T>;
    const T left = fetch<T, leftPlace>(registers, registers.operation->left);
    const T right = fetch<Right, rightPlace>(registers, registers.operation->right);
    if constexpr (divides && !isReal(type)) {
      if (right == 0) [[unlikely]] {
        setResult<T>(registers, 0);
        return stop(registers, Stop::DivisionByZero, left, right);
      }
      if (isSigned(type) && right == T(-1) && left == std::numeric_limits<T>::min()) [[unlikely]] {
        setResult<T>(registers, operation == Operator::Divide ? left : 0);
        return stop(registers, Stop::Overflow, left, right);
      }
    }
    return produce(registers, compute<operation>(left, right));
  }
};

template <Type from, Type to, Place place>
struct Convert {
  static constexpr bool moves = from == to && !isSigned(from) && !isReal(from);
  static constexpr bool extends =
      !isReal(from) && !isReal(to) && !isSigned(to) && widthOf(from) < widthOf(to);
  static constexpr bool changesKind =
      from != to && (isReal(from) || isReal(to)) && isOperandType(from) && isOperandType(to);
  static constexpr bool exists = moves || (place != Place::Constant && (extends || changesKind));

  static bool step(Registers& registers) {
    using From = Native<from>;
    using To = Native<to>;
    const From value = fetch<From, place>(registers, registers.operation->left);
    if constexpr (isReal(from) && !isReal(to)) {
      using Limits = std::numeric_limits<To>;
      constexpr auto lowest = static_cast<From>(Limits::min());
      constexpr From pastHighest = static_cast<From>(To{1} << (Limits::digits - 1)) * 2;
      const bool fits = (value > lowest - 1 || value == lowest) && value < pastHighest;
      if (!fits) [[unlikely]] {
        const To nearest = value < 0 ? Limits::min() : Limits::max();
        setResult<To>(registers, std::isnan(value) ? 0 : nearest);
        return stop(registers, Stop::Conversion, value);
      }
    }
    return produce(registers, static_cast<To>(value));
  }
};

template <Relation relation, typename T>
bool holds(T left, T right) {
  if constexpr (relation == Relation::Equal) return left == right;
  if constexpr (relation == Relation::Less) return left < right;
  if constexpr (relation == Relation::LessOrEqual) return left <= right;
}

constexpr bool canCompare(Type type, Relation relation) {
  return isOperandType(type) && (relation != Relation::Equal || !isSigned(type));
}

template <Type type, Relation relation, Place rightPlace>
struct Test {
  static constexpr bool exists = canCompare(type, relation) && rightPlace != Place::Accumulator;

  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    const bool outcome = holds<relation>(fetch<Native<type>, Place::Slot>(registers, operation.left),
                                         fetch<Native<type>, rightPlace>(registers, operation.right));
    registers.integer = int{outcome} ^ operation.extra;
    return proceed(registers);
  }
};

}  // namespace cem::interpreter
