#include "sema/check/declarations/enumerations.h"

#include <algorithm>

#include "sema/check/declarations/attributes.h"
#include "sema/check/declarations/compatible_tags.h"
#include "sema/check/declarations/declarations.h"
#include "sema/check/declarations/records.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/expressions.h"
#include "sema/constants/folding.h"

namespace cem {
namespace {

/// The first type from `lowest` on that holds both values, or null. As in GNU C, it is unsigned if it can be.
const Type* typeHolding(const Sema& sema, Wide least, Wide greatest, IntegerRank lowest) {
  using enum IntegerRank;
  for (const IntegerRank rank : {Char, Short, Int, Long, LongLong}) {
    const Type* type = sema.types.integer(rank, least < 0);
    if (rank >= lowest && fitsIn(least, type) && fitsIn(greatest, type)) return type;
  }
  return nullptr;
}

/// `enum e : type` is complete at once, and each of its declarations must give the same type (C23 6.7.3.3).
void fixUnderlyingType(Sema& sema, Tag& tag, const syntax::TypeName& written) {
  const Type* type = resolveTypeName(sema, written).type->unqualified;
  if (!type->isInteger() || type->isEnum() || type->isBitPrecise()) {
    if (!type->isError())
      sema.diagnostics.error(written.range, "{} cannot be the underlying type of an enum", quoted(type));
    type = sema.types.intType();
  }
  if (!tag.type->isComplete) {
    tag.hasFixedType = true;
    TypeTable::completeEnum(tag, sema.types.basic(type->kind));
  } else if (!tag.hasFixedType || tag.type->kind != type->kind) {
    sema.diagnostics.error(written.range, "{} was declared {}", quoted(tag.type),
                           tag.hasFixedType ? "with another underlying type" : "without an underlying type");
  }
}

/// The type that an enumerator has until its list ends. `given` is that of its expression, or of the
/// enumerator before it.
const Type* enumeratorType(Sema& sema, const Tag& tag, syntax::Name name, Wide value, const Type* given) {
  if (tag.hasFixedType) {
    if (!fitsIn(value, tag.type) || (tag.type->isBool() && value > 1)) {
      sema.diagnostics.error(name.location, "the value {} of '{}' does not fit in {}", decimalText(value),
                             name.text(), quoted(sema.types.basic(tag.type->kind)));
    }
    return tag.type;
  }
  const Type* type = sema.types.intType();
  if (!fitsIn(value, type)) {
    if (sema.dialect.hasC23() && fitsIn(value, given)) return given;
    const Type* wider = sema.dialect.isoC ? typeHolding(sema, value, value, IntegerRank::Int) : nullptr;
    if (wider == nullptr)
      sema.diagnostics.warning(sema.diagnostics.kindOfBreach(Warning::Overflow), name.location,
                               "the value {} of '{}' does not fit in 'int'", decimalText(value), name.text());
    if (wider != nullptr) {
      if (!sema.dialect.hasC23())
        sema.diagnostics.warning(Warning::Pedantic, name.location,
                                 "an enumerator that does not fit in 'int' is an extension");
      type = wider;
    }
  }
  return type;
}

Symbol* declareEnumerator(Sema& sema, const Tag& tag, syntax::Name name, Wide value, const Type* given) {
  const Type* type = enumeratorType(sema, tag, name, value, given);
  const Expr* constant = sema.permanent.make<IntegerExpr>(sema.build.integer(value, type)->as<IntegerExpr>());
  auto* symbol = sema.permanent.make<Symbol>(Symbol{.kind = SymbolKind::Enumerator,
                                                    .location = name.location,
                                                    .name = name.identifier,
                                                    .type = type,
                                                    .constant = constant});
  isRedefinition(tag) ? sema.scopes.bind(symbol) : bindUnique(sema, symbol);
  return symbol;
}

std::span<Symbol*> declareEnumerators(Sema& sema, Tag& tag, syntax::List<syntax::Enumerator> enumerators) {
  const std::span<Symbol*> constants = sema.permanent.makeArray<Symbol*>(enumerators.size());
  Wide next = 0;
  const Type* type = sema.types.intType();
  tag.isBeingDefined = true;
  for (std::size_t index = 0; index < constants.size(); ++index) {
    const syntax::Enumerator& enumerator = enumerators[index];
    const Expr* given = enumerator.value != nullptr
                            ? checkIntegerConstant(sema, *enumerator.value, "the value of an enumerator")
                            : nullptr;
    Symbol* constant = given != nullptr
                           ? declareEnumerator(sema, tag, enumerator.name, given->integer(), given->type)
                           : declareEnumerator(sema, tag, enumerator.name, next, type);
    constant->flags = readAttributes(sema, enumerator.attributes).flags;
    constants[index] = constant;
    next = static_cast<Wide>(static_cast<UnsignedWide>(constant->constant->integer()) + 1);
    type = constant->type;
  }
  tag.isBeingDefined = false;
  return constants;
}

void chooseUnderlyingType(Sema& sema, Tag* tag, std::span<Symbol*> constants,
                          const AttributeSet& attributes) {
  Wide least = 0;
  Wide greatest = 0;
  for (const Symbol* constant : constants) {
    least = std::min(least, constant->constant->integer());
    greatest = std::max(greatest, constant->constant->integer());
  }
  const bool isShort = attributes.flags.has(Flag::Packed) || sema.model.hasShortEnums;
  const Type* underlying = typeHolding(sema, least, greatest, isShort ? IntegerRank::Char : IntegerRank::Int);
  if (underlying == nullptr)
    sema.diagnostics.error(tag->location, "no integer type holds all the values of {}", quoted(tag->type));
  if (underlying == nullptr || !sema.dialect.isoC) underlying = sema.types.intType();
  if (const Type* moded = withMode(sema, underlying, attributes.mode); moded->isInteger()) underlying = moded;
  if (attributes.mode && !(fitsIn(least, underlying) && fitsIn(greatest, underlying)))
    sema.diagnostics.error(attributes.mode.location, "the mode '{}' is too small for the values of {}",
                           attributes.mode.text(), quoted(tag->type));
  if (attributes.alignment != 0) underlying = sema.types.aligned(underlying, attributes.alignment);
  TypeTable::completeEnum(*tag, underlying);

  const bool allFitInt = fitsIn(least, sema.types.intType()) && fitsIn(greatest, sema.types.intType());
  const bool allHaveOwnType = sema.dialect.restricted || (sema.dialect.hasC23() && !allFitInt);
  for (Symbol* constant : constants) {
    if (constant->type->kind != TypeKind::Int || allHaveOwnType) constant->type = tag->type;
  }
}

}  // namespace

const Type* resolveEnumeration(Sema& sema, const syntax::EnumType& enumeration) {
  const TagUse mention = enumeration.underlying != nullptr ? TagUse::Declaration : TagUse::Reference;
  Tag* tag = resolveTag(sema, TagKind::Enum, enumeration.tag, enumeration.range.first,
                        enumeration.hasBody ? TagUse::Definition : mention);
  if (enumeration.underlying != nullptr) {
    fixUnderlyingType(sema, *tag, *enumeration.underlying);
  } else if (enumeration.hasBody && tag->hasFixedType) {
    sema.diagnostics.error(tag->location, "{} was declared with an underlying type", quoted(tag->type));
  }
  if (!enumeration.hasBody) {
    if (!tag->type->isComplete)
      sema.diagnostics.warning(Warning::Pedantic, enumeration.range,
                               "using an enum before its definition is an extension");
    return tag->type;
  }
  // In old C the tag of an enum is an ordinary identifier too.
  if (!sema.dialect.isoC && enumeration.tag) {
    bindUnique(
        sema,
        sema.permanent.make<Symbol>(Symbol{
            .kind = SymbolKind::Typedef, .location = tag->location, .name = tag->name, .type = tag->type}));
  }

  const std::span<Symbol*> constants = declareEnumerators(sema, *tag, enumeration.enumerators);
  const AttributeSet attributes = readAttributes(sema, enumeration.attributes);
  if (!tag->hasFixedType) chooseUnderlyingType(sema, tag, constants, attributes);
  tag->enumerators = constants;
  finishTag(sema, *tag, attributes.flags);
  if (sema.observer != nullptr) sema.observer->onEnumeration(*tag);
  return tag->type;
}

}  // namespace cem
