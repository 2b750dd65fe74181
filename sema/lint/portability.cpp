#include "sema/lint/portability.h"

#include <algorithm>

#include "sema/check/expressions/expressions.h"
#include "sema/lint/lint_context.h"
#include "utils/support/expansion_map.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

constexpr Interval sixteenBitPatterns{0, lowMask(narrowIntBits)};
constexpr std::string_view widenedOnlyLater = ", and is widened only afterwards";

std::uint64_t keyOf(SourceRange range) { return std::uint64_t{range.first.raw} << 32 | range.last.raw; }

/// Whether the low bits of the result depend on the low bits of the operands alone.
bool isModular(BinaryOp op) {
  return op != BinaryOp::Divide && op != BinaryOp::Remainder && op != BinaryOp::ShiftRight;
}

std::string widerTypeAdvice(const NarrowType& type, std::string_view operand) {
  return fmt::format("make {} {}", operand,
                     type.isSigned ? "a 'long' or an 'int32_t'" : "an 'unsigned long' or a 'uint32_t'");
}

std::optional<Warning> twinIf(bool holds, Warning twin) { return holds ? std::optional(twin) : std::nullopt; }

bool isFromStandardMacro(const SourceManager& sources, SourceLoc location) {
  if (!sources.isFromMacro(location)) return false;
  const ExpansionMap::Step step = sources.expansions().explain(location);
  return step.macro.starts_with("__") || sources.isInSystemHeader(step.spelling);
}

}  // namespace

void PortabilityCheck::follow(const syntax::Expr& written, const Expr& checked) {
  Fact fact = checked.isError() ? Fact() : factOf(withoutParentheses(written), checked);
  fact.findingsAtEnd = findings_.size();
  facts_[keyOf(written.range)] = fact;
}

void PortabilityCheck::followAssignment(const Expr& value, const Type& type) {
  convert(factAt(value.range), type, value.range, true);
}

void PortabilityCheck::excuseIfGuarded(const syntax::Expr& condition) {
  const Fact fact = factAt(condition.range);
  if (!fact.isMachineConstant) return;
  for (Finding& finding : std::span(findings_).subspan(fact.findingsAtEnd))
    finding.state = Finding::State::Harmless;
}

void PortabilityCheck::report() {
  for (const Finding& finding : findings_) {
    if (finding.state != Finding::State::Certain) continue;
    if (finding.twin && sema_.types.intType()->bits() == narrowIntBits &&
        sema_.diagnostics.isEnabled(*finding.twin))
      continue;
    sema_.diagnostics.warning(Warning::Portability, finding.site, "{}; {}", finding.message, finding.advice);
  }
  findings_.clear();
  if (!facts_.empty()) facts_ = decltype(facts_)();
}

// ---- What each kind of expression is known to be ----

PortabilityCheck::Fact PortabilityCheck::factAt(SourceRange range) const {
  const auto found = facts_.find(keyOf(range));
  return found != facts_.end() ? found->second : Fact();
}

PortabilityCheck::Fact PortabilityCheck::factOfType(const Expr& checked) const {
  std::optional<NarrowType> type = narrowTypeOf(*checked.type, sema_.model);
  if (!type) return {};
  if (const Member* field = checked.bitField())
    type = {std::max<unsigned>(field->bitWidth, 1), type->isSigned, false};
  return {.type = type, .values = type->values(), .involvesPlainInt = type->growsWithInt};
}

PortabilityCheck::Fact PortabilityCheck::factOfNumber(const syntax::NumberExpr& number,
                                                      const Expr& checked) const {
  if (!checked.is(ExprKind::Integer)) return {};
  // UINT32_C(1) is 1U here, but 1UL where it matters.
  if (isFromStandardMacro(sema_.diagnostics.sources(), number.range.first))
    return {.isMachineConstant = true};
  const Wide value = checked.integer();
  return {.type = narrowTypeOfConstant(number.spelling, value), .values = {value, value}};
}

