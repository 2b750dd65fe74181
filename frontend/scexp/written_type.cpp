#include "frontend/scexp/written_type.h"

#include <algorithm>
#include <vector>

namespace cem::scexp {
namespace {

syntax::Qualifiers joined(syntax::Qualifiers first, syntax::Qualifiers more, Arena& arena) {
  std::vector<syntax::WrittenQualifier> all(first.begin(), first.end());
  for (const syntax::WrittenQualifier& next : more) {
    const auto isSame = [&](const syntax::WrittenQualifier& known) {
      return known.qualifier == next.qualifier;
    };
    if (std::none_of(all.begin(), all.end(), isSame)) all.push_back(next);
  }
  return arena.copy(std::span(all));
}

}  // namespace

std::uint32_t WrittenType::keywords() const {
  const auto* primitive = tryAs<syntax::PrimitiveType>();
  return primitive == nullptr ? 0 : primitive->keywords;
}

WrittenType WrittenType::base() const {
  if (const auto* pointer = tryAs<syntax::PointerType>()) return under(pointer->base);
  if (const auto* array = tryAs<syntax::ArrayType>()) return under(array->base);
  if (const auto* function = tryAs<syntax::FunctionType>()) return under(function->base);
  return {};
}

syntax::Qualifiers WrittenType::outerQualifiers() const {
  if (const auto* pointer = tryAs<syntax::PointerType>()) return pointer->qualifiers;
  return derived == nullptr ? qualifiers : syntax::Qualifiers{};
}

WrittenType WrittenType::under(const syntax::Type* derivation) const {
  WrittenType result = *this;
  result.derived = derivation;
  return result;
}

WrittenType WrittenType::pointer(Arena& arena) const {
  return specifier == nullptr ? *this
                              : under(syntax::make<syntax::PointerType>(arena, specifier->range, derived));
}

WrittenType WrittenType::qualified(syntax::Qualifiers more, Arena& arena) const {
  if (more.empty()) return *this;
  if (const auto* pointer = tryAs<syntax::PointerType>()) {
    return under(syntax::make<syntax::PointerType>(arena, pointer->range, pointer->base,
                                                   joined(pointer->qualifiers, more, arena)));
  }
  if (const auto* array = tryAs<syntax::ArrayType>()) {
    const WrittenType element = base().qualified(more, arena);
    return element.under(
        syntax::make<syntax::ArrayType>(arena, array->range, element.derived, array->length));
  }
  WrittenType result = *this;
  if (derived == nullptr) result.qualifiers = joined(qualifiers, more, arena);
  return result;
}

WrittenType WrittenType::unqualified(Arena& arena) const {
  if (outerQualifiers().empty()) return *this;
  return derived == nullptr ? WrittenType(specifier) : base().pointer(arena);
}

syntax::TypeName WrittenType::declaring(syntax::Name name, SourceRange range) const {
  syntax::TypeName result;
  result.range = result.specifiers.range = result.declarator.range = range;
  result.specifiers.type = specifier;
  result.specifiers.qualifiers = qualifiers;
  result.declarator.name = name;
  result.declarator.type = derived;
  return result;
}

}  // namespace cem::scexp
