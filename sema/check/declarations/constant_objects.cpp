#include "sema/check/declarations/constant_objects.h"

#include <algorithm>
#include <cmath>

#include "sema/constants/folding.h"

namespace cem {
namespace {

bool suitsConstant(const Type* type) {
  if (type->isVariablyModified ||
      (type->qualifiers & (volatileQualifier | restrictQualifier | atomicQualifier)) != 0)
    return false;
  if (type->isArray()) return suitsConstant(type->base);
  return !type->isRecord() || std::ranges::all_of(type->tag->members, suitsConstant, &Member::type);
}

bool isNegative(const Expr* integer) { return integer->type->isSigned && integer->integer() < 0; }

bool keepsValue(const Expr* before, const Expr* after, const Member* bitField) {
  if (before->is(ExprKind::Floating))
    return std::isnan(before->floating()) || before->exactFloating() == after->exactFloating();
  if (after->is(ExprKind::Floating))
    return floatingToInteger(after->exactFloating(), before->type) == before->integer();
  const Wide stored = bitField != nullptr
                          ? truncated(after->integer(), bitField->bitWidth, after->type->isSigned)
                          : after->integer();
  return stored == before->integer() && isNegative(before) == isNegative(after);
}

}  // namespace

const Type* constantObjectType(Sema& sema, const Type* type, const syntax::Specifiers& specifiers) {
  if (specifiers.threadLocalLocation.isValid())
    sema.diagnostics.error(specifiers.threadLocalLocation, "a 'constexpr' object cannot be thread-local");
  if (!suitsConstant(type))
    return sema.fail(specifiers.constexprLocation, "a 'constexpr' object cannot have type {}", quoted(type))
        ->type;
  return sema.types.qualified(type, constQualifier);
}

void makeConstantObject(Sema& sema, Declared& declared, const syntax::Specifiers& specifiers,
                        const syntax::Declarator& declarator) {
  using syntax::Storage;
  if (declared.type->isFunction() || declared.storage == Storage::Typedef ||
      declared.storage == Storage::Extern)
    return sema.diagnostics.error(specifiers.constexprLocation,
                                  "'constexpr' can be applied only to the definition of an object");
  if (declarator.initializer == nullptr)
    sema.diagnostics.error(declarator.range, "a 'constexpr' object needs an initializer");
  declared.type = constantObjectType(sema, declared.type, specifiers);
  declared.storage = Storage::Static;
  declared.attributes.flags.add(Flag::Constexpr);
}

void requireExactValue(Sema& sema, Expr* value, Expr* converted, const Member* bitField) {
  const Type* type = converted->type;
  if (type->isPointer()) {
    if (!converted->isConstant() || !converted->isZero())
      sema.diagnostics.error(value->range, "a 'constexpr' pointer must be null");
  } else if (type->isInteger() && !value->type->isInteger() && !(type->isBool() && value->type->isNullptr)) {
    sema.diagnostics.error(value->range, "a 'constexpr' integer cannot be initialized with {}",
                           quoted(value->type));
  } else if (value->isConstant() && converted->isConstant() && !keepsValue(value, converted, bitField)) {
    sema.diagnostics.error(
        value->range, "the value of a 'constexpr' object is not exactly representable in {}", quoted(type));
  }
}

}  // namespace cem