PortabilityCheck::Fact PortabilityCheck::factOf(const syntax::Expr& written, const Expr& checked) {
  using syntax::Kind;
  switch (written.kind) {
    case Kind::NumberExpr: return factOfNumber(written.as<syntax::NumberExpr>(), checked);
    case Kind::UnaryExpr: return factOfUnary(written.as<syntax::UnaryExpr>(), checked);
    case Kind::BinaryExpr: return factOfBinary(written.as<syntax::BinaryExpr>(), checked);
    case Kind::AssignExpr: return factOfAssignment(written.as<syntax::AssignExpr>(), checked);
    case Kind::ConditionalExpr: return factOfConditional(written.as<syntax::ConditionalExpr>(), checked);
    case Kind::CastExpr: return factOfCast(written.as<syntax::CastExpr>(), checked);
    case Kind::NameExpr:
    case Kind::CharExpr:
      if (!checked.is(ExprKind::Integer)) return factOfType(checked);
      // An enumerator that is too large for `int` gets a wider type.
      return {.type = narrowTypeOfConstant("1", std::max(checked.integer(), -checked.integer() - 1)),
              .values = {checked.integer(), checked.integer()}};
    case Kind::IndexExpr:
    case Kind::MemberExpr:
    case Kind::CallExpr:
      if (!checked.isConstant()) return factOfType(checked);
      [[fallthrough]];
    default: return {.isMachineConstant = checked.isConstant()};
  }
}

PortabilityCheck::Fact PortabilityCheck::factOfUnary(const syntax::UnaryExpr& unary, const Expr& checked) {
  using syntax::UnaryOp;
  Fact fact = factAt(unary.operand->range);
  if (unary.op == UnaryOp::Extension) return fact;
  if (unary.op == UnaryOp::Not)
    return {.type = NarrowType(), .values = {0, 1}, .isMachineConstant = fact.isMachineConstant};
  if (unary.op != UnaryOp::Plus && unary.op != UnaryOp::Negate && unary.op != UnaryOp::Complement)
    return factOfType(checked);
  if (!fact.type) return fact;
  fact.type = fact.type->promoted();
  if (unary.op == UnaryOp::Plus) return fact;
  const Wide offset = unary.op == UnaryOp::Complement ? -1 : 0;
  fact.values = {offset - fact.values.high, offset - fact.values.low};
  if (fact.type->values().contains(fact.values) || (fact.overflow && fact.values.isConstant())) return fact;
  // ~0U and -1U are meant to be as wide as the machine.
  if (fact.values.isConstant()) return {.isMachineConstant = true};
  fact.values = fact.type->values();
  return fact;
}

PortabilityCheck::Fact PortabilityCheck::factOfBinary(const syntax::BinaryExpr& binary, const Expr& checked) {
  if (binary.op < BinaryOp::Less)
    return compute(binary.op, {binary.operatorLocation, binary.left->range, binary.right->range}, checked);
  const Fact left = factAt(binary.left->range);
  const Fact right = factAt(binary.right->range);
  if (binary.op == BinaryOp::Comma) return right;
  if (isLogical(binary.op)) {
    excuseIfGuarded(*binary.left);
  } else {
    balance(left, right, checked);
  }
  const bool asksOfMachine =
      (left.isMachineConstant || right.isMachineConstant) && (isLogical(binary.op) || checked.isConstant());
  return {.type = NarrowType(), .values = {0, 1}, .isMachineConstant = asksOfMachine};
}

PortabilityCheck::Fact PortabilityCheck::factOfAssignment(const syntax::AssignExpr& assignment,
                                                          const Expr& checked) {
  if (assignment.isCompound) {
    const Site site(assignment.operatorLocation, assignment.left->range, assignment.right->range);
    convert(compute(assignment.op, site, checked), *checked.type, assignment.right->range);
  }
  return factOfType(checked);
}

PortabilityCheck::Fact PortabilityCheck::factOfConditional(const syntax::ConditionalExpr& conditional,
                                                           const Expr& checked) {
  excuseIfGuarded(*conditional.condition);
  if (factAt(conditional.condition->range).isMachineConstant)
    return {.isMachineConstant = checked.isConstant()};
  const Fact first =
      factAt((conditional.whenTrue != nullptr ? conditional.whenTrue : conditional.condition)->range);
  const Fact second = factAt(conditional.whenFalse->range);
  balance(first, second, checked);
  if (!first.type || !second.type) return {};
  Fact fact{.type = commonNarrowType(*first.type, *second.type),
            .values = {std::min(first.values.low, second.values.low),
                       std::max(first.values.high, second.values.high)},
            .involvesPlainInt = first.involvesPlainInt || second.involvesPlainInt,
            .overflow = first.overflow ? first.overflow : second.overflow};
  if (checked.is(ExprKind::Integer) && !fact.overflow) fact.values = {checked.integer(), checked.integer()};
  if (!fact.type->values().contains(fact.values)) fact.values = fact.type->values();
  return fact;
}

