// Since C23, two definitions of a tag with the same content are compatible, and may even share a scope
// (6.2.7, 6.7.3.4). Each definition is compared with the earlier ones once, when it ends. One that repeats
// another points at it, so that a later comparison of the types is one of pointers.

#include "sema/check/declarations/compatible_tags.h"

#include <algorithm>

namespace cem {
namespace {

bool haveSameContent(const Tag& left, const Tag& right);

bool areSameMembers(const Member& left, const Member& right) {
  if (left.name != right.name || left.isBitField != right.isBitField || left.bitWidth != right.bitWidth ||
      left.offset != right.offset || left.requestedAlignment != right.requestedAlignment)
    return false;
  if (areCompatible(left.type, right.type)) return true;
  return left.isAnonymousRecord() && left.type->qualifiers == right.type->qualifiers &&
         haveSameContent(*left.type->tag, *right.type->tag);
}

/// The members of a union, and enumerators, may come in any order.
bool haveSameContent(const Tag& left, const Tag& right) {
  if (left.kind != right.kind || left.type->kind != right.type->kind || left.type->size != right.type->size ||
      left.type->alignment != right.type->alignment || left.hasFixedType != right.hasFixedType)
    return false;
  if (left.kind == TagKind::Struct) return std::ranges::equal(left.members, right.members, areSameMembers);
  if (left.isUnion()) return std::ranges::is_permutation(left.members, right.members, areSameMembers);
  return std::ranges::is_permutation(
      left.enumerators, right.enumerators, [](const Symbol* one, const Symbol* other) {
        return one->name == other->name && one->constant->integer() == other->constant->integer();
      });
}

/// A member may point at its own struct, so the two are taken to be the same while they are compared.
bool repeats(Tag& tag, const Tag* earlier) {
  tag.original = earlier;
  if (!haveSameContent(tag, *earlier)) tag.original = nullptr;
  return tag.original != nullptr;
}

}  // namespace

void finishTag(Sema& sema, Tag& tag, FlagSet attributes) {
  tag.isNodiscard = attributes.has(Flag::WarnUnusedResult);
  tag.isDeprecated = attributes.has(Flag::Deprecated);
  if (!sema.dialect.hasC23() || tag.name == nullptr) return;
  const auto [first, end] = sema.definedTags.equal_range(tag.name);
  if (std::none_of(first, end, [&](const auto& earlier) { return repeats(tag, earlier.second); }))
    sema.definedTags.emplace(tag.name, &tag);
  if (!isRedefinition(tag) || areSameTags(&tag, tag.shadowed)) return;
  sema.diagnostics.error(tag.location, "redefinition of {} with different content", quoted(tag.type));
  sema.diagnostics.note(tag.shadowed->location, "previous definition is here");
}

}  // namespace cem
