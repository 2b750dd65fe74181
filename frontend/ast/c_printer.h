#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/c/token_rules.h"
#include "preprocessor/dialect.h"
#include "sema/syntax/syntax.h"

namespace cem::ast {

/// Prints syntax trees as indented C. It drops the tree's own parentheses and adds those that precedence
/// needs, and the braces that keep an `else` with its `if`.
class CPrinter {
 public:
  /// Appends to `text`. With `origins`, it also records where each node, name and operator came from.
  explicit CPrinter(std::string& text, std::vector<Origin>* origins = nullptr)
      : text_(text), origins_(origins) {}

  /// Prints whole lines, with empty ones around a function.
  void printTopLevel(const syntax::Stmt& item);
  /// These three end no line.
  void print(const syntax::Stmt& statement);
  void print(const syntax::Expr& expression, syntax::Precedence lowest = syntax::Precedence::Comma);
  void print(const syntax::TypeName& type);

  /// For trees whose macros are already expanded. A name that the tree declares or selects may also be a
  /// header's macro, as the member `sa_handler` is; this has such a macro undefined before the name is
  /// printed.
  using MacroTest = std::function<bool(std::string_view name)>;
  void undefineMacros(MacroTest isMacro) { isMacro_ = std::move(isMacro); }

  /// A keyword that the dialect lacks then gets GNU's spelling, such as `__inline__`.
  void setDialect(const Dialect& dialect) { dialect_ = dialect; }

 private:
  // ---- Text: c_printer.cpp ----
  void put(std::string_view token);
  void put(std::string_view token, SourceLoc origin);
  void put(syntax::Name name);
  void putKeyword(std::string_view word, SourceLoc origin = {});
  void undefineBefore(std::size_t offset, std::string_view macro);
  void markOrigin(SourceLoc location);
  void startLine(std::size_t level);
  void startLine() { startLine(level_); }
  template <class Items, class Print>
  void printSeparated(const Items& items, Print printItem) {
    std::string_view separator;
    for (const auto& item : items) {
      put(std::exchange(separator, ", "));
      printItem(item);
    }
  }

  // ---- Statements: c_printer.cpp ----
  void printItems(syntax::List<const syntax::Stmt*> items);
  void printBody(const syntax::Stmt& body);
  void printHeaded(std::string_view keyword, const syntax::Expr& condition);
  void printIf(const syntax::IfStmt& statement);
  void printDo(const syntax::DoStmt& statement);
  void printFor(const syntax::ForStmt& statement);
  void printLabelBody(const syntax::Stmt& body);
  void printCase(const syntax::CaseStmt& statement);
  void printJump(const syntax::Stmt& statement);
  void printAsm(const syntax::AsmStmt& statement);
  void printAsmOperands(syntax::List<syntax::AsmOperand> operands);
  void printNames(syntax::List<syntax::Name> names);
  void printPragma(const syntax::Stmt& pragma);

  // ---- c_printer_expressions.cpp ----
  void printBare(const syntax::Expr& expression);
  void printArgument(const syntax::Expr& expression) { print(expression, syntax::Precedence::Assignment); }
  void printArguments(syntax::List<const syntax::Expr*> arguments);
  void printConstant(const syntax::Expr& expression) { print(expression, syntax::Precedence::Conditional); }
  void printUnary(const syntax::UnaryExpr& expression);
  void printUnaryOperand(const syntax::Expr& operand);
  void printBinary(const syntax::BinaryExpr& expression);
  void printAssignment(const syntax::AssignExpr& expression);
  void printConditional(const syntax::ConditionalExpr& expression);
  void printPostfix(const syntax::Expr& expression);
  void printMeasure(const syntax::MeasureExpr& expression);
  void printString(const syntax::StringExpr& expression);
  void printGeneric(const syntax::GenericExpr& expression);
  void printBuiltin(const syntax::Expr& expression);
  void printInitializerList(const syntax::InitializerList& list);
  void printDesignators(syntax::List<syntax::Designator> designators);

  // ---- c_printer_declarations.cpp ----
  void printDeclaration(const syntax::Declaration& declaration);
  void printFunction(const syntax::FunctionDefinition& function);
  void printStaticAssertion(const syntax::StaticAssertion& assertion);
  void printSpecifiers(const syntax::Specifiers& specifiers);
  void printBaseType(const syntax::Type& type);
  void printRecord(const syntax::RecordType& record);
  void printEnum(const syntax::EnumType& enumeration);
  void printTagHead(std::string_view keyword, syntax::Attributes attributes, syntax::Name tag);
  void printDeclarator(const syntax::Declarator& declarator);
  void printDerivation(const syntax::Declarator& declarator);
  void printBeforeName(const syntax::Type* type);
  void printAfterName(const syntax::Type* type);
  void printArraySuffix(const syntax::ArrayType& array);
  void printFunctionSuffix(const syntax::FunctionType& function);
  void printQualifiers(syntax::Qualifiers qualifiers);
  void printAttributes(syntax::Attributes attributes);
  void printParenthesized(const syntax::TypeName& type);

  std::string& text_;
  std::vector<Origin>* origins_;
  std::size_t level_ = 0;
  std::size_t lineStart_ = 0;
  Dialect dialect_;
  MacroTest isMacro_;
  std::vector<const Identifier*> undefinedMacros_;
};

/// The C text of an expression, a statement or a type name.
template <class Tree>
std::string toC(const Tree& tree) {
  std::string text;
  CPrinter(text).print(tree);
  return text;
}

}  // namespace cem::ast
