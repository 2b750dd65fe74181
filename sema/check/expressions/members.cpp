#include "sema/check/expressions/members.h"

#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/names.h"
#include "sema/check/expressions/operators.h"
#include "sema/vectors/lanes.h"

namespace cem {
namespace {

/// Null if the record has no such member.
Expr* selectMember(Sema& sema, Expr* object, const Identifier* name) {
  if (!object->type->isRecord() || !object->type->isComplete) return nullptr;
  for (;;) {
    const Member* member = object->type->tag->find(name);
    if (member == nullptr) return nullptr;
    object = sema.build.member(object, *member);
    if (member->name == name) return object;
  }
}

/// Before 1979 a member was just an offset and a type, which any address could take. Null where the name does
/// not mean one offset.
Expr* selectForeignMember(Sema& sema, Expr* operand, const syntax::MemberExpr& selection) {
  const auto [first, end] = sema.allMembers.equal_range(selection.member.identifier);
  const bool hasAddress = selection.isArrow ? operand->type->isSimple() && !operand->type->isFloating()
                                            : operand->isLvalue() && operand->bitField() == nullptr;
  if (first == end || !hasAddress) return nullptr;
  const Member& member = *first->second;
  for (auto other = first; other != end; ++other) {
    const Member& rival = *other->second;
    if (rival.offset != member.offset || rival.bitShift != member.bitShift ||
        rival.bitWidth != member.bitWidth || rival.type->size != member.type->size) {
      return sema.fail(selection.member.location,
                       "'{}' is not a member of {}, and is ambiguous among the other structs",
                       selection.member.text(), quoted(operand->type));
    }
  }
  sema.diagnostics.warning(
      Warning::ForeignMember, {selection.member.location, operand->range},
      "'{}' is a member of another struct, not of {}", selection.member.text(),
      quoted(selection.isArrow && operand->type->isPointer() ? operand->type->base : operand->type));
  Expr* address = selection.isArrow ? operand : sema.build.addressOf(operand);
  return sema.build.member(sema.build.dereference(sema.build.convert(address, sema.types.voidPointer())),
                           member);
}

[[gnu::noinline]] Expr* checkOddMember(Sema& sema, Expr* operand, const syntax::MemberExpr& selection) {
  const Type* type = operand->type;
  if (type->isError()) return operand;
  if (Expr* foreign = selectForeignMember(sema, operand, selection)) return foreign;
  const Site site(selection.member.location, operand->range);
  const Type* record = type->isPointer() ? type->base : type;
  if (record->isError()) return sema.build.error();
  if (!record->isRecord()) {
    return sema.fail(site, "'{}' needs {}a struct or union, not {}", selection.isArrow ? "->" : ".",
                     selection.isArrow ? "a pointer to " : "", quoted(type));
  }
  if (type->isPointer() != selection.isArrow) {
    return sema.fail(site, "{} is {}a pointer; did you mean to use '{}'?", quoted(type),
                     selection.isArrow ? "not " : "", selection.isArrow ? "." : "->");
  }
  reportMissingMember(sema, record, selection.member);
  return sema.build.error();
}

void warnOfIndex(Sema& sema, const Expr* pointer, const Expr* index) {
  if (index->type->kind == TypeKind::Char && !index->isConstant()) {
    sema.diagnostics.warning(Warning::CharSubscripts, index->range, "array subscript has type 'char'");
  }
  if (!index->isConstant() || !pointer->is(ExprKind::Decay) || !pointer->operand()->is(ExprKind::Variable))
    return;
  const Type* array = pointer->operand()->type;
  // The element just past the end may be named for its address.
  if (sema.unevaluatedDepth == 0 && array->length > 0 &&
      (index->integer() < 0 || index->integer() > array->length)) {
    sema.diagnostics.warning(Warning::ArrayBounds, index->range, "index {} is outside an array of type {}",
                             decimalText(index->integer()), quoted(array));
  }
}

Expr* selectElement(Sema& sema, Expr* pointer, Expr* index, SourceLoc location) {
  if (pointer->isError() || index->isError()) return sema.build.error();
  if (index->type->isPointer()) std::swap(pointer, index);
  if (!pointer->type->isPointer())
    return sema.fail(pointer->range, "subscripted value has type {}, which is not an array or a pointer",
                     quoted(pointer->type));
  if (!index->type->isInteger())
    return sema.fail(index->range, "array subscript has type {}, which is not an integer",
                     quoted(index->type));
  if (pointer->type->base->isFunction())
    return sema.fail(pointer->range, "cannot subscript a pointer to a function");
  warnOfIndex(sema, pointer, index);
  return applyDereference(sema, applyBinary(sema, BinaryOp::Add, pointer, index, location), location);
}

}  // namespace

void reportMissingMember(Sema& sema, const Type* record, syntax::Name name) {
  if (!record->isComplete) {
    sema.diagnostics.error(name.location, "cannot select '{}' from the incomplete type {}", name.text(),
                           quoted(record));
    sema.diagnostics.note(record->tag->location, "{} is declared here", quoted(record->tag->type));
    return;
  }
  SpellingSuggester hint(name.text());
  for (const Member& member : record->tag->members) {
    if (member.isPadding() && member.type->isError()) return;
    if (member.name != nullptr) hint.consider(member.name->name());
  }
  sema.diagnostics.error(name.location, "no member named '{}' in {}{}", name.text(),
                         quoted(record->unqualified), suggestionText(hint));
}

Expr* checkMember(Sema& sema, const syntax::MemberExpr& selection) {
  Expr* operand = checkExpression(sema, *selection.object);
  if (selection.isArrow) operand = valueOf(sema, operand);
  if (operand->type->isPointer() == selection.isArrow) {
    Expr* object = selection.isArrow ? sema.build.dereference(operand) : operand;
    if (Expr* member = selectMember(sema, object, selection.member.identifier)) {
      if (member->is(ExprKind::Member) && member->as<MemberExpr>().member->isDeprecated) [[unlikely]]
        sema.diagnostics.warning(Warning::DeprecatedDeclarations, selection.member.location,
                                 "'{}' is deprecated", selection.member.text());
      return member;
    }
  }
  return checkOddMember(sema, operand, selection);
}

Expr* checkIndex(Sema& sema, const syntax::IndexExpr& subscript) {
  Expr* array = checkValue(sema, *subscript.array);
  if (array->type->isVector()) array = sema.build.decay(laneArray(sema, array));
  return selectElement(sema, array, checkValue(sema, *subscript.index), subscript.range.last);
}

Expr* checkOffsetof(Sema& sema, const syntax::OffsetofExpr& query) {
  Expr* object = sema.build.dereference(
      sema.build.integer(0, sema.types.pointerTo(resolveTypeName(sema, *query.type).type)));
  for (const syntax::Designator& step : query.path) {
    if (object->isError()) return object;
    if (step.member ? !object->type->isRecord() : !object->type->isArray()) {
      return sema.fail(step.range, "offsetof needs {} here, not {}",
                       step.member ? "a struct or union" : "an array", quoted(object->type));
    }
    if (!step.member) {
      object = selectElement(sema, valueOf(sema, object), checkValue(sema, *step.index), step.range.first);
    } else if (Expr* member = selectMember(sema, object, step.member.identifier)) {
      object = member;
    } else {
      reportMissingMember(sema, object->type, step.member);
      return sema.build.error();
    }
  }
  if (object->bitField() != nullptr) return sema.fail(query.range, "cannot take the offset of a bit-field");
  return object->isError()
             ? object
             : sema.build.cast(applyAddressOf(sema, object, query.range.first), sema.types.sizeType());
}

}  // namespace cem
