#pragma once

#include "sema/syntax/syntax.h"

namespace cem::scexp {

/// A C type as a program would write it. Unlike sema's types it keeps typedef names, so that it can be
/// printed for another compiler and other headers. The default one is unknown.
struct WrittenType {
  WrittenType() = default;
  explicit WrittenType(const syntax::Type* specifier) : specifier(specifier) {}
  WrittenType(const syntax::Specifiers& specifiers, const syntax::Declarator& declarator)
      : specifier(specifiers.type), qualifiers(specifiers.qualifiers), derived(declarator.type) {}

  explicit operator bool() const { return specifier != nullptr; }

  /// The outermost part of the type, if it is a `T`.
  template <class T>
  [[nodiscard]] const T* tryAs() const {
    if (specifier == nullptr) return nullptr;
    return (derived != nullptr ? derived : specifier)->tryAs<T>();
  }
  /// The keywords of a primitive type, and else none.
  [[nodiscard]] std::uint32_t keywords() const;
  [[nodiscard]] bool isVoid() const { return keywords() == bit(syntax::Primitive::Void); }
  /// What a pointer points to, an array holds or a function returns. Otherwise unknown.
  [[nodiscard]] WrittenType base() const;
  [[nodiscard]] syntax::Qualifiers outerQualifiers() const;

  /// The type that a pointer, array or function node derives from this one, which must be the node's base.
  [[nodiscard]] WrittenType under(const syntax::Type* derivation) const;
  [[nodiscard]] WrittenType pointer(Arena& arena) const;
  /// The type with more qualifiers. Those of an array go to its elements.
  [[nodiscard]] WrittenType qualified(syntax::Qualifiers more, Arena& arena) const;
  [[nodiscard]] WrittenType unqualified(Arena& arena) const;

  /// The parts of a declaration of `name`, which may be absent, with this type.
  [[nodiscard]] syntax::TypeName declaring(syntax::Name name, SourceRange range) const;

  const syntax::Type* specifier = nullptr;
  syntax::Qualifiers qualifiers;          ///< Of the specifier.
  const syntax::Type* derived = nullptr;  ///< As in a declarator.
};

}  // namespace cem::scexp
