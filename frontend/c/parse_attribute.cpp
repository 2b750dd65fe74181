// Attributes, in GNU C's form and in C23's (6.7.13). The tree holds both under GNU C's names.

#include "frontend/c/parser.h"
#include "preprocessor/standard_attributes.h"

namespace cem::syntax {

/// bracketed-attribute:
///   (word '::')? attribute
/// One that is unknown may have any balanced tokens for arguments. It is dropped, lest it pass for GNU C's.
void CParser::parseBracketedAttribute() {
  noteC23(token_.loc, "an attribute in '[[ ]]'");
  Name prefix;
  Name name = takeName();
  if (at(Tok::Colon) && next_.is(Tok::Colon)) {
    advance();
    advance();
    if (!token_.isName()) return reportExpected("the name of an attribute");
    prefix = std::exchange(name, takeName());
  }
  const std::optional<std::string_view> known = gnuNameOfAttribute(prefix ? prefix.text() : "", name.text());
  if (known && !prefix && at(Tok::LeftParen)) {
    const bool takesReason = *known == "__deprecated__" || *known == "__warn_unused_result__";
    if (!takesReason || !next_.is(Tok::String))
      diagnostics_.warning(diagnostics_.kindOfBreach(Warning::Attributes), token_.loc,
                           "the attribute '{}' cannot have this argument", name.text());
  }
  if (known && !known->empty()) return parseAttribute({identifiers_.intern(*known), name.location});
  if (!known) {
    diagnostics_.warning(Warning::Attributes, name.location, "unknown attribute '{}{}{}' is ignored",
                         prefix ? prefix.text() : "", prefix ? "::" : "", name.text());
  }
  if (at(Tok::LeftParen)) skipAttributeArguments();
}

void CParser::skipAttributeArguments() {
  const SourceLoc open = advance();
  for (std::size_t depth = 0; !at(Tok::EndOfFile) && (depth != 0 || !at(Tok::RightParen)); advance()) {
    if (at(Tok::LeftParen)) ++depth;
    if (at(Tok::RightParen)) --depth;
  }
  expectClosing(Tok::RightParen, open);
}

/// attributed-item:
///   attribute-specifier+ (declaration | statement)
/// Only what follows the attributes tells whose they are, so they wait for it on their stack.
const Stmt* CParser::parseAttributedItem() {
  const SourceLoc start = token_.loc;
  const std::size_t first = attributes_.size();
  while (atBracketedAttribute()) parseAttributeSpecifier();
  if (accept(Tok::Semicolon)) return node<EmptyStmt>(start, takeList(attributes_, first));
  if (at(Tok::Return)) return parseAttributedReturn(start, takeList(attributes_, first));
  const bool isLabel = at(Tok::Identifier) && next_.is(Tok::Colon);  // LL(2)
  if (isLabel || atDeclaration()) {
    leadingAttributes_ = attributes_.size() - first;
    return isLabel ? parseStatement() : parseDeclaration(Place::Block);
  }
  for (const Attribute& attribute : takeList(attributes_, first)) {
    const bool isStandard = attribute.name.text().starts_with("__");
    diagnostics_.warning(isStandard ? diagnostics_.kindOfBreach(Warning::Attributes) : Warning::Attributes,
                         attribute.name.location, "the attribute '{}' is ignored on this statement",
                         plainAttributeName(attribute.name.text()));
  }
  return parseStatement();
}

/// The attributes of a `return`, such as `musttail`, stand on an empty statement before it.
const Stmt* CParser::parseAttributedReturn(SourceLoc start, Attributes attributes) {
  const Stmt* marker = node<EmptyStmt>(start, attributes);
  const std::array items{marker, parseReturn()};
  return node<BlockStmt>(start, arena_.copy(List<const Stmt*>(items)));
}

}  // namespace cem::syntax
