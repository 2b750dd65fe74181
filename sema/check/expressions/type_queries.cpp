#include "sema/check/expressions/type_queries.h"

#include <algorithm>

#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"

namespace cem {
namespace {

/// GNU C's `__alignof__` of a variable or a member takes its attributes into account.
std::uint32_t declaredAlignment(const syntax::Expr& written, const Expr* object) {
  if (const auto* name = withoutParentheses(written).tryAs<syntax::NameExpr>();
      name != nullptr && name->identifier->symbol != nullptr) {
    if (const std::uint32_t requested = name->identifier->symbol->alignment; requested != 0) return requested;
  }
  const Member* member = object->is(ExprKind::Member) ? object->as<MemberExpr>().member : nullptr;
  return member != nullptr ? member->alignment : object->type->alignment;
}

/// Checks the associations' types, and gives the index of the one that matches, or else of `default`.
std::optional<std::size_t> chooseAssociation(Sema& sema, const syntax::GenericExpr& selection,
                                             const Type* control) {
  std::optional<std::size_t> match;
  std::optional<std::size_t> fallback;
  std::vector<const Type*> seen;
  for (std::size_t index = 0; index < selection.associations.size(); ++index) {
    const syntax::GenericAssociation& association = selection.associations[index];
    if (association.type == nullptr) {
      if (fallback)
        sema.diagnostics.error(association.value->range, "duplicate 'default' in a generic selection");
      fallback = index;
      continue;
    }
    const Type* type = resolveTypeName(sema, *association.type).type;
    if (type->isError()) continue;
    if (!type->isComplete || type->isVariablyModified) {
      sema.diagnostics.error(association.type->range,
                             "{} in a generic association is not a complete type of fixed size",
                             quoted(type));
    } else if (std::ranges::any_of(seen, [&](const Type* earlier) { return areCompatible(earlier, type); }) ||
               (match && areCompatible(type, control))) {
      sema.diagnostics.error(association.type->range, "{} is compatible with an earlier generic association",
                             quoted(type));
    }
    seen.push_back(type);
    if (areCompatible(type, control)) match = index;
  }
  return match ? match : fallback;
}

}  // namespace

Expr* checkUnevaluated(Sema& sema, const syntax::Expr& expression) {
  const Deeper skipped(sema.unevaluatedDepth);
  return checkExpression(sema, expression);
}

Expr* checkMeasure(Sema& sema, const syntax::MeasureExpr& measure) {
  Expr* operand = measure.operand != nullptr ? checkUnevaluated(sema, *measure.operand) : nullptr;
  const auto [type, sizes] =
      operand != nullptr ? SizedType{operand->type, nullptr} : resolveTypeName(sema, *measure.type);
  const std::string_view word = measure.isAlignment ? "_Alignof" : "sizeof";
  if (type->isError()) return sema.build.error();
  if (operand != nullptr && operand->bitField() != nullptr)
    return sema.fail(measure.range, "cannot apply '{}' to a bit-field", word);
  const bool isMeasurable =
      type->isComplete || type->isVoid() || type->isFunction() || (measure.isAlignment && type->isArray());
  if (!isMeasurable)
    return sema.fail(measure.range, "cannot apply '{}' to the incomplete type {}", word, quoted(type));

  if (type->isVoid() || type->isFunction())
    sema.diagnostics.warning(Warning::PointerArith, measure.range, "'{}' of {} is a GNU extension", word,
                             quoted(type));
  if (type->isArray() && !type->isComplete && operand == nullptr)
    sema.diagnostics.warning(Warning::Pedantic, measure.range,
                             "ISO C does not allow the alignment of an incomplete type");
  if (operand != nullptr && !measure.isAlignment && operand->is(ExprKind::Variable) &&
      operand->symbol()->flags.has(Flag::ArrayParameter))
    sema.diagnostics.warning(Warning::SizeofArrayArgument, measure.range,
                             "'{}' is a parameter, so this is the size of {}, not of an array",
                             operand->symbol()->text(), quoted(type));

  const Type* result =
      sema.dialect.unsignedSizeof ? sema.types.basic(TypeKind::UnsignedInt) : sema.types.sizeType();
  if (measure.isAlignment)
    return sema.build.integer(
        operand != nullptr ? declaredAlignment(*measure.operand, operand) : type->alignment, result);
  // The CEM manual's void "takes no storage space".
  if (type->isVoid() && !sema.dialect.isoC) return sema.build.integer(0, result);
  Expr* size = sema.build.convert(sema.build.sizeOf(type), result);
  if (!type->hasVariableSize()) return size;
  return sema.build.sequence(operand != nullptr ? valueOf(sema, operand) : sizes, size);
}

Expr* checkGeneric(Sema& sema, const syntax::GenericExpr& selection) {
  const Type* control = valueOf(sema, checkUnevaluated(sema, *selection.control))->type;
  const std::optional<std::size_t> chosen = chooseAssociation(sema, selection, control);
  Expr* result = nullptr;
  for (std::size_t index = 0; index < selection.associations.size(); ++index) {
    const Deeper skipped(sema.unevaluatedDepth, index != chosen);
    Expr* value = checkExpression(sema, *selection.associations[index].value);
    if (index == chosen) result = value;
  }
  if (control->isError()) return sema.build.error();
  if (result != nullptr) return result;
  return sema.fail(selection.control->range, "{} is not compatible with any generic association",
                   quoted(control));
}

Expr* checkTypesCompatible(Sema& sema, const syntax::TypesCompatibleExpr& query) {
  const Type* left = resolveTypeName(sema, *query.left).type;
  return sema.build.truth(areCompatibleUnqualified(left, resolveTypeName(sema, *query.right).type));
}

}  // namespace cem
