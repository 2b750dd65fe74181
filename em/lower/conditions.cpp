// Conditions, as branches and as values.

#include <array>

#include "em/lower/procedure_lowering.h"

namespace cem::lower {
namespace {

struct RelationOpcodes {
  Opcode onTwoWords;
  Opcode onSign;
  Opcode asValue;
  BinaryOp opposite;
  BinaryOp mirrored;
};

const RelationOpcodes& opcodesOf(BinaryOp relation) {
  using enum BinaryOp;
  static constexpr auto rows = std::to_array<RelationOpcodes>({
      {Opcode::Blt, Opcode::Zlt, Opcode::Tlt, GreaterEqual, Greater},
      {Opcode::Bgt, Opcode::Zgt, Opcode::Tgt, LessEqual, Less},
      {Opcode::Ble, Opcode::Zle, Opcode::Tle, Greater, GreaterEqual},
      {Opcode::Bge, Opcode::Zge, Opcode::Tge, Less, LessEqual},
      {Opcode::Beq, Opcode::Zeq, Opcode::Teq, NotEqual, Equal},
      {Opcode::Bne, Opcode::Zne, Opcode::Tne, Equal, NotEqual},
  });
  return rows[static_cast<std::size_t>(relation) - static_cast<std::size_t>(Less)];
}

/// A conversion that leaves zero, and only zero, as zero.
bool keepsTruth(const Expr& conversion) {
  const Type* from = conversion.operand()->type;
  const Type* to = conversion.type;
  return to->isBool() || (!from->isFloating() && !to->isFloating() && to->size >= from->size);
}

}  // namespace

/// What is on the stack after a comparison's operands: two signed words to relate, or one to relate to zero.
struct ProcedureLowering::Comparison {
  BinaryOp relation;
  bool hasTwoWords;
};

ProcedureLowering::Comparison ProcedureLowering::compare(const Expr& comparison) {
  const Expr* left = comparison.left();
  const Expr* right = comparison.right();
  const Type* type = left->type;
  const std::uint64_t size = memory_.stackSize(type);
  BinaryOp relation = comparison.op;
  // A NaN compares as greater, so asking only for "less" makes every order fail.
  if (type->isFloating() ? relation == BinaryOp::Greater || relation == BinaryOp::GreaterEqual
                         : left->isConstant()) {
    std::swap(left, right);
    relation = opcodesOf(relation).mirrored;
  }
  const bool isEquality = relation == BinaryOp::Equal || relation == BinaryOp::NotEqual;
  const bool suitsWordBranch = size == wordSize_ && !type->isFloating() && (isEquality || type->isSigned);
  if (suitsWordBranch && right->isConstant() && right->isZero()) {
    value(*left);
    return {relation, false};
  }
  pushOperands(*left, *right);
  if (suitsWordBranch) return {relation, true};
  if (type->isFloating()) {
    floatOperation(Opcode::Cmf, type);
  } else if (type->isPointer()) {
    code_.emit(Opcode::Cmp);
  } else if (isEquality) {
    code_.emit(Opcode::Cms, size);
  } else {
    code_.emit(type->isSigned ? Opcode::Cmi : Opcode::Cmu, size);
  }
  return {relation, false};
}

/// Replaces the value on the stack with a word that is zero only if it was.
void ProcedureLowering::compareWithZero(const Type* type) {
  const std::uint64_t size = memory_.stackSize(type);
  if (type->isFloating()) {
    widenFloat(type);
    code_.emit(isSoftQuad(type) ? Opcode::Zer : Opcode::Zrf, size);
    floatOperation(Opcode::Cmf, type);
  } else if (size > wordSize_) {
    code_.emit(Opcode::Zer, size);
    type->isPointer() ? code_.emit(Opcode::Cmp) : code_.emit(Opcode::Cms, size);
  }
}

void ProcedureLowering::branch(const Expr& condition, bool when, LabelId target, Expectation expectation) {
  if (!code_.isReachable()) return;
  if (unit_.options.coverage && !condition.isConstant() && !condition.is(ExprKind::Logical))
    at(condition.location);
  Comparison comparison{BinaryOp::NotEqual, false};
  switch (findHoisted(condition) == nullptr ? condition.kind : ExprKind::Load) {
    case ExprKind::Integer:
    case ExprKind::Floating:
      if (condition.isZero() != when) code_.jump(target);
      return;
    case ExprKind::Logical: return branchOnLogical(condition, when, target, expectation);
    case ExprKind::Likely: return branch(*condition.operand(), when, target, Expectation::True);
    case ExprKind::Unlikely: return branch(*condition.operand(), when, target, Expectation::False);
    case ExprKind::Not:
      if (expectation != Expectation::None)
        expectation = expectation == Expectation::True ? Expectation::False : Expectation::True;
      return branch(*condition.operand(), !when, target, expectation);
    case ExprKind::Comma:
      discard(*condition.left());
      return branch(*condition.right(), when, target, expectation);
    case ExprKind::Compare: comparison = compare(condition); break;
    case ExprKind::Convert:
      if (keepsTruth(condition)) return branch(*condition.operand(), when, target, expectation);
      [[fallthrough]];
    default: value(condition); compareWithZero(condition.type);
  }
  if (expectation != Expectation::None)
    code_.add(unit_.message(mes::Likely{(expectation == Expectation::True) == when}));
  const RelationOpcodes& opcodes =
      opcodesOf(when ? comparison.relation : opcodesOf(comparison.relation).opposite);
  code_.branch(comparison.hasTwoWords ? opcodes.onTwoWords : opcodes.onSign, target);
}

void ProcedureLowering::branchOnLogical(const Expr& condition, bool when, LabelId target,
                                        Expectation expectation) {
  // The left operand decides alone when it is false in `&&`, and when it is true in `||`.
  const bool deciding = condition.op == BinaryOp::LogicalOr;
  const bool expectsBoth = expectation == (deciding ? Expectation::False : Expectation::True);
  const LabelId decided = deciding == when ? target : code_.newLabel();
  branch(*condition.left(), deciding, decided, expectsBoth ? expectation : Expectation::None);
  branch(*condition.right(), when, target, expectation);
  if (deciding != when) code_.place(decided);
}

/// Pushes 1 if the condition holds, and else 0.
void ProcedureLowering::truthValue(const Expr& condition) {
  const bool isNegated = condition.is(ExprKind::Not);
  const Expr& tested = isNegated ? *condition.operand() : condition;
  if (tested.is(ExprKind::Logical) || tested.isConstant()) {
    const LabelId otherwise = code_.newLabel();
    const LabelId end = code_.newLabel();
    branch(tested, isNegated, otherwise);
    code_.emit(Opcode::Loc, 1);
    code_.jump(end);
    code_.place(otherwise);
    code_.emit(Opcode::Loc, 0);
    return code_.place(end);
  }
  Comparison comparison{BinaryOp::NotEqual, false};
  if (tested.is(ExprKind::Compare)) {
    comparison = compare(tested);
    if (comparison.hasTwoWords)
      code_.emit(tested.left()->type->isSigned ? Opcode::Cmi : Opcode::Cms, wordSize_);
  } else {
    value(tested);
    compareWithZero(tested.type);
  }
  code_.emit(opcodesOf(isNegated ? opcodesOf(comparison.relation).opposite : comparison.relation).asValue);
}

}  // namespace cem::lower
