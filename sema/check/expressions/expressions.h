#pragma once

#include <optional>

#include "sema/sema.h"

namespace cem {

/// The typed tree of an expression, which may be an lvalue, an array or a function.
Expr* checkExpression(Sema& sema, const syntax::Expr& expression);
Expr* checkValue(Sema& sema, const syntax::Expr& expression);
Expr* checkCondition(Sema& sema, const syntax::Expr& expression);

/// An Integer node, or null after an error that calls the expression `role`.
Expr* checkIntegerConstant(Sema& sema, const syntax::Expr& expression, std::string_view role);

/// The lvalue or function that a symbol stands for.
Expr* objectOf(Sema& sema, Symbol* symbol);
/// The first multiple of `alignment` at or after a pointer, as a `type`.
Expr* alignedPointer(Sema& sema, Expr* pointer, std::uint32_t alignment, const Type* type);

inline const syntax::Expr& withoutParentheses(const syntax::Expr& expression) {
  const syntax::Expr* inner = &expression;
  while (const auto* parentheses = inner->tryAs<syntax::ParenExpr>()) inner = parentheses->inner;
  return *inner;
}

}  // namespace cem
