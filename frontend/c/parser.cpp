// The parser's entry points, and what it says of forms that the dialect frowns on.

#include "frontend/c/parser.h"

namespace cem::syntax {

CParser::CParser(Preprocessor& preprocessor, IdentifierTable& identifiers, const Dialect& dialect,
                 Diagnostics& diagnostics, Arena& arena, Input input)
    : input_(input),
      preprocessor_(preprocessor),
      identifiers_(identifiers),
      arena_(arena),
      diagnostics_(diagnostics),
      dialect_(dialect),
      names_(identifiers, dialect) {
  preprocessor_.next(token_);
  preprocessor_.next(next_);
}

/// translation-unit (C17 6.9):
///   (external-declaration | ';')*
const Stmt* CParser::next() {
  if (at(Tok::EndOfFile) && !previous_.isValid()) noteExtension(token_.loc, "a file without a declaration");
  while (at(Tok::Semicolon)) noteExtension(advance(), "a ';' outside a function");
  return at(Tok::EndOfFile) ? nullptr : parseExternalDeclaration();
}

const Expr* CParser::loneExpression() {
  const Expr* expression = parseExpression();
  expectEnd("expression");
  return expression;
}

const Stmt* CParser::loneStatement() {
  const Stmt* statement = parseSubstatement();
  expectEnd("statement");
  return statement;
}

const Stmt* CParser::loneDeclaration() {
  const Stmt* declaration = parseExternalDeclaration();
  expectEnd("declaration");
  return declaration;
}

void CParser::expectEnd(std::string_view construct) {
  if (!at(Tok::EndOfFile)) syntaxError(token_.loc, "expected nothing after the {}", construct);
}

/// A form of the CEM manual that ISO C never had.
void CParser::noteObsolete(const Site& site, std::string_view form) {
  if (dialect_.strict) {
    diagnostics_.error(site, "ISO C does not allow {}", form);
  } else if (dialect_.isoC) {
    diagnostics_.warning(Warning::Obsolete, site, "{} is obsolete", form);
  }
}

void CParser::noteExtension(SourceLoc location, std::string_view feature) {
  if (!diagnostics_.isEnabled(Warning::Pedantic) || isInExtension_) return;
  diagnostics_.warning(Warning::Pedantic, location, "{} is an extension to ISO C", feature);
}

/// Sema comes to the construct later, and must pass over its extensions too.
void CParser::endExtension(SourceLoc start) {
  isInExtension_ = false;
  if (diagnostics_.isEnabled(Warning::PointerArith) || diagnostics_.isEnabled(Warning::Pedantic))
    diagnostics_.excuseExtension({start, previous_});
}

/// At a keyword that not every standard has. GNU C's own spellings are outside them all.
void CParser::noteNewerKeyword() {
  if (!diagnostics_.isEnabled(Warning::Pedantic) || token_.text().starts_with("__")) return;
  const std::string name = fmt::format("'{}'", token_.text());
  if (at(Tok::Bool) || at(Tok::Complex)) return noteC99(token_.loc, name);
  name.starts_with("'_Float") ? noteC23(token_.loc, name) : noteC11(token_.loc, name);
}

void CParser::noteC99(SourceLoc location, std::string_view feature) {
  if (dialect_.hasC99() || isInExtension_) return;
  diagnostics_.warning(Warning::Pedantic, location, "{} needs C99", feature);
}

void CParser::noteC11(SourceLoc location, std::string_view feature) {
  if (dialect_.hasC11() || isInExtension_) return;
  diagnostics_.warning(Warning::Pedantic, location, "{} needs C11", feature);
}

}  // namespace cem::syntax
