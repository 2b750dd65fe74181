// How the parser reports a syntax error and finds its way back into the program.

#include <algorithm>

#include "frontend/c/parser.h"
#include "utils/support/source_manager.h"

namespace cem::syntax {
namespace {

constexpr Tok openerOf(Tok closer) {
  if (closer == Tok::RightParen) return Tok::LeftParen;
  return closer == Tok::RightBracket ? Tok::LeftBracket : Tok::LeftBrace;
}

/// The standard header that declares a type, for the types that people most often use without it.
std::string_view headerOfType(std::string_view name) {
  if (name == "size_t" || name == "ptrdiff_t" || name == "wchar_t") return "stddef.h";
  if (name == "FILE") return "stdio.h";
  if (name == "bool") return "stdbool.h";
  if (name == "va_list") return "stdarg.h";
  if (name == "jmp_buf") return "setjmp.h";
  if (name == "time_t" || name == "clock_t") return "time.h";
  if ((name.starts_with("int") || name.starts_with("uint")) && name.ends_with("_t")) return "stdint.h";
  return {};
}

/// Whether one letter was added, dropped, changed, or swapped with its neighbour.
bool isSlipOfTheFinger(std::string_view typed, std::string_view meant) {
  while (!typed.empty() && !meant.empty() && typed.front() == meant.front()) {
    typed.remove_prefix(1);
    meant.remove_prefix(1);
  }
  while (!typed.empty() && !meant.empty() && typed.back() == meant.back()) {
    typed.remove_suffix(1);
    meant.remove_suffix(1);
  }
  if (typed.size() == 2 && meant.size() == 2) return typed[0] == meant[1] && typed[1] == meant[0];
  return typed.size() <= 1 && meant.size() <= 1;
}

/// The keyword of a statement or a declaration that `name` may be a misspelling of, or nothing.
std::string_view similarKeyword(std::string_view name) {
  constexpr std::size_t shortestGuess = 3;
  if (name.size() < shortestGuess) return {};
  for (std::size_t index = 0; index < tokenKindCount; ++index) {
    const auto kind = static_cast<Tok>(index);
    const bool isCandidate =
        (startsKeywordStatement[kind] || startsSpecifiers[kind]) && spelling(kind)[0] != '_';
    if (isCandidate && name != spelling(kind) && isSlipOfTheFinger(name, spelling(kind)))
      return spelling(kind);
  }
  return {};
}

}  // namespace

void CParser::refuseNesting() {
  diagnostics_.fatal(token_.loc, "nesting is deeper than the limit of {} levels", nestingLimit);
}

/// Just after the previous token, where `kind` should have stood.
Site CParser::insertionSite(Tok kind) const {
  Site site(previous_.isValid() ? diagnostics_.sources().endOfToken(previous_) : token_.loc);
  site.insertion = spelling(kind);
  return site;
}

bool CParser::isUndeclared(const Identifier* identifier) const {
  return input_ == Input::Program && identifier->symbol == nullptr && !names_.isDeclared(identifier);
}

/// Whether a new statement or declaration seems to begin here, so that nothing should be skipped.
bool CParser::atLikelyStatement() const {
  if (startsKeywordStatement[token_.kind]) return true;
  return token_.has(Token::StartOfLine) && beginsSpecifiers(token_);
}

void CParser::reportExpected(std::string_view what) {
  if (at(Tok::EndOfFile) && previous_.isValid()) {
    syntaxError(diagnostics_.sources().endOfToken(previous_), "expected {} before the end of the file", what);
  } else if (at(Tok::Entry) || at(Tok::Fortran)) {
    syntaxError(token_.loc, "expected {}, but '{}' is a reserved word in restricted C", what, token_.text());
  } else {
    syntaxError(token_.loc, "expected {}", what);
  }
}

SourceLoc CParser::reportMissing(Tok kind, std::string_view context) {
  syntaxError(insertionSite(kind), "expected '{}' {}", spelling(kind), context);
  return {};
}

Name CParser::expectName(std::string_view what) {
  if (at(Tok::Identifier)) [[likely]]
    return takeName();
  reportExpected(what);
  return {};
}

void CParser::reportUnknownType(Name name) {
  const Site site(SourceRange{name.location, name.location});
  if (name.identifier->tag != nullptr) {
    syntaxError(site, "'{}' is a tag, which needs 'struct', 'union' or 'enum' before it", name.text());
  } else if (const std::string_view keyword = similarKeyword(name.text()); !keyword.empty()) {
    syntaxError(site, "unknown type name '{}'; did you mean '{}'?", name.text(), keyword);
  } else if (syntaxError(site, "unknown type name '{}'", name.text()) && !headerOfType(name.text()).empty()) {
    diagnostics_.note(name.location, "include <{}> to declare '{}'", headerOfType(name.text()), name.text());
  }
}

/// Explains a statement such as `retrun 0;` or `whlie (x) {`, which has been parsed up to its second operand.
bool CParser::diagnoseMisspelledKeyword(const Expr& expression) {
  const auto* call = expression.tryAs<CallExpr>();
  const auto* name = (call != nullptr ? *call->callee : expression).tryAs<NameExpr>();
  if (name == nullptr || !isUndeclared(name->identifier)) return false;
  const std::string_view keyword = similarKeyword(name->identifier->name());
  if (keyword.empty() || (token_.has(Token::StartOfLine) && !at(Tok::LeftBrace))) return false;
  syntaxError(name->range, "use of undeclared identifier '{}'; did you mean '{}'?", name->identifier->name(),
              keyword);
  return true;
}

bool CParser::recoverClosing(Tok closer, SourceLoc open) {
  const bool isCutShort = token_.has(Token::StartOfLine) || at(Tok::EndOfFile) || at(Tok::Semicolon);
  const Site site = isCutShort ? insertionSite(closer) : Site(token_.loc);
  if (syntaxError(site, "expected '{}'", spelling(closer)) && open.isValid()) {
    diagnostics_.note(open, "to match this '{}'", spelling(openerOf(closer)));
  }
  skipUntil(closer, closer == Tok::RightBrace ? closer : Tok::LeftBrace);
  accept(closer);
  return false;
}

bool CParser::recoverSemicolon(std::string_view context) {
  if ((at(Tok::RightParen) || at(Tok::RightBracket)) && next_.is(Tok::Semicolon)) {
    syntaxError(token_.loc, "extraneous '{}' before ';'", token_.text());
    advance();
    advance();
    return true;
  }
  const bool isOnlyFault = !isRecovering_;
  reportMissing(Tok::Semicolon, context);
  const bool beginsLine = token_.has(Token::StartOfLine) && !at(Tok::LeftBrace);
  if (isOnlyFault && (beginsLine || at(Tok::RightBrace) || at(Tok::Else) || beginsSpecifiers(token_) ||
                      atLikelyStatement())) {
    return true;
  }
  skipRestOfStatement();
  return false;
}

bool CParser::recoverListComma() {
  if (startsOnlyOperand[token_.kind] && !beginsSpecifiers(token_) && !isRecovering_) {
    reportMissing(Tok::Comma, "between the items of a list");
    return true;
  }
  if (!isRecovering_) return false;
  skipUntil(Tok::Comma, Tok::RightBrace);
  return accept(Tok::Comma) && !at(Tok::RightBrace);
}

/// Skips whole bracketed groups. Also stops where the enclosing statement or block ends.
void CParser::skipUntil(Tok stop, Tok otherStop) {
  std::size_t parentheses = 0;
  std::size_t braces = 0;
  for (; !at(Tok::EndOfFile); advance()) {
    if (braces == 0) {
      if (at(Tok::Semicolon) || at(Tok::RightBrace) || startsKeywordStatement[token_.kind]) return;
      if (parentheses == 0 && (at(stop) || at(otherStop) || atLikelyStatement())) return;
    }
    if (at(Tok::LeftParen) || at(Tok::LeftBracket)) ++parentheses;
    if ((at(Tok::RightParen) || at(Tok::RightBracket)) && parentheses > 0) --parentheses;
    if (at(Tok::LeftBrace)) ++braces;
    if (at(Tok::RightBrace)) --braces;
  }
}

/// Skips past the next `;` or block, but not past the start of another statement.
void CParser::skipRestOfStatement() {
  skipUntil(Tok::Semicolon, Tok::LeftBrace);
  for (std::size_t braces = 0; !at(Tok::EndOfFile) && (braces > 0 || at(Tok::LeftBrace)); advance()) {
    if (at(Tok::LeftBrace)) ++braces;
    if (at(Tok::RightBrace)) --braces;
  }
  accept(Tok::Semicolon);
}

/// What cannot begin a declaration is mostly the rest of a function that a stray `}` has ended. So this skips
/// to a line that is not indented.
const Stmt* CParser::recoverAtFileScope() {
  const SourceLoc start = token_.loc;
  if (at(Tok::RightBrace)) {
    syntaxError(start, "extraneous closing brace");
  } else if (startsKeywordStatement[token_.kind]) {
    syntaxError(start, "'{}' cannot stand outside a function", token_.text());
  } else {
    reportExpected("a declaration");
  }
  const auto atUnindentedDeclaration = [this] {
    return token_.has(Token::StartOfLine) && !token_.has(Token::LeadingSpace) &&
           (beginsSpecifiers(token_) || (at(Tok::Identifier) && !next_.is(Tok::Colon)));
  };
  while (!at(Tok::EndOfFile) && !atUnindentedDeclaration()) advance();
  return node<ErrorStmt>(start);
}

}  // namespace cem::syntax
