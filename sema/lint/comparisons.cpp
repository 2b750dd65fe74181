// Comparisons whose result is known beforehand, or is not what their operands suggest.

#include "sema/check/expressions/conversions.h"
#include "sema/constants/folding.h"
#include "sema/lint/checks.h"
#include "sema/lint/value_range.h"

namespace cem {
namespace {

/// A comparison with a constant, turned so that the constant is on the right.
struct Bound {
  const syntax::Expr* subject;
  BinaryOp op;
  const syntax::Expr* written;
  Wide constant;
};

BinaryOp mirrored(BinaryOp op) {
  switch (op) {
    case BinaryOp::Less: return BinaryOp::Greater;
    case BinaryOp::Greater: return BinaryOp::Less;
    case BinaryOp::LessEqual: return BinaryOp::GreaterEqual;
    case BinaryOp::GreaterEqual: return BinaryOp::LessEqual;
    default: return op;
  }
}

bool holdsFor(Wide value, const Bound& bound) {
  switch (bound.op) {
    case BinaryOp::Less: return value < bound.constant;
    case BinaryOp::Greater: return value > bound.constant;
    case BinaryOp::LessEqual: return value <= bound.constant;
    case BinaryOp::GreaterEqual: return value >= bound.constant;
    default: return (value == bound.constant) == (bound.op == BinaryOp::Equal);
  }
}

/// The constant is as it is after the usual conversions.
std::optional<Bound> boundOf(const LintContext& lint, const syntax::BinaryExpr& comparison) {
  const Expr& checked = lint.checked(comparison);
  if (!checked.is(ExprKind::Compare) || !checked.left()->type->isInteger() ||
      checked.left()->type->bits() == wideBits)
    return std::nullopt;
  if (checked.right()->isConstant())
    return Bound{comparison.left, comparison.op, comparison.right, checked.right()->integer()};
  if (checked.left()->isConstant())
    return Bound{comparison.right, mirrored(comparison.op), comparison.left, checked.left()->integer()};
  return std::nullopt;
}

std::optional<bool> resultWithin(const Interval& values, const Bound& bound) {
  if (testsEquality(bound.op) && values.contains({bound.constant, bound.constant})) return std::nullopt;
  const bool result = holdsFor(values.low, bound);
  return result == holdsFor(values.high, bound) ? std::optional(result) : std::nullopt;
}

/// `~byte` is computed in an `int`, whose upper bits are then all set.
void lintComplement(const LintContext& lint, const syntax::BinaryExpr& comparison) {
  for (const auto& [one, other] :
       {std::pair(comparison.left, comparison.right), std::pair(comparison.right, comparison.left)}) {
    const syntax::Expr* operand = operandOf(syntax::UnaryOp::Complement, *one);
    if (operand == nullptr || lint.checked(*operand).isConstant()) continue;
    const Type& type = lint.typeOf(*operand);
    const Expr& value = lint.checked(*other);
    const bool isSmall =
        value.type->isInteger() &&
        (value.isConstant() ? value.integer() >= 0
                            : !value.type->isSigned && value.type->size < lint.typeOf(*one).size);
    if (type.isInteger() && !type.isBool() && !type.isSigned && lint.typeOf(*one).isSigned && isSmall &&
        lint.checked(comparison).left()->type->isSigned)
      return lint.warn(Warning::SignCompare, siteOf(comparison),
                       "{} is promoted before '~', so the result is negative and never equal",
                       quoted(type.unqualified));
  }
}

/// `f == 0.1` compares the `float` with a `double` that no `float` equals.
void lintInexactLiteral(const LintContext& lint, const syntax::BinaryExpr& comparison) {
  for (const auto& [one, other] :
       {std::pair(comparison.left, comparison.right), std::pair(comparison.right, comparison.left)}) {
    const Expr& literal = lint.checked(*other);
    const Expr& value = lint.checked(*one);
    if (other->kind == syntax::Kind::NumberExpr && literal.is(ExprKind::Floating) &&
        value.type->isFloating() && !value.isConstant() && value.type->size < literal.type->size &&
        roundTo(literal.exactFloating(), value.type) != literal.exactFloating())
      lint.warn(Warning::LiteralRange, siteOf(comparison), "no value of type {} is equal to this constant",
                quoted(value.type->unqualified));
  }
}

/// `x || !x`
void lintNegation(const LintContext& lint, const syntax::BinaryExpr& logical) {
  const syntax::Expr* first = operandOf(syntax::UnaryOp::Not, *logical.left);
  const syntax::Expr* second = operandOf(syntax::UnaryOp::Not, *logical.right);
  if ((first == nullptr) == (second == nullptr) ||
      lint.symbolOf(first != nullptr ? *first : *second) == nullptr)
    return;
  if (lint.areSameObject(first != nullptr ? *first : *logical.left,
                         second != nullptr ? *second : *logical.right))
    lint.warn(Warning::TautologicalCompare, siteOf(logical),
              "a value and its negation are together always {}", logical.op == BinaryOp::LogicalOr);
}

void warnOfSigns(const LintContext& lint, const syntax::BinaryExpr& comparison) {
  lint.warn(Warning::SignCompare, siteOf(comparison), "comparison of integers of different signs: {} and {}",
            quoted(lint.typeOf(*comparison.left).unqualified),
            quoted(lint.typeOf(*comparison.right).unqualified));
}

void lintSigns(const LintContext& lint, const syntax::BinaryExpr& comparison, const Expr& checked) {
  if (checked.left()->type->isSigned) return;
  const Expr& left = lint.checked(*comparison.left);
  const Expr& right = lint.checked(*comparison.right);
  if (left.type->isSigned == right.type->isSigned || !left.type->isInteger() || !right.type->isInteger())
    return;
  const Expr& withSign = left.type->isSigned ? left : right;
  const Expr& without = left.type->isSigned ? right : left;
  if (withSign.type->isEnum() ||
      (without.type->isEnum() && (testsEquality(comparison.op) || withSign.isConstant())) ||
      likelyRangeOf(withSign).low >= 0)
    return;
  // No negative number becomes equal to a small one.
  if (testsEquality(comparison.op) &&
      likelyRangeOf(without).high <= lowMask(checked.left()->type->width() - 1))
    return;
  warnOfSigns(lint, comparison);
}

void lintLimits(const LintContext& lint, const syntax::BinaryExpr& comparison, const Bound& bound) {
  if (lint.isTruthValue(*bound.subject)) {
    if (const std::optional<bool> result = resultWithin({0, 1}, bound);
        result && !isInMacro(bound.written->range.first))
      lint.warn(Warning::BoolCompare, siteOf(comparison), "comparison of a truth value with {} is always {}",
                decimalText(bound.constant), *result);
    return;
  }
  const Expr& subject = lint.checked(*bound.subject);
  const Type& type = *subject.type;
  const Type& common = *lint.checked(comparison).left()->type;
  if (!type.isInteger() || type.isEnum() || (type.isSigned && !common.isSigned) ||
      subject.is(ExprKind::Convert))
    return;
  const Interval values = rangeOfType(type);
  const std::optional<bool> result = resultWithin(values, bound);
  if (!result) return;
  // A limit that has a name may be another on another machine.
  const bool isLiteral =
      bound.written->kind == syntax::Kind::NumberExpr && !isInMacro(bound.written->range.first);
  const bool isOutside = !values.contains({bound.constant, bound.constant});
  if (isOutside ? !isLiteral && type.size >= lint.sema.types.intType()->size
                : !isLiteral || (bound.constant != 0 && type.size == common.size))
    return;
  lint.warn(isOutside ? Warning::TautologicalCompare : Warning::TypeLimits, siteOf(comparison),
            "comparison of {} with {} is always {}", quoted(type.unqualified), decimalText(bound.constant),
            *result);
}

void lintMaskedValue(const LintContext& lint, const syntax::BinaryExpr& comparison, const Bound& bound) {
  const auto* masking = writtenAs<syntax::BinaryExpr>(*bound.subject);
  if (masking == nullptr || (masking->op != BinaryOp::BitAnd && masking->op != BinaryOp::BitOr) ||
      !testsEquality(bound.op))
    return;
  if (isInMacro(masking->operatorLocation)) return;
  const std::optional<Wide> mask = lint.constantOf(*masking->right);
  if (!mask || *mask < 0 || bound.constant < 0) return;
  if ((masking->op == BinaryOp::BitAnd ? bound.constant & *mask : bound.constant | *mask) == bound.constant)
    return;
  lint.warn(Warning::TautologicalCompare, siteOf(comparison), "this comparison of bits is always {}",
            bound.op != BinaryOp::Equal);
}

void lintPointers(const LintContext& lint, const syntax::BinaryExpr& comparison) {
  for (const auto& [one, other] :
       {std::pair(comparison.left, comparison.right), std::pair(comparison.right, comparison.left)}) {
    const bool isOtherNull = isNullPointerConstant(&lint.checked(*other));
    if (writtenAs<syntax::StringExpr>(*one) != nullptr && !isOtherNull)
      return lint.warn(Warning::Address, siteOf(comparison),
                       "this compares the address of a string literal; use 'strcmp'");
    if (!isOtherNull) continue;
    if (!testsEquality(comparison.op)) {
      if (lint.sema.diagnostics.settings().wantsExtra() && !lint.wants(Warning::Pedantic))
        lint.warn(Warning::PointerCompare, siteOf(comparison),
                  "a pointer is ordered against zero; is a '*' missing?");
      return;
    }
    lintNonnullTest(lint, *one);
    if (const auto* sum = one->tryAs<syntax::BinaryExpr>();
        sum != nullptr && lint.checked(*sum).is(ExprKind::PointerAdd) && !isInMacro(sum->operatorLocation))
      return lint.warn(Warning::Address, siteOf(comparison),
                       "the result of arithmetic on a pointer is never null");
    if (writtenAs<syntax::CharExpr>(*other) != nullptr)
      return lint.warn(Warning::PointerCompare, siteOf(comparison),
                       "a pointer is compared with a null character; is a '*' missing?");
    if (const std::string_view name = nameOfKnownAddress(lint, *one); !name.empty())
      return lint.warn(Warning::Address, siteOf(comparison), "the address of '{}' is never null", name);
  }
  const Symbol* left = lint.symbolOf(*comparison.left);
  const Symbol* right = lint.symbolOf(*comparison.right);
  const auto isSizedArray = [](const Symbol* symbol) {
    return symbol != nullptr && symbol->type->isArray() && symbol->type->isComplete;
  };
  if (isSizedArray(left) && isSizedArray(right))
    lint.warn(Warning::ArrayCompare, siteOf(comparison),
              "this compares the addresses of two arrays, not their elements");
}

void lintEnums(const LintContext& lint, const syntax::BinaryExpr& comparison) {
  const Expr& left = lint.checked(*comparison.left);
  const Expr& right = lint.checked(*comparison.right);
  if (!(left.type->isEnum() || right.type->isEnum() || (left.isConstant() && right.isConstant()))) return;
  const Tag* first = lint.enumOf(left);
  const Tag* second = lint.enumOf(right);
  const auto hasName = [](const Tag* tag) {
    return tag != nullptr && (tag->name != nullptr || tag->firstTypedef != nullptr);
  };
  if (hasName(first) && hasName(second) && !areSameTags(first, second))
    lint.warn(Warning::EnumCompare, siteOf(comparison), "comparison of different enums: {} and {}",
              quoted(first->type), quoted(second->type));
}

/// `sizeof(int) > -1`
void lintConstants(const LintContext& lint, const syntax::BinaryExpr& comparison) {
  const Expr& left = lint.checked(*comparison.left);
  const Expr& right = lint.checked(*comparison.right);
  if (!left.is(ExprKind::Integer) || !right.is(ExprKind::Integer) || !left.type->isInteger() ||
      !right.type->isInteger())
    return;
  lintEnums(lint, comparison);
  const Type* common =
      commonType(lint.sema, promotedType(lint.sema, left.type), promotedType(lint.sema, right.type));
  if (!common->isSigned && !testsEquality(comparison.op) && std::min(left.integer(), right.integer()) < 0)
    warnOfSigns(lint, comparison);
}

}  // namespace

void lintComparison(const LintContext& lint, const syntax::BinaryExpr& comparison) {
  const Expr& checked = lint.checked(comparison);
  if (checked.is(ExprKind::Integer) && lint.macroDepth == 0) return lintConstants(lint, comparison);
  if (!checked.is(ExprKind::Compare)) return;
  const Type& type = *checked.left()->type;
  if (type.isFloating()) {
    lintRoundedOperand(lint, comparison, type);
    if (!testsEquality(comparison.op)) return;
    lint.warn(Warning::FloatEqual, siteOf(comparison), "'{}' on floating-point values is seldom exact",
              spelling(comparison.op));
    if (lint.macroDepth == 0) lintInexactLiteral(lint, comparison);
    return;
  }
  if (type.isInteger()) lintSigns(lint, comparison, checked);
  if (lint.macroDepth > 0) return;
  if (lint.areSameObject(*comparison.left, *comparison.right))
    return lint.warn(Warning::TautologicalCompare, siteOf(comparison), "a value is compared with itself");
  if (type.isPointer()) return lintPointers(lint, comparison);
  lintEnums(lint, comparison);
  if (testsEquality(comparison.op)) lintComplement(lint, comparison);
  if (const std::optional<Bound> bound = boundOf(lint, comparison)) {
    lintLimits(lint, comparison, *bound);
    lintMaskedValue(lint, comparison, *bound);
  }
}

void lintArms(const LintContext& lint, const syntax::ConditionalExpr& conditional) {
  const Expr& result = lint.checked(conditional);
  if (!result.is(ExprKind::Conditional) || !result.type->isInteger()) return;
  const Expr& first = lint.checked(*conditional.whenTrue);
  const Expr& second = lint.checked(*conditional.whenFalse);
  if (result.type->isSigned || first.type->isSigned == second.type->isSigned || first.type->isEnum() ||
      second.type->isEnum())
    return;
  const Expr& withSign = first.type->isSigned ? first : second;
  if (likelyRangeOf(withSign).low < 0)
    lint.warn(Warning::SignCompare, withSign.range, "this operand of '?:' becomes {} because of the other",
              quoted(result.type));
}

/// `x < 1 && x > 5`. The result can change only beside one of the two constants, so those values decide.
void lintOverlap(const LintContext& lint, const syntax::BinaryExpr& logical) {
  const auto* left = writtenAs<syntax::BinaryExpr>(*logical.left);
  const auto* right = writtenAs<syntax::BinaryExpr>(*logical.right);
  if (left == nullptr && right == nullptr) return lintNegation(lint, logical);
  if (left == nullptr || right == nullptr || !compares(left->op) || !compares(right->op)) return;
  const std::optional<Bound> first = boundOf(lint, *left);
  const std::optional<Bound> second = first ? boundOf(lint, *right) : std::nullopt;
  if (!first || !second || isInMacro(first->written->range.first) || isInMacro(second->written->range.first))
    return;
  if (!lint.areSameObject(*first->subject, *second->subject)) return;
  if (lint.checked(*left).left()->type->kind != lint.checked(*right).left()->type->kind) return;
  const bool isOr = logical.op == BinaryOp::LogicalOr;
  for (const Wide constant : {first->constant, second->constant}) {
    for (const Wide value : {constant - 1, constant, constant + 1}) {
      if (holdsFor(value, *first) != isOr && holdsFor(value, *second) != isOr) return;
    }
  }
  lint.warn(Warning::TautologicalCompare, siteOf(logical),
            "together these comparisons are always {}; did you mean '{}'?", isOr, isOr ? "&&" : "||");
}

}  // namespace cem
