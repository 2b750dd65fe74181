// How the parser reports a syntax error and finds its way back into the program. One mistake should give one
// message. So after an error the parser stays silent, and builds error nodes, until it reaches what looks
// like the start of a statement or a declaration.

#include <algorithm>
#include <cassert>

#include "frontend/c/parser.h"
#include "utils/support/expansion_map.h"
#include "utils/support/source_manager.h"
#include "utils/support/spelling_suggester.h"

namespace cem::syntax {
namespace {

constexpr Tok openerOf(Tok closer) {
  assert(closer == Tok::RightParen || closer == Tok::RightBracket || closer == Tok::RightBrace);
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

/// The keyword of a statement or a declaration that `name` may be a misspelling of, or nothing.
std::string_view similarKeyword(std::string_view name) {
  SpellingSuggester suggester(name);
  for (std::size_t index = 0; index < tokenKindCount; ++index) {
    const auto kind = static_cast<Tok>(index);
    if ((startsKeywordStatement[kind] || startsSpecifiers[kind]) && !spelling(kind).starts_with('_')) {
      suggester.consider(spelling(kind));
    }
  }
  return suggester.best() == name ? "" : suggester.best();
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
  return input_ == Input::Program && identifier->symbol == nullptr && !NameScopes::isDeclared(identifier);
}

/// Whether a new statement or declaration seems to begin here, so that nothing should be skipped.
bool CParser::atLikelyStatement() const {
  if (startsKeywordStatement[token_.kind]) return true;
  return token_.has(Token::StartOfLine) && beginsSpecifiers(token_);
}

/// `#define SIZE 10;` gives errors that make no sense where the macro is used.
void CParser::noteSemicolonOfMacro() {
  const SourceManager& sources = diagnostics_.sources();
  if (!at(Tok::Semicolon) || !sources.isFromMacro(token_.loc)) return;
  const ExpansionMap::Step step = sources.expansions().explain(token_.loc);
  diagnostics_.note(step.spelling, "the macro '{}' holds this ';'", step.macro);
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

/// The parser stays in step after this, so later errors of the same declaration are reported too.
void CParser::reportUnknownType(Name name) {
  if (isRecovering_ || std::ranges::count(unknownTypes_, name.identifier) != 0) return;
  unknownTypes_.push_back(name.identifier);
  const Site site(SourceRange{name.location, name.location});
  if (name.identifier->tag != nullptr) {
    diagnostics_.error(site, "'{}' is a tag, which needs 'struct', 'union' or 'enum' before it", name.text());
  } else if (const std::string_view header = headerOfType(name.text()); !header.empty()) {
    diagnostics_.error(site, "unknown type name '{}'", name.text());
    diagnostics_.note(name.location, "include <{}> to declare '{}'", header, name.text());
  } else {
    std::string_view meant = names_.similarTypedef(name.text());
    if (meant.empty()) meant = similarKeyword(name.text());
    diagnostics_.error(site, "unknown type name '{}'{}", name.text(),
                       meant.empty() ? "" : fmt::format("; did you mean '{}'?", meant));
  }
}

/// A definition that is not indented suggests a missing `}`, which makes every later function look nested.
void CParser::refuseNestedFunction(Name name, SourceLoc start) {
  if (hasLostBrace_) return;
  hasLostBrace_ = diagnostics_.sources().position(start).column == 1;
  if (hasLostBrace_) {
    diagnostics_.error(start, "expected '}}' before this function definition");
    diagnostics_.note(innermostBrace_, "to match this '{{'");
  } else {
    diagnostics_.error(name.location,
                       "function definition is not allowed here; nested functions are not supported");
  }
}

/// After the declarator of a function that begins at the margin: whether an indented body follows.
bool CParser::atBodyWithoutBrace(const Specifiers& specifiers) const {
  if (!token_.has(Token::StartOfLine) || atUnindentedLine()) return false;
  if (diagnostics_.sources().position(specifiers.range.first).column != 1) return false;
  return atLikelyStatement() || (at(Tok::Identifier) && !isUndeclared(token_.identifier));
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
    return atUnindentedLine() && (beginsSpecifiers(token_) || (at(Tok::Identifier) && !next_.is(Tok::Colon)));
  };
  while (!at(Tok::EndOfFile) && !atUnindentedDeclaration()) advance();
  return node<ErrorStmt>(start);
}

}  // namespace cem::syntax
