// `T * x;` is a declaration if T is a typedef name, and else a product, so the parser must know which names
// are types. Each identifier carries that answer as a flag. A declaration records what it hides, and the end
// of a scope puts that back.

#include "frontend/c/name_scopes.h"

#include <algorithm>

#include "sema/syntax/syntax.h"
#include "utils/support/spelling_suggester.h"

namespace cem::syntax {

NameScopes::NameScopes(IdentifierTable& identifiers, const Dialect& dialect) {
  const auto predefine = [&](std::string_view name, std::uint32_t keywords) {
    Identifier* identifier = identifiers.intern(name);
    identifier->isTypedefName = true;
    predefined_.push_back({identifier, keywords});
  };
  predefine("__builtin_va_list", bit(Primitive::VaList));
  predefine("__int128_t", bit(Primitive::Int128));
  predefine("__uint128_t", bit(Primitive::Unsigned) | bit(Primitive::Int128));
  if (!dialect.redefinableTypes) return;
  predefine("char", bit(Primitive::Char));
  predefine("int", bit(Primitive::Int));
  predefine("float", bit(Primitive::Float));
  predefine("double", bit(Primitive::Double));
  predefine("void", bit(Primitive::Void));
}

void NameScopes::declareTypedef(Identifier* identifier, std::uint32_t keywords) {
  bind(identifier, keywords, true);
  for (Predefined& type : predefined_) type.mayBeHidden |= type.identifier == identifier;
}

std::uint32_t NameScopes::typedefKeywords(const Identifier* identifier) const {
  const auto latest =
      std::ranges::find(bindings_.rbegin(), bindings_.rend(), identifier, &Binding::identifier);
  return latest != bindings_.rend() ? latest->keywords : 0;
}

std::string_view NameScopes::similarTypedef(std::string_view name) const {
  SpellingSuggester suggester(name);
  for (const Binding& binding : bindings_) {
    if (binding.identifier->isTypedefName) suggester.consider(binding.identifier->name());
  }
  return suggester.best();
}

}  // namespace cem::syntax