PortabilityCheck::Fact PortabilityCheck::factOfCast(const syntax::CastExpr& cast, const Expr& checked) {
  const Fact operand = factAt(cast.operand->range);
  convert(operand, *checked.type, cast.operand->range);
  Fact fact = factOfType(checked);
  if (!fact.type || operand.isMachineConstant) {
    fact.isMachineConstant = checked.isConstant();
    if (fact.type && fact.type->growsWithInt) fact.type.reset();
  } else if (operand.type && fact.values.contains(operand.values)) {
    fact.values = operand.values;
    fact.involvesPlainInt = operand.involvesPlainInt;
    if (fact.type->growsWithInt) fact.overflow = operand.overflow;
  } else if (checked.is(ExprKind::Integer)) {
    // (unsigned)-1 is meant to be as wide as the machine.
    if (!fact.values.contains({checked.integer(), checked.integer()}) ||
        (fact.type->growsWithInt && operand.type))
      return {.isMachineConstant = true};
    fact.values = {checked.integer(), checked.integer()};
  }
  return fact;
}

// ---- Overflows, and what becomes of them ----

/// The operands are those that `site` underlines.
PortabilityCheck::Fact PortabilityCheck::compute(BinaryOp op, const Site& site, const Expr& checked) {
  const Fact left = factAt(site.left);
  const Fact right = factAt(site.right);
  if (!isShift(op)) balance(left, right, checked);
  const bool hasMachineConstant = left.isMachineConstant || right.isMachineConstant;
  if (!left.type || !right.type || hasMachineConstant)
    return {.isMachineConstant = hasMachineConstant && checked.isConstant()};

  const NarrowType type = isShift(op) ? left.type->promoted() : commonNarrowType(*left.type, *right.type);
  if (isShift(op) && !checkShiftCount(site, type, right)) return {};
  Fact result{.type = type,
              .values = resultsOf(op, left.values, right.values).value_or(type.values()),
              .involvesPlainInt = left.involvesPlainInt || right.involvesPlainInt};
  const bool fits = type.values().contains(result.values);
  if (!type.isWide()) result.overflow = passOverflow(op, left, right);
  if (!fits && !type.isWide() && !result.overflow) {
    // 0U - 1 is meant to be as wide as the machine.
    if (!type.isSigned && result.values.isConstant() && result.values.low < 0)
      return {.isMachineConstant = true};
    result.overflow = findOverflow(op, site, result, right);
  }
  if (!fits && !(result.overflow && result.values.isConstant())) result.values = type.values();
  return result;
}

/// Follows the usual arithmetic conversions of two operands.
void PortabilityCheck::balance(const Fact& left, const Fact& right, const Expr& checked) {
  const bool isFloating =
      checked.type->isFloating() || (checked.is(ExprKind::Compare) && checked.left()->type->isFloating());
  for (const auto& [operand, other] : {std::pair(&left, &right), std::pair(&right, &left)}) {
    if (isFloating || (other->type && other->type->isWide())) {
      settle(*operand, Finding::State::Certain, widenedOnlyLater);
    } else if (other->type && !other->type->promoted().isSigned && operand->values.isConstant() &&
               sixteenBitPatterns.contains(operand->values)) {
      // In `flags & 1 << 15`, the sign bit becomes 32768 again.
      settle(*operand, Finding::State::Harmless);
    }
  }
}

bool PortabilityCheck::checkShiftCount(const Site& site, const NarrowType& type, const Fact& count) {
  // A count such as `n & 31` or `n % 32` says that the operand is taken to have 32 bits.
  constexpr Wide lastBitOfLong = 31;
  const Interval& counts = count.values;
  const bool isMasked = counts.high == lastBitOfLong && !counts.isConstant();
  if (type.isWide() || (counts.low < narrowIntBits && !isMasked)) return true;
  const std::string amount = counts.isConstant() ? decimalText(counts.low)
                             : isMasked          ? "up to " + decimalText(counts.high)
                                                 : "at least " + decimalText(counts.low);
  add({site, fmt::format("a shift by {} is undefined where '{}' has 16 bits", amount, type.name()),
       widerTypeAdvice(type, "the left operand"), Finding::State::Certain, false,
       twinIf(counts.isConstant(), Warning::ShiftCount)});
  return false;
}

