// Conversions, written or not, that can change a value or break a promise. Widths are those of the model.

#include <algorithm>

#include "sema/constants/folding.h"
#include "sema/lint/checks.h"
#include "sema/lint/value_range.h"

namespace cem {
namespace {

void warnOfConversion(const LintContext& lint, Warning kind, const Expr& value, const Type& type,
                      std::string_view effect) {
  if (lint.wants(kind))
    lint.warn(kind, value.range, "implicit conversion from {} to {} {}", quoted(value.type), quoted(&type),
              effect);
}

void lintIntegerConversion(const LintContext& lint, const Expr& value, const Type& type) {
  if (type.isEnum()) {
    const Tag* source = lint.enumOf(value);
    if (source != nullptr && !areSameTags(source, type.tag) &&
        (source->name != nullptr || source->firstTypedef != nullptr) &&
        (type.tag->name != nullptr || type.tag->firstTypedef != nullptr))
      lint.warn(Warning::EnumConversion, value.range,
                "implicit conversion from {} to {}, which is another enum", quoted(source->type),
                quoted(&type));
    return;
  }
  if ((!lint.wants(Warning::Conversion) && !lint.wants(Warning::SignConversion)) || value.type->isEnum())
    return;
  const Interval values = likelyRangeOf(value);
  if (rangeOfType(type).contains(values)) return;
  const bool hasRoom = rangeOfBits(type.width(), values.low < 0).contains(values);
  if (hasRoom && value.type->width() <= type.width()) {
    if (value.type->isSigned != type.isSigned)
      warnOfConversion(lint, Warning::SignConversion, value, type, "can change the sign");
  } else if (!hasRoom && !value.isConstant() && value.type->width() > type.width()) {
    warnOfConversion(lint, Warning::Conversion, value, type, "can lose bits");
  }
}

void lintFloatingConversion(const LintContext& lint, const Expr& value, const Type& type) {
  const bool isConstant = value.is(ExprKind::Floating);
  if (type.isFloating()) {
    if (value.type->kind == TypeKind::Float && type.size > value.type->size)
      warnOfConversion(lint, Warning::DoublePromotion, value, type, "widens it");
    if (type.size < value.type->size &&
        (!isConstant || roundTo(value.exactFloating(), &type) != value.exactFloating()))
      warnOfConversion(lint, Warning::FloatConversion, value, type, "can lose precision");
  } else if (!isConstant) {
    warnOfConversion(lint, Warning::FloatConversion, value, type, "drops the fraction");
  } else if (const std::optional<Wide> whole = floatingToInteger(value.exactFloating(), &type);
             whole && static_cast<Quad>(*whole) != value.exactFloating()) {
    // It may have a sign.
    const bool isLiteral = value.range.last.raw - value.range.first.raw <= 1 && !isInMacro(value.range.first);
    warnOfConversion(lint, isLiteral ? Warning::LiteralConversion : Warning::FloatConversion, value, type,
                     fmt::format("changes the value from {:g} to {}", static_cast<double>(value.floating()),
                                 decimalText(*whole)));
  }
}

bool isRounded(const Expr& integer, const Type& floating) {
  return floating.size >= 4 && integer.type->size <= 8 &&
         integerToFloating(integer.integer(), integer.type, &floating) !=
             static_cast<Quad>(integer.integer());
}

unsigned significantBits(const Type& floating) {
  constexpr unsigned ofSingle = 24;
  constexpr unsigned ofDouble = 53;
  constexpr unsigned ofExtended = 64;
  if (floating.size <= 4) return ofSingle;
  return floating.size <= 8 ? ofDouble : ofExtended;
}

void lintPackedAddress(const LintContext& lint, const Expr& address, const Type& target) {
  if ((!address.is(ExprKind::AddressOf) && !address.is(ExprKind::Decay)) ||
      !address.operand()->is(ExprKind::Member) || !target.isComplete)
    return;
  const Member* member = address.operand()->as<MemberExpr>().member;
  if (member == nullptr || member->name == nullptr || member->alignment >= target.alignment ||
      member->alignment >= member->type->alignment)
    return;
  // `#pragma pack` lowers alignments too, but neither GCC nor Clang minds that.
  const auto* isPacked = lint.packedRecords.find(address.operand()->operand()->type->tag);
  const bool isPlacedWell = address.operand()->operand()->type->alignment >= target.alignment &&
                            member->offset % target.alignment == 0;
  if ((member->isPacked || isPacked != nullptr) && !isPlacedWell)
    lint.warn(Warning::AddressOfPackedMember, address.range,
              "the packed member '{}' may be misaligned for this pointer", member->name->name());
}

/// `p = malloc(sizeof p)`
void lintBlockSize(const LintContext& lint, const Expr& call, const Type& pointer) {
  const Type& target = *pointer.base;
  if (target.size > pointer.size && targetOfPointer(call, nullptr).room() == pointer.size &&
      !(target.isRecord() && target.tag->isUnion()))
    lint.warn(Warning::AllocSize, call.range, "this has the size of a pointer, but {} needs {} bytes",
              quoted(&target), target.size);
}

void lintNullSpelling(const LintContext& lint, const Expr& value) {
  const syntax::Expr* zero = lint.sourceOfZero(value);
  if (zero != nullptr && !isInMacro(zero->range.first) && zero->kind != syntax::Kind::CastExpr)
    lint.warn(Warning::NonLiteralNullConversion, value.range,
              "this zero becomes a null pointer; write 'NULL' if that is meant");
}

bool yieldsLiteral(const Expr& value) {
  if (value.is(ExprKind::Conditional))
    return yieldsLiteral(*value.as<ConditionalExpr>().whenTrue) ||
           yieldsLiteral(*value.as<ConditionalExpr>().whenFalse);
  return value.is(ExprKind::Decay) && value.operand()->is(ExprKind::String);
}

/// Through a `const char **` that was a `char **`, a constant could be stored where it can be changed.
bool dropsQualifier(const Type& source, const Type& target, bool isConstAbove = true) {
  constexpr QualifierSet counted = constQualifier | volatileQualifier;
  if ((source.qualifiers & ~target.qualifiers & counted) != 0 ||
      (!isConstAbove && target.isConst() && !source.isConst()))
    return true;
  return source.isPointer() && target.isPointer() &&
         dropsQualifier(*source.base, *target.base, isConstAbove && target.isConst());
}

void lintPointerCast(const LintContext& lint, const Site& site, const Type& from, const Type& to) {
  const Type& source = *from.base;
  const Type& target = *to.base;
  if (source.isFunction() && target.isFunction()) {
    // `void (*)(void)` stands for any function.
    const auto isExact = [](const Type& type) {
      return type.hasPrototype && !type.isVariadic && (!type.base->isVoid() || !type.parameters.empty());
    };
    const auto travelAlike = [word = lint.sema.types.intType()->size](const Type* one, const Type* other) {
      return one->isInteger() ? other->isInteger() &&
                                    (one->size == other->size || std::max(one->size, other->size) <= word)
                              : one->kind == other->kind;
    };
    if (isExact(source) && isExact(target) &&
        !(travelAlike(source.base, target.base) &&
          std::ranges::equal(source.parameters, target.parameters, travelAlike)))
      lint.warn(Warning::CastFunctionType, site, "cast between incompatible function types {} and {}",
                quoted(&from), quoted(&to));
    return;
  }
  if (lint.wants(Warning::CastQual) && dropsQualifier(source, target))
    lint.warn(Warning::CastQual, site, "cast from {} to {} drops a qualifier", quoted(&from), quoted(&to));
  if (lint.wants(Warning::CastAlign) && source.isComplete && target.isComplete &&
      target.alignment > source.alignment)
    lint.warn(Warning::CastAlign, site, "cast from {} to {} raises the alignment from {} to {}",
              quoted(&from), quoted(&to), source.alignment, target.alignment);
}

}  // namespace

void lintConversion(const LintContext& lint, const Expr& value, const Type& type) {
  const Type& from = *value.type;
  if (type.isPointer()) {
    if (value.isUnaligned()) lintPackedAddress(lint, value, *type.base);
    if (value.is(ExprKind::Call) && from.isPointer() && from.base->isVoid()) lintBlockSize(lint, value, type);
    if (from.isInteger()) lintNullSpelling(lint, value);
    if (lint.wants(Warning::WriteStrings) && yieldsLiteral(value) && !type.base->isConst())
      lint.warn(Warning::WriteStrings, value.range,
                "a string literal becomes {}, through which it could be changed", quoted(&type));
    return;
  }
  if (type.isBool() && value.is(ExprKind::Decay) && value.operand()->is(ExprKind::Variable) &&
      !isInMacro(value.range.first)) {
    const Symbol& symbol = *value.operand()->symbol();
    if (!mayBeWeak(lint, symbol))
      lint.warn(Warning::Address, value.range, "the address of '{}' is always true", symbol.text());
  }
  if (type.isBool() && value.is(ExprKind::Floating) && value.range.first == value.range.last &&
      !isInMacro(value.range.first) && !value.isZero() && value.exactFloating() != 1)
    warnOfConversion(lint, Warning::LiteralConversion, value, type, "changes the value to true");
  if (&from == &type || !from.isReal() || !type.isReal() || type.isBool()) return;
  if (from.isFloating()) return lintFloatingConversion(lint, value, type);
  if (type.isInteger()) return lintIntegerConversion(lint, value, type);
  if (value.is(ExprKind::Integer) && isRounded(value, type))
    warnOfConversion(lint, Warning::ImplicitConstIntFloatConversion, value, type,
                     fmt::format("rounds {}", decimalText(value.integer())));
  if (lint.wants(Warning::Conversion) && !value.isConstant() &&
      !rangeOfBits(significantBits(type) + 1, true).contains(likelyRangeOf(value)))
    warnOfConversion(lint, Warning::Conversion, value, type, "can lose precision");
}

void lintOperandConversions(const LintContext& lint, const Expr& operation) {
  const bool isArithmetic = operation.is(ExprKind::Arithmetic) && !isShift(operation.op);
  if (!isArithmetic && !(operation.is(ExprKind::Compare) && operation.left()->type->isFloating())) return;
  for (const Expr* operand : {operation.left(), operation.right()}) {
    if (operand->is(ExprKind::Convert) && (operand->traits & Expr::writtenCast) == 0)
      lintConversion(lint, *operand->operand(), *operand->type);
  }
}

void lintRoundedOperand(const LintContext& lint, const syntax::BinaryExpr& binary, const Type& type) {
  for (const syntax::Expr* operand : {binary.left, binary.right}) {
    const Expr& value = lint.checked(*operand);
    if (value.is(ExprKind::Integer) && isRounded(value, type))
      lint.warn(Warning::ImplicitConstIntFloatConversion, siteOf(binary), "{} cannot hold {} exactly",
                quoted(&type), decimalText(value.integer()));
  }
}

/// Sema lets a constant change its sign, since a pattern of bits often does. A decimal number is no such
/// pattern.
void lintStoredLiteral(const LintContext& lint, const syntax::Expr& value, const Type& type) {
  const auto* number = value.tryAs<syntax::NumberExpr>();
  if (number == nullptr || !type.isInteger() || !type.isSigned || number->spelling.starts_with('0') ||
      isInMacro(value.range.first))
    return;
  const Wide given = lint.constantOf(value).value_or(0);
  const Type& from = lint.typeOf(value);
  if (lint.wants(Warning::LiteralConversion) && from.isSigned && from.size > type.size &&
      !fitsIn(given, &type) && given <= lowMask(type.width()))
    lint.warn(Warning::ConstantConversion, value.range, "{} becomes {} in {}", decimalText(given),
              decimalText(wrapTo(given, &type)), quoted(type.unqualified));
}

void lintCast(const LintContext& lint, const syntax::CastExpr& cast) {
  const Expr& result = lint.checked(cast);
  if (!result.is(ExprKind::Convert) || !result.type->isPointer()) return;
  const Type& from = *result.operand()->type;
  const Site site(cast.range.first, cast.operand->range);
  if (from.isPointer()) lintPointerCast(lint, site, from, *result.type);
}

}  // namespace cem
