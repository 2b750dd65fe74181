#pragma once

// The checks, by the file that has them. Each warns only where GCC or Clang would, since builds use -Werror.

#include <unordered_set>

#include "sema/lint/lint_context.h"

namespace cem {

/// The places of the `case` and `default` labels that control can fall into.
using FallThroughs = std::unordered_set<std::uint32_t>;

// syntax_walk.cpp: takes the checks of expressions and statements to all that can be evaluated.
void lintBody(LintContext& lint, const syntax::BlockStmt& body, const FallThroughs& fallThroughs);
void lintInitializer(LintContext& lint, const syntax::Expr& initializer);

// precedence.cpp
void lintPrecedence(const LintContext& lint, const syntax::BinaryExpr& binary);
void lintPrecedence(const LintContext& lint, const syntax::ConditionalExpr& conditional);

// comparisons.cpp
void lintComparison(const LintContext& lint, const syntax::BinaryExpr& comparison);
void lintOverlap(const LintContext& lint, const syntax::BinaryExpr& logical);
void lintArms(const LintContext& lint, const syntax::ConditionalExpr& conditional);

// conditions.cpp
void lintCondition(const LintContext& lint, const syntax::Expr& condition);
/// Takes the whole condition of an `if` or a `while`.
void lintControllingExpression(const LintContext& lint, const syntax::Expr& condition);
void lintLogicalOperands(const LintContext& lint, const syntax::BinaryExpr& logical);
void lintRepeatedCondition(const LintContext& lint, const syntax::IfStmt& statement);
/// Takes what is tested for being null.
void lintNonnullTest(const LintContext& lint, const syntax::Expr& pointer);
bool mayBeWeak(const LintContext& lint, const Symbol& symbol);
/// The name of the function, array or object whose address the expression is, if that cannot be null.
std::string_view nameOfKnownAddress(const LintContext& lint, const syntax::Expr& written);

// operands.cpp
void lintArithmetic(const LintContext& lint, const syntax::BinaryExpr& binary);
void lintUnary(const LintContext& lint, const syntax::UnaryExpr& unary, bool isAccessed);
void lintAssignment(const LintContext& lint, const syntax::AssignExpr& assignment);
void lintSubscript(const LintContext& lint, const syntax::IndexExpr& subscript, bool isAccessed);
void lintDiscarded(const LintContext& lint, const syntax::Expr& discarded);
void lintStepEffect(const LintContext& lint, const syntax::Expr& step);
void lintSizeof(const LintContext& lint, const syntax::MeasureExpr& measure);

// conversion_check.cpp
void lintConversion(const LintContext& lint, const Expr& value, const Type& type);
void lintOperandConversions(const LintContext& lint, const Expr& operation);
/// Takes an operation on floating values of that type.
void lintRoundedOperand(const LintContext& lint, const syntax::BinaryExpr& binary, const Type& type);
void lintStoredLiteral(const LintContext& lint, const syntax::Expr& value, const Type& type);
void lintCast(const LintContext& lint, const syntax::CastExpr& cast);

// library_calls.cpp
void lintCall(const LintContext& lint, const syntax::CallExpr& written);
void lintVariadicStart(const LintContext& lint, const syntax::CallExpr& written);

// array_parameters.cpp
void lintArrayParameters(LintContext& lint, const syntax::Declarator& declarator, const Symbol& symbol);
void lintArguments(const LintContext& lint, const syntax::CallExpr& written, const CallExpr& call);

// lifetimes.cpp
void lintReturned(const LintContext& lint, const syntax::Expr& written);
void lintLastStores(const LintContext& lint, const Function& function);

// indentation.cpp
/// Takes two statements that follow one another in a block.
void lintIndentation(const LintContext& lint, const syntax::Stmt& statement, const syntax::Stmt& next);
void lintEmptyArms(const LintContext& lint, const syntax::IfStmt& statement);

// switch_check.cpp
void lintSwitch(const LintContext& lint, const syntax::SwitchStmt& statement);
/// `next` is the item of the block that follows the attributes.
void lintAfterFallThrough(const LintContext& lint, const syntax::EmptyStmt& marker, const syntax::Stmt& next);
void lintCases(const LintContext& lint, const SwitchStmt& statement);
void lintFallThrough(const LintContext& lint, const syntax::Stmt& previous, const syntax::Stmt& label,
                     const FallThroughs& fallThroughs);

// declaration_check.cpp
void lintDeclarator(const LintContext& lint, const syntax::Specifiers& specifiers,
                    const syntax::Declarator& declarator);
void lintMemberDeclarations(const LintContext& lint, const syntax::RecordType& record);
void lintShadow(const LintContext& lint, const Symbol& symbol);
void lintMissingPrototype(const LintContext& lint, const syntax::FunctionDefinition& definition);
/// Takes a symbol that a function names or declares, whose body is only for calls in this file.
void lintInInlineDefinition(const LintContext& lint, const Symbol& symbol, SourceLoc location);
void lintLinkedDeclaration(LintContext& lint, const syntax::Specifiers& specifiers,
                           const syntax::Declarator& declarator, const Symbol& symbol);
void lintLibraryName(const LintContext& lint, const Symbol& symbol);
void lintMembersOf(const LintContext& lint, const Tag& record);
void lintMain(const LintContext& lint, const Function& function);

// initializer_lists.cpp
void lintList(const LintContext& lint, const Type& type, const syntax::InitializerList& list,
              bool isOutermost);

// usage.cpp
/// Takes an expression whose value is thrown away.
void noteStore(const LintContext& lint, const syntax::Expr& discarded);
void lintUsage(const LintContext& lint, const Function& function);
void lintUnusedStatics(const LintContext& lint);

// sequencing.cpp
void lintSequencing(const LintContext& lint, const Expr& fullExpression);

// flow.cpp
FallThroughs lintFlow(LintContext& lint, const Function& function);

// loop_check.cpp
/// When each variable was last changed, on a clock that runs through the function.
using ChangeTimes = PointerTable<Symbol, std::uint32_t>;
/// Takes a loop that nothing but its condition can end, and that began at the time `start`.
void lintLoopCondition(const LintContext& lint, const LoopStmt& loop, const ChangeTimes& changes,
                       std::uint32_t start);
/// Takes such a loop too, whose body does not change `counter`.
void lintLoopBound(const LintContext& lint, const LoopStmt& loop, const Symbol& counter);
void lintLoopStep(const LintContext& lint, const LoopStmt& loop);

}  // namespace cem
