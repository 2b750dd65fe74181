#pragma once

// What the attributes of a declaration add up to. attribute_table.cpp says what each one does.

#include "sema/sema.h"

namespace cem {

struct AttributeSet {
  FlagSet flags;
  std::uint32_t alignment = 0;
  syntax::Name mode;
  syntax::Name cleanup;
  const AttributeValues* values = nullptr;
  const syntax::Expr* vectorSize = nullptr;
  SourceLoc microsoftAbiLocation{};
};

void addAttributes(Sema& sema, syntax::Attributes attributes, AttributeSet& set);

inline AttributeSet readAttributes(Sema& sema, syntax::Attributes attributes, AttributeSet set = {}) {
  if (!attributes.empty()) addAttributes(sema, attributes, set);
  return set;
}

/// Those of the specifiers, with `_Alignas`, `inline`, `_Noreturn` and `_Thread_local`.
AttributeSet readSpecifierAttributes(Sema& sema, const syntax::Specifiers& specifiers);

/// Reports an `_Alignas` that asks for less than the type has.
void checkAlignmentIsKept(Sema& sema, const Type* type, std::uint32_t requested, SourceRange written);
/// A copy of the values that can be changed, and that takes their place.
AttributeValues& editValues(Sema& sema, const AttributeValues*& values);
void addFlagsFor(const FunctionOptions& options, FlagSet& flags);
void applyAttributes(Sema& sema, const AttributeSet& set, Symbol& symbol);
/// The type as `mode` changes it.
const Type* withMode(Sema& sema, const Type* type, syntax::Name mode);
/// The type as `ms_abi` changes it.
const Type* withMicrosoftAbi(Sema& sema, const Type* type, SourceLoc location);

/// The answer to `__has_attribute`, for the host or for any machine.
bool isSupportedAttribute(std::string_view name);
bool isSupportedAttributeOn(const Machine& machine, std::string_view name);

void checkVisibilityPragma(Sema& sema, const syntax::VisibilityPragma& pragma);

/// Gives the visibility that is pushed to an entity that is declared at `location`, unless it has one.
void applyVisibilityPragma(Sema& sema, Symbol& entity, SourceLoc location);

}  // namespace cem
