#include "sema/types/type.h"

#include <algorithm>

namespace cem {
namespace {

bool survivesPromotion(const Type* type) {
  if (type->isBitPrecise() || type->floatFlavour != 0) return true;
  return !type->isBetween(TypeKind::Bool, TypeKind::UnsignedShort) && type->kind != TypeKind::Float;
}

bool isTransparentFor(const Type* holder, const Type* type) {
  return holder->isRecord() && holder->tag->isTransparent &&
         std::ranges::any_of(holder->tag->members, [&](const Member& member) {
           return areCompatibleUnqualified(member.type, type);
         });
}

/// A transparent union is passed as its members are, so glibc's `bind` can be declared again as POSIX has it.
bool areCompatibleParameters(const Type* left, const Type* right) {
  return areCompatibleUnqualified(left, right) || isTransparentFor(left, right) ||
         isTransparentFor(right, left);
}

bool areCompatibleFunctions(const Type* left, const Type* right) {
  if (left->hasMicrosoftAbi != right->hasMicrosoftAbi || !areCompatibleUnqualified(left->base, right->base))
    return false;
  if (left->hasPrototype && right->hasPrototype) {
    return left->isVariadic == right->isVariadic &&
           std::ranges::equal(left->parameters, right->parameters, areCompatibleParameters);
  }
  const Type* prototype = left->hasPrototype ? left : right;
  return !prototype->isVariadic && std::ranges::all_of(prototype->parameters, survivesPromotion);
}

}  // namespace

std::string_view Tag::keyword() const {
  if (kind == TagKind::Enum) return "enum";
  return isUnion() ? "union" : "struct";
}

bool areCompatible(const Type* left, const Type* right) {
  return (left->qualifiers == right->qualifiers || left->isError() || right->isError()) &&
         areCompatibleUnqualified(left, right);
}

bool areCompatibleUnqualified(const Type* left, const Type* right) {
  if (left == right) return true;
  if (left->kind != right->kind) return left->isError() || right->isError();
  switch (left->kind) {
    case TypeKind::Pointer:
    case TypeKind::Complex: return left->isSameVariety(*right) && areCompatible(left->base, right->base);
    case TypeKind::Array:
      return (!left->hasFixedLength() || !right->hasFixedLength() || left->length == right->length) &&
             areCompatibleUnqualified(left->base, right->base);
    case TypeKind::Function: return areCompatibleFunctions(left, right);
    case TypeKind::Record: return areSameTags(left->tag, right->tag);
    default:
      return (areSameTags(left->tag, right->tag) || left->tag == nullptr || right->tag == nullptr) &&
             left->isSameVariety(*right);
  }
}

}  // namespace cem
