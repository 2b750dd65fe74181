#pragma once

// Where a pointer leads. A local pointer that is given only one value in its whole function, besides null,
// can stand for that value, whatever the paths are.

#include <optional>

#include "sema/lint/pointer_table.h"
#include "sema/tree/tree.h"

namespace cem {

inline const Expr& withoutConversions(const Expr& value) {
  const Expr* inner = &value;
  while (inner->is(ExprKind::Convert)) inner = inner->operand();
  return *inner;
}

/// The variable whose value this is, or null.
inline const Symbol* loadedVariable(const Expr& value) {
  return value.is(ExprKind::Load) && value.operand()->is(ExprKind::Variable) ? value.operand()->symbol()
                                                                             : nullptr;
}

class PointerOrigins {
 public:
  /// A null `value` stands for one that is not known.
  void note(const Symbol& pointer, const Expr* value);
  /// The one value, or null.
  [[nodiscard]] const Expr* find(const Symbol& pointer) const;
  [[nodiscard]] bool isChanged(const Symbol& pointer) const { return values_.find(&pointer) != nullptr; }
  void clear() { values_.clear(); }

 private:
  PointerTable<Symbol, const Expr*> values_;
};

/// A place in an object.
struct PointerTarget {
  /// The automatic variable that it is in, or null.
  [[nodiscard]] const Symbol* local() const {
    const bool isLocal = object != nullptr && object->is(ExprKind::Variable) &&
                         object->symbol()->kind == SymbolKind::Automatic;
    return isLocal && object->symbol()->name != nullptr ? object->symbol() : nullptr;
  }
  /// The name of the function that made the object, or nothing.
  [[nodiscard]] std::string_view maker() const;
  /// The bytes from there to the end of the object.
  [[nodiscard]] std::optional<Wide> room() const;

  const Expr* object = nullptr;  ///< A Variable, a String or a Call. Null if it is not known.
  std::optional<Wide> offset{};
};

/// `origins` may be null.
PointerTarget targetOfPointer(const Expr& pointer, const PointerOrigins* origins);

}  // namespace cem
