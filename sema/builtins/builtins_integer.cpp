// Builtins that count bits, swap bytes and detect overflow.

#include <algorithm>

#include "sema/builtins/builtin_call.h"
#include "sema/check/expressions/calls.h"
#include "sema/check/expressions/conversions.h"
#include "sema/constants/folding.h"

namespace cem {
namespace {

/// Null for a constant, and where the back end has no instruction for it. The caller then spells it out.
Expr* nativeBitOperation(BuiltinCall& call, std::string_view name, Expr* value) {
  return call.sema.model.machine().backEnd.hasBitOperations && !value->isConstant()
             ? callExternal(call.sema, name, value->type, {value})
             : nullptr;
}

/// Adds neighbouring fields, which double in width each time.
Expr* countOnes(BuiltinCall& call, Expr* value) {
  if (Expr* native = nativeBitOperation(call, "__cem_popcount", value)) return native;
  Builder& build = call.build;
  for (unsigned width = 1; width < value->type->bits(); width *= 2) {
    const auto everyOther = static_cast<Wide>(~UnsignedWide{0} / ((UnsignedWide{1} << width) + 1));
    value = call.saved(value);
    value = build.arithmetic(
        BinaryOp::Add, build.arithmeticWith(BinaryOp::BitAnd, value, everyOther),
        build.arithmeticWith(BinaryOp::BitAnd, build.arithmeticWith(BinaryOp::ShiftRight, value, width),
                             everyOther));
  }
  return value;
}

Expr* countLeadingZeros(BuiltinCall& call, Expr* value) {
  if (Expr* native = nativeBitOperation(call, "__cem_clz", value)) return native;
  for (unsigned width = 1; width < value->type->bits(); width *= 2) {
    value = call.saved(value);
    value = call.build.arithmetic(BinaryOp::BitOr, value,
                                  call.build.arithmeticWith(BinaryOp::ShiftRight, value, width));
  }
  return countOnes(call, call.build.complement(value));
}

Expr* countTrailingZeros(BuiltinCall& call, Expr* value) {
  if (Expr* native = nativeBitOperation(call, "__cem_ctz", value)) return native;
  value = call.saved(value);
  return countOnes(call, call.build.arithmetic(BinaryOp::BitAnd, call.build.complement(value),
                                               call.build.arithmeticWith(BinaryOp::Subtract, value, 1)));
}

Expr* countParity(BuiltinCall& call, Expr* value) {
  return call.build.arithmeticWith(BinaryOp::BitAnd, countOnes(call, value), 1);
}

Expr* findFirstSet(BuiltinCall& call, Expr* value) {
  value = call.saved(value);
  Expr* position = call.build.arithmeticWith(BinaryOp::Add, countTrailingZeros(call, value), 1);
  return call.build.conditional(value, position, value, value->type);
}

/// A bit that differs from its lower neighbour ends the run of sign bits.
Expr* countSpareSignBits(BuiltinCall& call, Expr* value) {
  Builder& build = call.build;
  value = call.saved(value);
  return countLeadingZeros(
      call,
      build.arithmeticWith(
          BinaryOp::BitOr,
          build.arithmetic(BinaryOp::BitXor, value, build.arithmeticWith(BinaryOp::ShiftLeft, value, 1)), 1));
}

template <Expr* (*Count)(BuiltinCall&, Expr*)>
Expr* expandCount(BuiltinCall& call) {
  return call.build.cast(Count(call, call.as(0, call.suffixType)), call.sema.types.intType());
}

/// GCC leaves the count undefined for zero, which --check reports.
template <Expr* (*Count)(BuiltinCall&, Expr*)>
Expr* expandZeroCount(BuiltinCall& call) {
  Expr* value = call.build.cast(call.as(0, call.suffixType), call.suffixType);
  value->traits |= Expr::nonZero;
  return call.build.cast(Count(call, value), call.sema.types.intType());
}

template <unsigned Bytes>
Expr* expandByteSwap(BuiltinCall& call) {
  Builder& build = call.build;
  const Type* type = call.sema.types.integer(call.sema.model.leastRank(Bytes), false);
  Expr* value = call.as(0, type);
  if (Expr* native = nativeBitOperation(call, "__cem_bswap", value)) return native;
  value = call.saved(build.convert(value, call.sema.types.unsignedOf(promotedType(call.sema, type))));
  Expr* swapped = nullptr;
  for (unsigned byte = 0; byte < Bytes; ++byte) {
    Expr* part = build.arithmeticWith(
        BinaryOp::BitAnd, build.arithmeticWith(BinaryOp::ShiftRight, value, Wide{byte} * 8), lowMask(8));
    swapped =
        swapped == nullptr
            ? part
            : build.arithmetic(BinaryOp::BitOr, build.arithmeticWith(BinaryOp::ShiftLeft, swapped, 8), part);
  }
  return build.cast(swapped, type);
}

/// The result of an operator on integers of unlimited width, reduced to a type.
struct CheckedResult {
  Expr* wrapped;
  Expr* hasOverflowed;
};

/// Works on signs and magnitudes, which needs no type wider than the operands.
CheckedResult computeByMagnitude(BuiltinCall& call, BinaryOp op, Expr* left, Expr* right, const Type* result,
                                 const Type* type) {
  Builder& build = call.build;
  const auto choose = [&](Expr* condition, Expr* whenTrue, Expr* whenFalse) {
    return build.conditional(condition, whenTrue, whenFalse, whenTrue->type);
  };
  const auto withSign = [&](Expr* isNegative, Expr* value) {
    return choose(isNegative, build.negate(value), value);
  };
  const auto isNegative = [&](Expr* value) {
    return call.saved(build.compareWithZero(BinaryOp::Less, promoted(call.sema, value)));
  };
  Expr* leftSign = isNegative(left);
  Expr* rightSign = isNegative(right);
  Expr* first = call.saved(withSign(leftSign, build.convert(left, type)));
  Expr* second = call.saved(withSign(rightSign, build.convert(right, type)));

  Expr* magnitude = nullptr;
  Expr* sign = nullptr;
  Expr* losesBits = nullptr;
  if (op == BinaryOp::Multiply) {
    magnitude = call.saved(build.arithmetic(BinaryOp::Multiply, first, second));
    sign = build.compare(BinaryOp::NotEqual, leftSign, rightSign);
    losesBits = build.logical(
        BinaryOp::LogicalAnd, first,
        build.compare(BinaryOp::NotEqual, build.arithmetic(BinaryOp::Divide, magnitude, first), second));
  } else {
    Expr* adds =
        build.compare(op == BinaryOp::Add ? BinaryOp::Equal : BinaryOp::NotEqual, leftSign, rightSign);
    Expr* flips = build.logical(BinaryOp::LogicalAnd, build.logicalNot(adds),
                                build.compare(BinaryOp::Less, first, second));
    magnitude = call.saved(choose(adds, build.arithmetic(BinaryOp::Add, first, second),
                                  withSign(flips, build.arithmetic(BinaryOp::Subtract, first, second))));
    sign = build.compare(BinaryOp::NotEqual, leftSign, flips);
    losesBits = build.logical(BinaryOp::LogicalAnd, adds, build.compare(BinaryOp::Less, magnitude, first));
  }
  const Wide greatest = lowMask(result->width() - (result->isSigned ? 1 : 0));
  Expr* limit =
      choose(sign, build.integer(result->isSigned ? ~greatest : 0, type), build.integer(greatest, type));
  Expr* isOutside = build.compare(BinaryOp::Greater, magnitude, withSign(sign, limit));
  return {build.convert(withSign(sign, magnitude), result),
          build.logical(BinaryOp::LogicalOr, losesBits, isOutside)};
}

CheckedResult computeChecked(BuiltinCall& call, BinaryOp op, Expr* left, Expr* right, const Type* result) {
  const TypeTable& types = call.sema.types;
  Builder& build = call.build;
  left = call.saved(left);
  right = call.saved(right);
  const std::uint64_t size =
      std::max({left->type->size, right->type->size, result->size, types.intType()->size});
  const Type* wide = call.sema.model.machine().hasQuadTypes ? types.integerOfSize(2 * size, true) : nullptr;
  if (wide == nullptr || (op == BinaryOp::Multiply && !left->type->isSigned && !right->type->isSigned)) {
    return computeByMagnitude(call, op, left, right, result, types.integerOfSize(size, false));
  }
  Expr* exact = call.saved(build.arithmetic(op, build.convert(left, wide), build.convert(right, wide)));
  Expr* wrapped = build.convert(exact, result);
  return {wrapped, build.compare(BinaryOp::NotEqual, build.convert(wrapped, wide), exact)};
}

/// The `_p` forms take the width of a bit-field for that of the result.
Expr* leavesBitField(BuiltinCall& call, Expr* result, const Member& field) {
  Builder& build = call.build;
  Expr* value = promoted(call.sema, result);
  const Wide greatest = lowMask(field.bitWidth - (field.type->isSigned ? 1 : 0));
  Expr* least = build.integer(field.type->isSigned ? ~greatest : 0, value->type);
  return build.logical(BinaryOp::LogicalOr, build.compare(BinaryOp::Less, value, least),
                       build.compare(BinaryOp::Greater, value, build.integer(greatest, value->type)));
}

/// `add_overflow`, `add_overflow_p`, and the forms with fixed types such as `uaddl_overflow`.
template <BinaryOp Op>
Expr* expandOverflow(BuiltinCall& call) {
  Builder& build = call.build;
  const bool onlyTests = call.name.ends_with("_p");
  const bool hasFixedType = call.name.find('_') > std::string_view("add").size();
  Expr* last = onlyTests ? call.integer(2) : call.pointer(2);
  const Type* result = (onlyTests ? last->type : last->type->base)->unqualified;
  if (!result->isInteger() || result->isBool() || (!onlyTests && last->type->base->isConst())) {
    call.reject(last, onlyTests ? "an integer" : "a pointer to an integer that can be changed");
    return last;
  }
  Expr* left = hasFixedType ? call.as(0, result) : call.integer(0);
  Expr* right = hasFixedType ? call.as(1, result) : call.integer(1);
  CheckedResult checked = computeChecked(call, Op, left, right, result);
  if (const Member* field = onlyTests && last->is(ExprKind::Load) ? last->operand()->bitField() : nullptr)
    checked.hasOverflowed = build.logical(BinaryOp::LogicalOr, checked.hasOverflowed,
                                          leavesBitField(call, checked.wrapped, *field));
  Expr* flag = build.cast(checked.hasOverflowed, call.sema.types.basic(TypeKind::Bool));
  if (onlyTests) return build.sequence(last->hasEffects() ? last : nullptr, flag);
  return build.sequence(build.assign(build.dereference(last), checked.wrapped), flag);
}

#define CEM_OVERFLOW_ROWS(name, op)                                                                         \
  {name "_overflow", 3, 3, expandOverflow<op>}, {name "_overflow_p", 3, 3, expandOverflow<op>},             \
      {"s" name "_overflow", 3, 3, expandOverflow<op>}, {"u" name "_overflow", 3, 3, expandOverflow<op>},   \
      {"s" name "l_overflow", 3, 3, expandOverflow<op>}, {"u" name "l_overflow", 3, 3, expandOverflow<op>}, \
      {"s" name "ll_overflow", 3, 3, expandOverflow<op>}, {                                                 \
    "u" name "ll_overflow", 3, 3, expandOverflow<op>                                                        \
  }

constexpr auto integerBuiltinTable = std::to_array<Builtin>({
    {"popcount", 1, 1, expandCount<countOnes>, BuiltinForms::Integers},
    {"parity", 1, 1, expandCount<countParity>, BuiltinForms::Integers},
    {"clz", 1, 1, expandZeroCount<countLeadingZeros>, BuiltinForms::Integers},
    {"ctz", 1, 1, expandZeroCount<countTrailingZeros>, BuiltinForms::Integers},
    {"ffs", 1, 1, expandCount<findFirstSet>, BuiltinForms::Integers},
    {"clrsb", 1, 1, expandCount<countSpareSignBits>, BuiltinForms::Integers},
    {"bswap16", 1, 1, expandByteSwap<2>},
    {"bswap32", 1, 1, expandByteSwap<4>},
    {"bswap64", 1, 1, expandByteSwap<8>},
    CEM_OVERFLOW_ROWS("add", BinaryOp::Add),
    CEM_OVERFLOW_ROWS("sub", BinaryOp::Subtract),
    CEM_OVERFLOW_ROWS("mul", BinaryOp::Multiply),
});

#undef CEM_OVERFLOW_ROWS

}  // namespace

std::span<const Builtin> integerBuiltins() { return integerBuiltinTable; }

}  // namespace cem
