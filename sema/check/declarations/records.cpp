#include "sema/check/declarations/records.h"

#include <algorithm>
#include <bit>

#include "sema/check/declarations/compatible_tags.h"
#include "sema/check/declarations/declarations.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/expressions.h"
#include "sema/vectors/vector_types.h"

namespace cem {
namespace {

void setBitWidth(Sema& sema, Member& member, const syntax::Expr& written) {
  const Expr* width = checkIntegerConstant(sema, written, "the width of a bit-field");
  const Type* type = std::exchange(member.type, sema.types.error());
  member.isBitField = member.name == nullptr;
  if (width == nullptr || type->isError()) return;
  const unsigned most = type->isBool() ? 1 : type->width();
  if (!type->isInteger() || !type->isComplete || type->isAtomic()) {
    sema.diagnostics.error(member.location, "a bit-field must have an integer type, not {}", quoted(type));
  } else if (width->integer() < 0 || width->integer() > most) {
    sema.diagnostics.error(written.range, "a bit-field of type {} can have from 0 to {} bits, not {}",
                           quoted(type), most, decimalText(width->integer()));
  } else if (width->isZero() && member.name != nullptr) {
    sema.diagnostics.error(written.range, "the bit-field '{}' has a name, so it cannot have zero width",
                           member.name->name());
  } else if (!sema.dialect.isoC && type->size > sema.model.wordSize()) {
    sema.diagnostics.error(member.location, "a bit-field's type must fit in a word, and {} does not",
                           quoted(type));
  } else {
    member.type = type;
    member.isBitField = true;
    member.bitWidth = static_cast<std::uint8_t>(width->integer());
  }
}

const Type* withoutSign(Sema& sema, const Type* type) {
  if (!type->isSigned || type->tag != nullptr) return type;
  const IntegerRank rank = type->kind == TypeKind::Int ? IntegerRank::Int : sema.model.leastRank(type->size);
  return sema.types.qualified(sema.types.integer(rank, false), type->qualifiers);
}

const Type* checkedMemberType(Sema& sema, const Type* type, SourceLoc location) {
  if (type->isFunction()) return sema.fail(location, "a member cannot be a function")->type;
  if (type->hasVariableSize())
    return sema.fail(location, "a member cannot be an array of variable length")->type;
  if (!type->isComplete && !type->isArray())
    return sema.fail(location, "the member has the incomplete type {}", quoted(type))->type;
  return type;
}

void checkMemberAlignment(Sema& sema, const Member& member, SourceRange written) {
  if (member.isBitField) {
    sema.diagnostics.error(written, "'_Alignas' cannot be applied to a bit-field");
  } else {
    checkAlignmentIsKept(sema, member.type, member.requestedAlignment, written);
  }
}

/// Stands for a member whose name a syntax error has hidden, so that uses of it are not errors too.
void addLostMember(Sema& sema) {
  sema.memberStack.push_back({.type = sema.types.error(), .isBitField = true});
}

void addMembers(Sema& sema, const syntax::Declaration& declaration) {
  const syntax::Specifiers& specifiers = declaration.specifiers;
  const Type* base = resolveSpecifiers(sema, specifiers, declaration.range.first);
  const AttributeSet shared = readSpecifierAttributes(sema, specifiers);
  if (specifiers.storage != syntax::Storage::None)
    sema.diagnostics.error(specifiers.storageLocation, "a member cannot have a storage class");
  if (declaration.declarators.empty()) {
    const auto* record = specifiers.type != nullptr ? specifiers.type->tryAs<syntax::RecordType>() : nullptr;
    const bool isAnonymous =
        (record != nullptr && (!record->tag || (sema.dialect.seventhEdition && record->hasBody))) ||
        (sema.options.hasMicrosoftMembers && base->isComplete);
    if (isAnonymous && base->isRecord()) {
      sema.memberStack.push_back({.type = base,
                                  .location = specifiers.type->range.first,
                                  .requestedAlignment = shared.alignment,
                                  .isPacked = shared.flags.has(Flag::Packed)});
    } else if (specifiers.isErroneous) {
      addLostMember(sema);
    } else {
      sema.diagnostics.warning(Warning::MissingDeclarations, specifiers.range,
                               "the declaration does not declare a member");
    }
  }
  for (const syntax::Declarator& declarator : declaration.declarators) {
    const AttributeSet attributes = readAttributes(sema, declarator.attributes, shared);
    const SourceLoc location = declarator.name ? declarator.name.location : declaration.range.first;
    const Type* type = checkedMemberType(
        sema, withTypeAttributes(sema, resolveDeclarator(sema, base, declarator), attributes), location);
    Member member{.name = declarator.name.identifier,
                  .type = type,
                  .location = location,
                  .requestedAlignment = attributes.alignment,
                  .isPacked = attributes.flags.has(Flag::Packed)};
    member.isDeprecated = attributes.flags.has(Flag::Deprecated);
    if (declarator.bitWidth != nullptr) setBitWidth(sema, member, *declarator.bitWidth);
    if (member.isBitField && sema.model.hasUnsignedBitFields && leavesSignOpen(specifiers))
      member.type = withoutSign(sema, member.type);
    if (!specifiers.alignments.empty()) checkMemberAlignment(sema, member, specifiers.alignments[0]->range);
    member.name != nullptr || member.isBitField ? sema.memberStack.push_back(member) : addLostMember(sema);
  }
}

std::size_t countNames(std::span<const Member> members) {
  std::size_t count = members.size();
  for (const Member& member : members) {
    if (member.isAnonymousRecord()) count += countNames(member.type->tag->members);
  }
  return count;
}

/// In V7 the structs of a union share the members that have one name and one offset.
bool repeatsSharedMember(const Sema& sema, const Tag& tag, const Member& member, const Member& firstHolder) {
  if (!sema.dialect.seventhEdition || !tag.isUnion() || !firstHolder.isAnonymousRecord()) return false;
  const Member& first = *firstHolder.type->tag->find(member.name);
  return first.offset == member.offset && first.type->size == member.type->size;
}

/// Enters `member`, or each name inside it if it is anonymous, as leading to `holder`.
void indexMember(Sema& sema, Tag& tag, const Member& member, const Member& holder) {
  if (member.isAnonymousRecord()) {
    for (const Member& inner : member.type->tag->members) indexMember(sema, tag, inner, holder);
  }
  if (member.name == nullptr) return;
  Tag::IndexEntry& entry = tag.index[tag.slotOf(member.name)];
  if (entry.member != nullptr) {
    if (repeatsSharedMember(sema, tag, member, *entry.member)) return;
    sema.diagnostics.error(member.location, "duplicate member '{}'", member.name->name());
    sema.diagnostics.note(entry.member->location, "previous declaration is here");
    return;
  }
  entry = {member.name, &holder};
}

void checkFlexibleArray(Sema& sema, Tag& tag, const Member& member) {
  tag.hasFlexibleArray = true;
  if (tag.isUnion()) {
    sema.diagnostics.error(member.location, "a union cannot have a flexible array member");
  } else if (&member != &tag.members.back()) {
    sema.diagnostics.error(member.location, "the flexible array member '{}' must be the last member",
                           member.name->name());
  } else if (tag.members.size() == 1) {
    sema.diagnostics.error(member.location, "the flexible array member '{}' cannot be the only member",
                           member.name->name());
  }
}

/// An enum with a fixed type is complete before it has its enumerators.
bool hasBody(const Tag& tag) { return tag.hasFixedType ? !tag.enumerators.empty() : tag.type->isComplete; }

bool holdsConst(const Type* type) {
  while (type->isArray()) type = type->base;
  return type->isConst() || (type->isRecord() && type->tag->hasConstMember);
}

}  // namespace

bool leavesSignOpen(const syntax::Specifiers& specifiers) {
  if (specifiers.type == nullptr) return true;
  if (const auto* primitive = specifiers.type->tryAs<syntax::PrimitiveType>())
    return (primitive->keywords & syntax::bit(syntax::Primitive::Signed)) == 0;
  const auto* named = specifiers.type->tryAs<syntax::NamedType>();
  return named != nullptr && named->name.identifier->symbol != nullptr &&
         named->name.identifier->symbol->isImplicit;
}

Tag* resolveTag(Sema& sema, TagKind kind, syntax::Name name, SourceLoc location, TagUse use) {
  if (!name) return sema.types.makeTag(kind, nullptr, location);
  Tag* known =
      use == TagUse::Reference ? name.identifier->tag : sema.scopes.ifInnermost(name.identifier->tag);
  if (known != nullptr && known->kind == kind &&
      (use != TagUse::Definition || (!hasBody(*known) && !known->isBeingDefined))) {
    if (use == TagUse::Reference && known->isDeprecated)
      sema.diagnostics.warning(Warning::DeprecatedDeclarations, name.location, "{} is deprecated",
                               quoted(known->type));
    if (use == TagUse::Definition) known->location = name.location;
    return known;
  }
  Tag* tag = sema.types.makeTag(kind, name.identifier, name.location);
  const bool mayRepeat = use == TagUse::Definition && sema.dialect.hasC23();
  if (known == nullptr || (mayRepeat && known->kind == kind && !known->isBeingDefined)) {
    if (sema.prototypeDepth > 0 && sema.dialect.isoC && !mayRepeat) {
      sema.diagnostics.warning(Warning::Visibility, name.location,
                               "{} is declared inside a parameter list, and is not visible outside it",
                               quoted(tag->type));
    }
    sema.scopes.bind(tag);
  } else if (known->kind != kind) {
    sema.diagnostics.error(name.location, "'{}' is the tag of {}, not of {}", name.text(),
                           quoted(known->type), quoted(tag->type));
    sema.diagnostics.note(known->location, "previous declaration is here");
  } else {
    sema.diagnostics.error(name.location, "redefinition of {}", quoted(known->type));
    sema.diagnostics.note(known->location, "previous definition is here");
  }
  return tag;
}

const Type* resolveRecord(Sema& sema, const syntax::RecordType& record, bool standsAlone) {
  const TagUse mention = standsAlone ? TagUse::Declaration : TagUse::Reference;
  Tag* tag = resolveTag(sema, record.isUnion ? TagKind::Union : TagKind::Struct, record.tag,
                        record.range.first, record.hasBody ? TagUse::Definition : mention);
  if (!record.hasBody) return tag->type;

  const std::size_t start = sema.memberStack.size();
  tag->isBeingDefined = true;
  for (const syntax::Stmt* item : record.members) {
    if (const auto* declaration = item->tryAs<syntax::Declaration>()) {
      addMembers(sema, *declaration);
    } else if (item->kind == syntax::Kind::ErrorStmt) {
      addLostMember(sema);
    } else {
      checkDeclaration(sema, *item);
    }
  }
  const AttributeSet attributes = readAttributes(sema, record.attributes);
  tag->isBeingDefined = false;
  tag->isTransparent = record.isUnion && attributes.flags.has(Flag::TransparentUnion);
  defineMembers(sema, *tag, std::span(sema.memberStack).subspan(start),
                {record.isUnion, attributes.flags.has(Flag::Packed), sema.packLimit, attributes.alignment});
  sema.memberStack.resize(start);
  finishTag(sema, *tag, attributes.flags);
  return tag->type;
}

void defineMembers(Sema& sema, Tag& tag, std::span<const Member> members, const RecordOptions& options) {
  tag.members = sema.permanent.copy(members);
  tag.index = sema.permanent.makeArray<Tag::IndexEntry>(std::bit_ceil((countNames(members) * 3 / 2) + 1));
  for (const Member& member : tag.members) {
    indexMember(sema, tag, member, member);
    if (!member.type->isComplete) checkFlexibleArray(sema, tag, member);
    tag.hasVolatileMember = tag.hasVolatileMember || member.type->holdsVolatile();
    tag.hasConstMember = tag.hasConstMember || holdsConst(member.type);
    if (sema.dialect.foreignMembers && member.name != nullptr) sema.allMembers.emplace(member.name, &member);
  }
  RecordLayout layout = layOut(tag.members, options, sema.model);
  if (layout.size > sema.model.greatestObjectSize()) {
    sema.diagnostics.error(tag.location, "{} is too large: an object can have {} bytes", quoted(tag.type),
                           sema.model.greatestObjectSize());
    layout.size = layout.alignment;
  }
  TypeTable::completeRecord(tag, layout.size, layout.alignment);
  if (sema.observer != nullptr) sema.observer->onRecord(tag, options);
}

}  // namespace cem
