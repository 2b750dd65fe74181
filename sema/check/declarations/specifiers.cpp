// The type that declaration specifiers name.

#include <bit>

#include "sema/builtins/builtins.h"
#include "sema/check/declarations/enumerations.h"
#include "sema/check/declarations/records.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/type_queries.h"

namespace cem {
namespace {

using syntax::Primitive;

/// The integer type that the keywords name, or Error.
TypeKind integerKind(std::uint32_t keywords) {
  constexpr std::uint32_t signs = bit(Primitive::Signed) | bit(Primitive::Unsigned);
  const std::uint32_t sign = keywords & signs;
  if (sign == signs) return TypeKind::Error;
  const auto either = [&](TypeKind signedKind, TypeKind unsignedKind) {
    return sign == bit(Primitive::Unsigned) ? unsignedKind : signedKind;
  };
  const std::uint32_t rest = keywords & ~signs;
  if (rest == bit(Primitive::Char))
    return sign == 0 ? TypeKind::Char : either(TypeKind::SignedChar, TypeKind::UnsignedChar);
  if (rest == bit(Primitive::Int128)) return either(TypeKind::Int128, TypeKind::UnsignedInt128);
  switch (rest & ~bit(Primitive::Int)) {
    case 0: return either(TypeKind::Int, TypeKind::UnsignedInt);
    case bit(Primitive::Short): return either(TypeKind::Short, TypeKind::UnsignedShort);
    case bit(Primitive::Long): return either(TypeKind::Long, TypeKind::UnsignedLong);
    case bit(Primitive::LongLong):
    case bit(Primitive::LongLong) | bit(Primitive::Long):
      return either(TypeKind::LongLong, TypeKind::UnsignedLongLong);
    default: return TypeKind::Error;
  }
}

/// Null where the model lacks the type.
const Type* realPrimitive(Sema& sema, std::uint32_t keywords) {
  TypeTable& types = sema.types;

  switch (keywords) {
    case bit(Primitive::Void): return types.voidType();
    case bit(Primitive::Bool): return types.basic(TypeKind::Bool);
    case bit(Primitive::Float): return types.basic(TypeKind::Float);
    case bit(Primitive::Double): return types.basic(TypeKind::Double);
    case bit(Primitive::Long) | bit(Primitive::Float):
      return types.basic(sema.dialect.isoC ? TypeKind::Error : TypeKind::Double);
    case bit(Primitive::Long) | bit(Primitive::Double): return types.basic(TypeKind::LongDouble);
    case bit(Primitive::Float16):
    case bit(Primitive::Float32):
    case bit(Primitive::Float64):
    case bit(Primitive::Float32x):
    case bit(Primitive::Float64x):
    case bit(Primitive::Float128):
      return types.interchangeFloat(static_cast<Primitive>(std::countr_zero(keywords)));
    case bit(Primitive::VaList): return vaListType(sema);
    default: return types.basic(integerKind(keywords));
  }
}

const Type* resolveBitPrecise(Sema& sema, const syntax::PrimitiveType& primitive) {
  const std::uint32_t sign = primitive.keywords & ~bit(Primitive::BitInt);
  const bool isSigned = sign != bit(Primitive::Unsigned);
  if (isSigned && sign != 0 && sign != bit(Primitive::Signed))
    return sema.fail(primitive.range, "these keywords do not combine into a type")->type;
  const Expr* width = checkIntegerConstant(sema, *primitive.width, "the width of a '_BitInt'");
  if (width == nullptr) return sema.types.error();
  const unsigned least = isSigned ? 2 : 1;
  const unsigned most =
      sema.types.basic(sema.model.machine().hasQuadTypes ? TypeKind::Int128 : TypeKind::LongLong)->bits();
  if (width->integer() >= least && width->integer() <= most)
    return sema.types.bitPrecise(static_cast<unsigned>(width->integer()), isSigned);
  return sema
      .fail(primitive.width->range, "{} '_BitInt' can have from {} to {} bits on this model, not {}",
            isSigned ? "a signed" : "an unsigned", least, most, decimalText(width->integer()))
      ->type;
}

const Type* resolvePrimitive(Sema& sema, const syntax::PrimitiveType& primitive) {
  if (primitive.width != nullptr) return resolveBitPrecise(sema, primitive);
  if (primitive.keywords == bit(Primitive::AutoType)) return nullptr;
  const std::uint32_t keywords = primitive.keywords & ~bit(Primitive::Complex);
  const bool isComplex = keywords != primitive.keywords;
  const Type* type = realPrimitive(sema, isComplex && keywords == 0 ? bit(Primitive::Double) : keywords);
  if (type == nullptr)
    return sema.fail(primitive.range, "this floating type is not supported on this model")->type;
  if (type->isError() || (isComplex && (type->isBool() || !type->isReal()))) {
    return sema.fail(primitive.range, "these keywords do not combine into a type")->type;
  }
  const bool exists = sema.model.machine().hasQuadTypes || type->kind == TypeKind::LongDouble ||
                      (type->isFloating() && sema.model.machine().hasQuadFloat);
  if (type->size == quadMeasure.size && !exists) {
    return sema.fail(primitive.range, "{} is not supported on this model", quoted(type))->type;
  }
  if (sema.dialect.restricted && (keywords & bit(Primitive::Unsigned)) != 0 &&
      type->kind != TypeKind::UnsignedInt) {
    sema.diagnostics.warning(Warning::Restricted, primitive.range, "{} is not in 1978 C", quoted(type));
  }
  return isComplex ? sema.types.complexOf(type) : type;
}

const Type* resolveTypedefName(Sema& sema, syntax::Name name) {
  Symbol* symbol = name.identifier->symbol;
  if (symbol == nullptr || symbol->kind != SymbolKind::Typedef) {
    if (symbol == nullptr || !symbol->type->isError())
      sema.diagnostics.error(name.location, "unknown type name '{}'", name.text());
    return sema.types.error();
  }
  symbol->isUsed = true;
  if (symbol->flags.has(Flag::Deprecated))
    sema.diagnostics.warning(Warning::DeprecatedDeclarations, name.location, "'{}' is deprecated",
                             name.text());
  return symbol->type;
}

const Type* resolveInnerTypeName(Sema& sema, const syntax::TypeName& name) {
  const auto [type, sizes] = resolveTypeName(sema, name);
  if (sizes != nullptr) sema.pendingSizes = sema.build.sequence(sema.pendingSizes, sizes);
  return type;
}

const Type* resolveTypeof(Sema& sema, const syntax::TypeofType& query) {
  if (query.type != nullptr) return resolveInnerTypeName(sema, *query.type);
  Expr* operand = checkUnevaluated(sema, *query.expression);
  if (operand->bitField() != nullptr)
    return sema.fail(operand->range, "cannot apply 'typeof' to a bit-field")->type;
  if (operand->type->isVariablyModified)
    sema.pendingSizes = sema.build.sequence(sema.pendingSizes, valueOf(sema, operand));
  return operand->type;
}

const Type* withoutQualifiers(Sema& sema, const Type* type) {
  if (!type->isArray() || type->qualifiers == 0) return type->unqualified;
  const Type* element = withoutQualifiers(sema, type->base);
  if (type->hasVariableSize()) return sema.types.variableArrayOf(element, type->sizeVariable, type->length);
  return type->isComplete ? sema.types.arrayOf(element, type->length) : sema.types.incompleteArrayOf(element);
}

const Type* addQualifier(Sema& sema, const Type* type, syntax::WrittenQualifier written) {
  const Type* element = type;
  while (element->isArray()) element = element->base;
  if (written.qualifier == syntax::Qualifier::Restrict && !element->isPointer() && !type->isError()) {
    sema.diagnostics.error(written.location, "'restrict' needs a pointer, not {}", quoted(type));
    return type;
  }
  if (written.qualifier == syntax::Qualifier::Restrict && element->isPointer() && element->base->isFunction())
    sema.diagnostics.error(written.location, "'restrict' needs a pointer to an object, not {}", quoted(type));
  if (written.qualifier == syntax::Qualifier::Atomic && (type->isArray() || type->isFunction())) {
    sema.diagnostics.error(written.location, "'_Atomic' cannot be applied to {}", quoted(type));
    return type;
  }
  if (written.qualifier == syntax::Qualifier::Flash) {
    if (sema.model.devices().hasProgramMemory)
      return sema.types.qualified(type, flashQualifier | constQualifier);
    sema.diagnostics.error(written.location, "'__flash' needs a model with program memory, as 'avr' is");
    return type;
  }
  static_assert(atomicQualifier == 1U << static_cast<unsigned>(syntax::Qualifier::Atomic));
  return sema.types.qualified(type,
                              static_cast<QualifierSet>(1U << static_cast<unsigned>(written.qualifier)));
}

const Type* resolveAtomic(Sema& sema, const syntax::AtomicType& atomic) {
  const Type* type = resolveInnerTypeName(sema, *atomic.type);
  if (type->qualifiers != 0 && !type->isArray())
    sema.diagnostics.error(atomic.type->range, "'_Atomic(...)' cannot be applied to the qualified type {}",
                           quoted(type));
  return addQualifier(sema, type, {syntax::Qualifier::Atomic, atomic.range.first});
}

const Type* resolveSpecifierType(Sema& sema, const syntax::Type& type, bool standsAlone) {
  using syntax::Kind;
  switch (type.kind) {
    case Kind::PrimitiveType: return resolvePrimitive(sema, type.as<syntax::PrimitiveType>());
    case Kind::NamedType: return resolveTypedefName(sema, type.as<syntax::NamedType>().name);
    case Kind::RecordType: return resolveRecord(sema, type.as<syntax::RecordType>(), standsAlone);
    case Kind::EnumType: return resolveEnumeration(sema, type.as<syntax::EnumType>());
    case Kind::TypeofType: {
      const Type* named = resolveTypeof(sema, type.as<syntax::TypeofType>());
      return type.as<syntax::TypeofType>().isUnqualified ? withoutQualifiers(sema, named) : named;
    }
    case Kind::AtomicType: return resolveAtomic(sema, type.as<syntax::AtomicType>());
    default: return sema.fail(type.range, "a derived type cannot stand among the specifiers")->type;
  }
}

}  // namespace

const Type* applyQualifiers(Sema& sema, const Type* type, syntax::Qualifiers qualifiers) {
  for (const syntax::WrittenQualifier& written : qualifiers) type = addQualifier(sema, type, written);
  return type;
}

const Type* resolveSpecifiers(Sema& sema, const syntax::Specifiers& specifiers, SourceLoc start,
                              bool standsAlone) {
  if (specifiers.isErroneous) return sema.types.error();
  if (specifiers.type == nullptr && sema.warnsOfOldC() && !standsAlone)
    sema.diagnostics.warning(Warning::ImplicitInt, start, "type specifier missing, defaults to 'int'");
  const Type* type = specifiers.type != nullptr ? resolveSpecifierType(sema, *specifiers.type, standsAlone)
                                                : sema.types.intType();
  if (type == nullptr) return nullptr;
  if (sema.observer != nullptr) sema.observer->onSpecifiers(specifiers, *type, standsAlone);
  return applyQualifiers(sema, type, specifiers.qualifiers);
}

}  // namespace cem
