#include "sema/check/declarations/enumerations.h"

#include <algorithm>

#include "sema/check/declarations/attributes.h"
#include "sema/check/declarations/declarations.h"
#include "sema/check/declarations/records.h"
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

Symbol* declareEnumerator(Sema& sema, syntax::Name name, Wide value) {
  const Type* type = sema.types.intType();
  if (!fitsIn(value, type)) {
    const Type* wider = sema.dialect.isoC ? typeHolding(sema, value, value, IntegerRank::Int) : nullptr;
    if (wider == nullptr)
      sema.diagnostics.warning(Warning::Overflow, name.location, "the value {} of '{}' does not fit in 'int'",
                               decimalText(value), name.text());
    if (wider != nullptr) {
      sema.diagnostics.warning(Warning::Pedantic, name.location,
                               "an enumerator that does not fit in 'int' is an extension");
      type = wider;
    }
  }
  const Expr* constant = sema.permanent.make<IntegerExpr>(sema.build.integer(value, type)->as<IntegerExpr>());
  auto* symbol = sema.permanent.make<Symbol>(Symbol{.kind = SymbolKind::Enumerator,
                                                    .location = name.location,
                                                    .name = name.identifier,
                                                    .type = type,
                                                    .constant = constant});
  bindUnique(sema, symbol);
  return symbol;
}

}  // namespace

const Type* resolveEnumeration(Sema& sema, const syntax::EnumType& enumeration) {
  Tag* tag = resolveTag(sema, TagKind::Enum, enumeration.tag, enumeration.range.first,
                        enumeration.hasBody ? TagUse::Definition : TagUse::Reference);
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

  const std::span<Symbol*> constants = sema.permanent.makeArray<Symbol*>(enumeration.enumerators.size());
  Wide next = 0;
  Wide least = 0;
  Wide greatest = 0;
  tag->isBeingDefined = true;
  for (std::size_t index = 0; index < constants.size(); ++index) {
    const syntax::Enumerator& enumerator = enumeration.enumerators[index];
    const Expr* given = enumerator.value != nullptr
                            ? checkIntegerConstant(sema, *enumerator.value, "the value of an enumerator")
                            : nullptr;
    constants[index] = declareEnumerator(sema, enumerator.name, given != nullptr ? given->integer() : next);
    constants[index]->flags = readAttributes(sema, enumerator.attributes).flags;
    const Wide value = constants[index]->constant->integer();
    least = std::min(least, value);
    greatest = std::max(greatest, value);
    next = value + 1;
  }
  tag->isBeingDefined = false;

  const AttributeSet attributes = readAttributes(sema, enumeration.attributes);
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

  for (Symbol* constant : constants) {
    if (constant->type->kind != TypeKind::Int || sema.dialect.restricted) constant->type = tag->type;
  }
  tag->enumerators = constants;
  return tag->type;
}

}  // namespace cem
