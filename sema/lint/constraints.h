#pragma once

// The constraints of ISO C that sema does not enforce, because GNU C gives a meaning to what breaks them.
// `-pedantic` asks for them.

#include "sema/lint/lint_context.h"

namespace cem {

inline void forbid(const LintContext& lint, const Site& site, std::string_view breach) {
  lint.warn(Warning::Pedantic, site, "ISO C does not allow {}", breach);
}

// expression_constraints.cpp
void constrainExpression(const LintContext& lint, const syntax::Expr& written);
void constrainConversion(const LintContext& lint, const Expr& value, const Type& type);
void constrainDecay(const LintContext& lint, const Expr& array);

// constant_constraints.cpp
/// The operand that keeps this from being an integer constant expression, or null.
const syntax::Expr* foreignOperand(const LintContext& lint, const syntax::Expr& written,
                                   bool isEvaluated = true);
void constrainIntegerConstant(const LintContext& lint, const syntax::Expr& written);
void constrainStaticValue(const LintContext& lint, const syntax::Expr& written);
void constrainList(const LintContext& lint, const syntax::InitializerList& list);

// declaration_constraints.cpp
/// `type` still lacks the qualifiers among the specifiers.
void constrainSpecifiers(const LintContext& lint, const syntax::Specifiers& specifiers, const Type& type,
                         bool standsAlone);
void constrainDeclaration(const LintContext& lint, const syntax::Specifiers& specifiers,
                          const syntax::Declarator& declarator, const Symbol& symbol);
void constrainRecord(const LintContext& lint, const Tag& record);
void constrainLoopDeclaration(const LintContext& lint);
void constrainDefinition(const LintContext& lint, const syntax::FunctionDefinition& definition,
                         const Function& function);
void constrainInlineFunctions(const LintContext& lint);

}  // namespace cem
