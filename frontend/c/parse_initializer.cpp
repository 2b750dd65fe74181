// Initialisers and their designators (C17 6.7.9).

#include "frontend/c/parser.h"

namespace cem::syntax {

/// initializer-list:
///   '{' (item (',' item)* ','?)? '}'
/// item:
///   designation? (assignment-expression | initializer-list) | embedded-data
const InitializerList* CParser::parseInitializerList() {
  const Nested nested(*this);
  const SourceLoc open = advance();
  const std::size_t start = items_.size();
  if (at(Tok::RightBrace)) {
    noteC23(open, "an empty initialiser");
  } else {
    do {
      if (at(Tok::Embed)) [[unlikely]] {
        const std::string_view bytes = token_.text();
        items_.push_back({{}, node<EmbedExpr>(advance(), bytes)});
        continue;
      }
      const List<Designator> designators = parseDesignation();
      const Expr* value = parseInitializer();
      items_.push_back({designators, value});
    } while (acceptListComma());
  }
  expectClosing(Tok::RightBrace, open);
  return node<InitializerList>(open, takeList(items_, start));
}

/// designation:
///   designator+ '=' | '[' constant-expression ']' | identifier ':'
/// The last two are GNU's forms from before C99.
List<Designator> CParser::parseDesignation() {
  const std::size_t start = designators_.size();
  if (at(Tok::Dot) || at(Tok::LeftBracket)) {
    noteC99(token_.loc, "a designator");
    const bool isIndex = at(Tok::LeftBracket);
    parseDesignators();
    if (isIndex && designators_.size() == start + 1 && !at(Tok::Equal)) {
      noteExtension(token_.loc, "a designator without '='");
    } else {
      expect(Tok::Equal, "after the designator");
    }
  } else if (next_.is(Tok::Colon) && at(Tok::Identifier)) {  // LL(2)
    const Name member = takeName();
    noteExtension(member.location, "a designator with ':'");
    designators_.push_back({{member.location, advance()}, member});
  }
  return takeList(designators_, start);
}

/// Adds to `designators_`. designator:
///   '.' identifier | '[' constant-expression ('...' constant-expression)? ']'
void CParser::parseDesignators() {
  while (at(Tok::Dot) || at(Tok::LeftBracket)) {
    Designator designator;
    const bool isMember = at(Tok::Dot);
    const SourceLoc start = advance();
    if (isMember) {
      designator.member = expectName("the name of a member");
      if (!designator.member) return;
    } else {
      designator.index = parseConstantExpression();
      if (accept(Tok::Ellipsis)) {
        noteExtension(previous_, "a range of indices");
        designator.lastIndex = parseConstantExpression();
      }
      expectClosing(Tok::RightBracket, start);
    }
    designator.range = {start, previous_};
    designators_.push_back(designator);
  }
}

/// Early C wrote `int x 5;`. Where that is obsolete, a missing `;` or `,` is the likelier story if the value
/// is on another line or is an undeclared name.
bool CParser::atInitializerWithoutEquals(const Declarator& declarator) const {
  if (isRecovering_ || (declarator.type != nullptr && declarator.type->kind == Kind::FunctionType))
    return false;
  if (at(Tok::LeftBrace)) return true;
  if (dialect_.isoC && token_.has(Token::StartOfLine)) return false;
  if (at(Tok::Identifier)) return !isTypedefName(token_) && !isUndeclared(token_.identifier);
  return startsOnlyOperand[token_.kind] || at(Tok::Minus) || at(Tok::Ampersand);
}

}  // namespace cem::syntax
