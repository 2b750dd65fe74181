#pragma once

// Most warnings ask both how something was written and what it means. The syntax tree has the parentheses and
// the spellings, and the typed tree has the types and the constants, so the context links one to the other.

#include <vector>

#include "sema/check/expressions/expressions.h"
#include "sema/lint/pointer_origins.h"
#include "sema/lint/pointer_table.h"
#include "sema/sema.h"
#include "utils/support/expansion_map.h"

namespace cem {

/// How a function's first declaration wrote a parameter.
struct ParameterForm {
  enum class Kind : std::uint8_t { Other, Pointer, OpenArray, FixedArray, VariableArray };

  Kind kind = Kind::Other;
  bool isStatic = false;
  bool isRestrict = false;
  std::uint64_t length = 0;
  SourceLoc location{};
};

/// What the checks know of the current top-level declaration.
class LintContext {
 public:
  explicit LintContext(Sema& sema) : sema(sema) {}

  void remember(const syntax::Expr& written, const Expr& checked) {
    const syntax::Expr& inner = withoutParentheses(written);
    inner.number = firstNumber_ + static_cast<std::uint32_t>(checked_.size());
    checked_.push_back(&checked);
    if (checked.is(ExprKind::Variable)) {
      ++checked.symbol()->mentions;
    } else if (checked.is(ExprKind::Integer) && inner.kind != syntax::Kind::NumberExpr) {
      rememberConstant(inner, checked);
    }
  }
  void forget();

  /// What sema made of an expression, before any conversion. An error node if it has not seen it.
  [[nodiscard]] const Expr& checked(const syntax::Expr& written) const {
    const std::uint32_t index = withoutParentheses(written).number - firstNumber_;
    return index < checked_.size() ? *checked_[index] : unknown_;
  }
  [[nodiscard]] const Type& typeOf(const syntax::Expr& written) const { return *checked(written).type; }
  /// The value of an integer constant.
  [[nodiscard]] std::optional<Wide> constantOf(const syntax::Expr& written) const;
  /// The variable or function that the expression names, or null.
  [[nodiscard]] const Symbol* symbolOf(const syntax::Expr& written) const;
  /// The enum of a value or of an enumerator, or null.
  [[nodiscard]] const Tag* enumOf(const Expr& value) const;
  /// How an integer zero was written, unless that was as a plain number. Null otherwise.
  [[nodiscard]] const syntax::Expr* sourceOfZero(const Expr& value) const {
    const auto* found = zeros_.find(&value);
    return found != nullptr ? *found : nullptr;
  }
  /// It is a comparison, a logical operation or a `bool`.
  [[nodiscard]] bool isTruthValue(const syntax::Expr& written) const;
  /// Whether both name one object or value in the same words, and have no effects.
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
  PointerTable<Symbol, const Tag*> enumerations;  ///< Of each enumerator in the unit.
  PointerTable<Tag, bool> packedRecords;
  /// Of the functions that have been declared. The list is empty if all parameters are plain.
  PointerTable<Symbol, std::span<const ParameterForm>> parameterForms;
  PointerTable<Symbol, SourceLoc>
      declarations;  ///< The latest of each name with linkage, for `-Wredundant-decls`.
  PointerOrigins origins;
  const Function* function = nullptr;  ///< While its body is being walked.
  std::vector<const Symbol*> locals;   ///< With the typedefs in blocks.
  /// Counts the macros around the expression at hand. A macro is written for any argument, so what is
  /// pointless in one expansion is seldom a mistake.
  unsigned macroDepth = 0;

 private:
  void rememberConstant(const syntax::Expr& written, const Expr& checked);

  std::vector<const Expr*> checked_;  ///< By the number of the written expression.
  std::uint32_t firstNumber_ = 1;
  PointerTable<Expr, const syntax::Expr*> zeros_;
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
inline bool steps(syntax::UnaryOp op) {
  return op >= syntax::UnaryOp::PreIncrement && op <= syntax::UnaryOp::PostDecrement;
}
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
/// Whether the place is in the file that was given to the compiler, and in no header or macro.
bool isInMainFile(const LintContext& lint, SourceLoc location);

}  // namespace cem
