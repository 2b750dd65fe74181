// Structures, unions and enumerations (C17 6.7.2.1, 6.7.2.2).

#include <algorithm>

#include "frontend/c/parser.h"

namespace cem::syntax {

/// What records and enumerations share. Null if there is neither a tag nor a body.
///   keyword attribute* (identifier | identifier? '{' body '}' attribute*)
/// An enumeration may have an underlying type after its tag.
template <class Tagged, class ParseBody>
Tagged* CParser::parseTagged(ParseBody parseBody) {
  auto* type = node<Tagged>(advance());
  const std::size_t firstAttribute = attributes_.size();
  parseAttributes();
  if (at(Tok::Identifier)) type->tag = takeName();
  if constexpr (std::is_same_v<Tagged, EnumType>) type->underlying = parseUnderlyingType();
  type->hasBody = at(Tok::LeftBrace);
  if (type->hasBody) {
    const SourceLoc open = advance();
    parseBody(*type);
    expectClosing(Tok::RightBrace, open);
  }
  type->range.last = previous_;
  if (type->hasBody) parseAttributes();
  type->attributes = takeList(attributes_, firstAttribute);
  if (type->tag || type->hasBody) return type;
  reportExpected("a tag or '{'");
  return nullptr;
}

const Type* CParser::parseRecord() {
  const bool isUnion = at(Tok::Union);
  RecordType* record = parseTagged<RecordType>([this](RecordType& type) { type.members = parseMembers(); });
  if (record != nullptr) record->isUnion = isUnion;
  return record;
}

/// members:
///   ('__extension__'* (member-declaration | static-assertion | pragma | ';'))*
List<const Stmt*> CParser::parseMembers() {
  const std::size_t start = statements_.size();
  const SourceLoc open = previous_;
  while (!at(Tok::RightBrace) && !at(Tok::EndOfFile)) {
    // No member has a storage class, so the record's closing brace is missing.
    if ((at(Tok::Typedef) || at(Tok::Static) || at(Tok::Extern)) && atUnindentedLine()) break;
    const ExtensionMarker marker(*this);
    isRecovering_ = false;
    if (at(Tok::Semicolon)) {
      noteExtension(advance(), "an extra ';' among members");
    } else if (at(Tok::StaticAssert)) {
      statements_.push_back(parseStaticAssertion());
    } else if (at(Tok::PragmaPack) || at(Tok::PragmaVisibility)) {
      statements_.push_back(parsePragma());
    } else if (startsSpecifiers[token_.kind] || at(Tok::Identifier) || atBracketedAttribute()) {
      statements_.push_back(parseMemberDeclaration());
    } else {
      reportExpected("the declaration of a member");
      if (startsKeywordStatement[token_.kind]) advance();
      skipRestOfStatement();
    }
  }
  if (std::ranges::all_of(std::span(statements_).subspan(start),
                          [](const Stmt* item) { return item->kind > Kind::Declaration; }))
    noteExtension(open, "a struct or union without members");
  return takeList(statements_, start);
}

/// member-declaration:
///   specifiers (member-declarator (',' member-declarator)*)? ';'
/// The `;` may be missing before the closing brace.
const Stmt* CParser::parseMemberDeclaration() {
  auto* declaration = node<Declaration>(token_.loc);
  parseSpecifiers(declaration->specifiers, Place::Member);
  const std::size_t start = declarators_.size();
  if (!at(Tok::Semicolon) && !atDeclarationAfterTag(declaration->specifiers)) {
    do {
      parseMemberDeclarator();
    } while (acceptDeclaratorSeparator());
  }
  declaration->declarators = takeList(declarators_, start);
  if (declaration->declarators.empty() && declaration->specifiers.type != nullptr &&
      declaration->specifiers.type->kind == Kind::RecordType)
    noteC11(declaration->range.first, "a struct or union without a name");
  declaration->specifiers.isErroneous |= isRecovering_ && declaration->declarators.empty();
  if (!at(Tok::RightBrace)) {
    expectSemicolon("after the declaration of a member");
  } else if (dialect_.isoC && !isRecovering_) {
    diagnostics_.warning(diagnostics_.kindOfBreach(Warning::Obsolete), insertionSite(Tok::Semicolon),
                         "no ';' after the last member is obsolete");
  }
  declaration->range.last = previous_;
  return declaration;
}

/// Adds to `declarators_`. member-declarator:
///   declarator | declarator? ':' constant-expression attribute*
void CParser::parseMemberDeclarator() {
  Declarator declarator;
  if (at(Tok::Colon)) {
    declarator.range.first = token_.loc;
  } else {
    parseDeclarator(declarator, Place::Member);
    if (!declarator.name) return;
  }
  if (accept(Tok::Colon)) {
    declarator.bitWidth = parseConstantExpression();
    declarator.range.last = previous_;
    const std::size_t firstAttribute = attributes_.size();
    attributes_.insert(attributes_.end(), declarator.attributes.begin(), declarator.attributes.end());
    parseAttributes();
    declarator.attributes = takeList(attributes_, firstAttribute);
  }
  if (at(Tok::Equal)) syntaxError(token_.loc, "a member cannot have an initialiser");
  declarators_.push_back(declarator);
}

const Type* CParser::parseEnum() {
  return parseTagged<EnumType>([this](EnumType& type) { type.enumerators = parseEnumerators(); });
}

/// underlying-type (C23 6.7.3.3), or null:
///   ':' specifiers
/// LL(2): a colon before anything but a type belongs to a bit-field or to a generic association.
const TypeName* CParser::parseUnderlyingType() {
  if (!at(Tok::Colon) || !beginsSpecifiers(next_)) return nullptr;
  noteC23(advance(), "an enum with an underlying type");
  auto* type = arena_.make<TypeName>();
  parseSpecifiers(type->specifiers, Place::TypeName);
  type->range = type->specifiers.range;
  if (!at(Tok::LeftBrace) && !at(Tok::Semicolon))
    noteExtension(type->range.first, "an underlying type in a mention of an enum");
  return type;
}

/// enumerators:
///   enumerator (',' enumerator)* ','?
/// enumerator:
///   identifier attribute* ('=' constant-expression)?
List<Enumerator> CParser::parseEnumerators() {
  std::vector<Enumerator> enumerators;
  do {
    const Name name = expectName("the name of an enumerator");
    if (!name) continue;
    const std::size_t firstAttribute = attributes_.size();
    parseAttributes();
    const Attributes attributes = takeList(attributes_, firstAttribute);
    enumerators.push_back({name, accept(Tok::Equal) ? parseConstantExpression() : nullptr, attributes});
    names_.declare(name.identifier);
    if (at(Tok::Comma) && next_.is(Tok::RightBrace)) noteC99(token_.loc, "a comma after the last enumerator");
    if (at(Tok::Semicolon) && next_.is(Tok::RightBrace))
      syntaxError(advance(), "extraneous ';' after an enumerator");
  } while (acceptListComma());
  return takeList(enumerators, 0);
}

}  // namespace cem::syntax