/// For an operation whose result may not fit its 16 bits. Sums of variables seldom overflow, and are let be.
std::optional<std::size_t> PortabilityCheck::findOverflow(BinaryOp op, const Site& site, const Fact& result,
                                                          const Fact& right) {
  const NarrowType& type = *result.type;
  const std::string advice = widerTypeAdvice(type, isShift(op) ? "the left operand" : "an operand");
  if (result.values.isConstant()) {
    const Wide exact = result.values.low;
    const bool losesBits = type.isSigned && (!isShift(op) || exact > sixteenBitPatterns.high);
    return add({site,
                fmt::format("the result, {}, {} to {} where '{}' has 16 bits", decimalText(exact),
                            type.isSigned ? "overflows" : "wraps",
                            decimalText(truncated(exact, narrowIntBits, type.isSigned)), type.name()),
                advice, Finding::State::Certain, false, twinIf(losesBits, Warning::Overflow)});
  }
  if (op != BinaryOp::Multiply && (op != BinaryOp::ShiftLeft || !right.values.isConstant()))
    return std::nullopt;
  return add({site,
              fmt::format("the {} can {} where '{}' has 16 bits", isShift(op) ? "shift" : "product",
                          type.isSigned ? "overflow" : "wrap", type.name()),
              advice, Finding::State::Possible,
              !result.involvesPlainInt && result.values.high > sixteenBitPatterns.high});
}

/// The overflow in the operands that the result still suffers from.
std::optional<std::size_t> PortabilityCheck::passOverflow(BinaryOp op, const Fact& left, const Fact& right) {
  const auto isMask = [](const Fact& fact) {
    return !fact.overflow && sixteenBitPatterns.contains(fact.values);
  };
  if (op == BinaryOp::BitAnd && (isMask(left) || isMask(right))) {
    settle(isMask(left) ? right : left, Finding::State::Harmless);
    return std::nullopt;
  }
  if (!isModular(op) && left.overflow) {
    if (findings_[*left.overflow].hasFixedOperands)
      settle(left, Finding::State::Certain, ", and is scaled down only afterwards");
    // No later cast brings the lost bits back.
    if (findings_[*left.overflow].state == Finding::State::Certain) return std::nullopt;
  }
  for (const Fact* operand : {&left, &right}) {
    const bool counts = operand == &left || (isModular(op) && !isShift(op));
    if (counts && operand->overflow && findings_[*operand->overflow].state != Finding::State::Harmless)
      return operand->overflow;
  }
  return std::nullopt;
}

/// Follows an assignment or a cast.
void PortabilityCheck::convert(const Fact& fact, const Type& type, SourceRange range, bool isImplicit) {
  const std::optional<NarrowType> target = narrowTypeOf(type, sema_.model);
  if (type.isFloating() || (target && target->isWide()))
    return settle(fact, Finding::State::Certain, widenedOnlyLater);
  if (!target || !fact.type || type.isBool()) return;
  const bool fits = target->values().contains(fact.values);
  if (!target->growsWithInt || (fits && fact.values.isConstant()))
    return settle(fact, Finding::State::Harmless);

  // A signed result that has been scaled down is how a product is kept from overflowing.
  const bool isScaled = fact.type->isSigned && !fact.values.contains(fact.type->values());
  if (isImplicit && !fits && !isScaled && !fact.values.isConstant() && fact.type->bits == 2 * narrowIntBits &&
      !sixteenBitPatterns.contains(fact.values)) {
    add({range, fmt::format("a value of 32 bits can be cut short where '{}' has 16 bits", target->name()),
         widerTypeAdvice(*target, "the type"), Finding::State::Certain, false, std::nullopt});
    return;
  }
  // A small negative number that becomes unsigned is meant to be as wide as the machine.
  if (fits || fact.overflow || !fact.values.isConstant() || NarrowType().values().contains(fact.values))
    return;
  add({range,
       fmt::format("the value {} becomes {} where '{}' has 16 bits", decimalText(fact.values.low),
                   decimalText(truncated(fact.values.low, narrowIntBits, target->isSigned)), target->name()),
       widerTypeAdvice(*target, "the type"), Finding::State::Certain, false,
       twinIf(isImplicit && !sixteenBitPatterns.contains(fact.values), Warning::ConstantConversion)});
}

void PortabilityCheck::settle(const Fact& fact, Finding::State state, std::string_view reason) {
  if (!fact.overflow) return;
  Finding& finding = findings_[*fact.overflow];
  if (finding.state == Finding::State::Harmless || finding.state == state) return;
  finding.state = state;
  finding.message += reason;
}

std::size_t PortabilityCheck::add(Finding finding) {
  if (sema_.unevaluatedDepth > 0) finding.state = Finding::State::Harmless;
  findings_.push_back(std::move(finding));
  return findings_.size() - 1;
}

}  // namespace cem
