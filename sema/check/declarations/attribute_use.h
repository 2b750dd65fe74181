#pragma once

#include "sema/check/declarations/attributes.h"

namespace cem {

/// One attribute as it is written, and the set that it adds to. Each accessor reports a bad argument, and
/// then gives an empty one.
struct AttributeUse {
  /// The only argument.
  [[nodiscard]] std::string_view string() const;
  /// The only argument, which must be among `words`.
  [[nodiscard]] std::string_view oneOf(std::initializer_list<std::string_view> words) const;
  /// The first argument.
  [[nodiscard]] syntax::Name name() const;
  /// From 0 to 65535.
  [[nodiscard]] std::int32_t number(std::size_t index, std::int32_t otherwise) const;
  [[nodiscard]] AttributeValues& values() const { return editValues(sema, set.values); }

  Sema& sema;
  const syntax::Attribute& written;
  AttributeSet& set;
};

/// `__packed__` is `packed`.
inline std::string_view withoutUnderscores(std::string_view name) {
  return name.size() > 4 && name.starts_with("__") && name.ends_with("__") ? name.substr(2, name.size() - 4)
                                                                           : name;
}

/// For `aligned` and `_Alignas`.
void addAlignment(Sema& sema, const syntax::Expr& expression, AttributeSet& set);

}  // namespace cem
