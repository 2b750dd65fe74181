#pragma once

// Most warnings ask both how something was written and what it means. The syntax tree has the parentheses and
// the spellings, and the typed tree has the types and the constants, so the context links one to the other.

#include <vector>

#include "sema/check/expressions/expressions.h"
#include "sema/lint/pointer_table.h"
#include "sema/sema.h"
#include "utils/support/expansion_map.h"

namespace cem {

/// How often a function names one of its variables, and how often only to store into it.
struct Mentions {
  std::uint32_t all = 0;
  std::uint32_t stores = 0;
  bool isArrayParameter = false;
};

/// What the checks know of the current top-level declaration.
class LintContext {
 public:
  explicit LintContext(Sema& sema) : sema(sema) {}

  void remember(const syntax::Expr& written, const Expr& checked);
  void forget();

  /// What sema made of an expression, before any conversion. An error node if it has not seen it.
  [[nodiscard]] const Expr& checked(const syntax::Expr& written) const {
    const auto* found = checked_.find(&withoutParentheses(written));
    return found != nullptr ? **found : unknown_;
  }
  [[nodiscard]] const Type& typeOf(const syntax::Expr& written) const { return *checked(written).type; }
  /// The value of an integer constant.
  [[nodiscard]] std::optional<Wide> constantOf(const syntax::Expr& written) const;
  /// The variable or function that the expression names, or null.
  [[nodiscard]] const Symbol* symbolOf(const syntax::Expr& written) const;
  /// The enum of a value or of an enumerator, or null.
  [[nodiscard]] const Tag* enumOf(const Expr& value) const;
  /// It is a comparison, a logical operation or a `bool`.
  [[nodiscard]] bool isTruthValue(const syntax::Expr& written) const;
  /// Whether both name one object in the same words, and have no effects.
  [[nodiscard]] bool areSameObject(const syntax::Expr& left, const syntax::Expr& right) const;

  /// The text of the file before, and from, the place where `location` was written.
  [[nodiscard]] std::string_view textBefore(SourceLoc location) const;
  [[nodiscard]] std::string_view textFrom(SourceLoc location) const;

  [[nodiscard]] bool wants(Warning kind) const { return sema.diagnostics.isEnabled(kind); }
  template <class... Arguments>
  void warn(Warning kind, const Site& site, fmt::format_string<const Arguments&...> format,
            const Arguments&... arguments) const {
    sema.diagnostics.warning(kind, site, format, arguments...);
  }

  Sema& sema;
  PointerTable<Symbol, Mentions> mentions;
  PointerTable<Symbol, const Tag*> enumerations;  ///< Of each enumerator in the unit.
  PointerTable<Tag, bool> packedRecords;
  std::vector<const Symbol*> locals;  ///< With the typedefs in blocks.
  /// Counts the macros around the expression at hand. A macro is written for any argument, so what is
  /// pointless in one expansion is seldom a mistake.
  unsigned macroDepth = 0;

 private:
  PointerTable<syntax::Expr, const Expr*> checked_;
  PointerTable<Expr, const Tag*> enumerators_;
  Expr unknown_{.location = {}, .range = {}, .type = sema.types.error()};
};

inline bool isInMacro(SourceLoc location) { return ExpansionMap::contains(location); }
inline bool compares(BinaryOp op) { return op >= BinaryOp::Less && op <= BinaryOp::NotEqual; }
inline bool testsEquality(BinaryOp op) { return op == BinaryOp::Equal || op == BinaryOp::NotEqual; }
inline bool isLogical(BinaryOp op) { return op == BinaryOp::LogicalAnd || op == BinaryOp::LogicalOr; }
inline bool isBitwise(BinaryOp op) { return op >= BinaryOp::BitAnd && op <= BinaryOp::BitOr; }
inline bool isAdditive(BinaryOp op) { return op == BinaryOp::Add || op == BinaryOp::Subtract; }
inline bool isShift(BinaryOp op) { return op == BinaryOp::ShiftLeft || op == BinaryOp::ShiftRight; }
inline Site siteOf(const syntax::BinaryExpr& binary) {
  return {binary.operatorLocation, binary.left->range, binary.right->range};
}

/// The expression as a `T`, inside any parentheses, or null.
template <class T>
const T* writtenAs(const syntax::Expr& written) {
  return withoutParentheses(written).tryAs<T>();
}
/// The operand of that operator, inside any parentheses, or null.
const syntax::Expr* operandOf(syntax::UnaryOp op, const syntax::Expr& written);
const Expr& withoutConversions(const Expr& value);

}  // namespace cem
