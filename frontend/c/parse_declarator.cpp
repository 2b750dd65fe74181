// Declarators and type names (C17 6.7.6, 6.7.7). A declarator is read from the name outwards, so each derived
// type goes into the hole that the one before it left.

#include "frontend/c/parser.h"

namespace cem::syntax {

/// type-name and parameter:
///   specifiers declarator
const TypeName* CParser::parseTypeName(Place place) {
  auto* type = arena_.make<TypeName>();
  const SourceLoc start = token_.loc;
  parseSpecifiers(type->specifiers, place);
  if (!type->specifiers.range.first.isValid()) [[unlikely]] {
    reportExpected(place == Place::Parameter ? "the declaration of a parameter" : "a type");
    type->specifiers.isErroneous = true;
    type->specifiers.range = {start, start};
  }
  if (!at(Tok::RightParen) && !at(Tok::Comma)) parseDeclarator(type->declarator, place);
  type->range = {start, previous_};
  return type;
}

/// full-declarator:
///   attribute* declarator ('asm' '(' string+ ')')? attribute*
/// A parameter may leave out the name, and a type name must.
void CParser::parseDeclarator(Declarator& declarator, Place place) {
  const Nested nested(*this);
  const std::size_t firstAttribute = attributes_.size();
  parseAttributes();
  const SourceLoc start = token_.loc;
  parsePointers(declarator, place);
  if (declarator.name || declarator.type != nullptr) declarator.range = {start, previous_};
  parseAttributes();
  if (at(Tok::Asm) && declarator.name) {
    declarator.asmName = parseAsmName();
    parseAttributes();
  }
  declarator.attributes = takeList(attributes_, firstAttribute);
}

/// declarator:
///   '*' qualifier* declarator | direct-declarator
CParser::Hole CParser::parsePointers(Declarator& declarator, Place place) {
  if (!at(Tok::Star)) return parseDirectDeclarator(declarator, place);
  deepen();
  const SourceLoc star = advance();
  const Qualifiers qualifiers = parseQualifiers();
  auto* pointer = node<PointerType>(star, nullptr, qualifiers);
  *parsePointers(declarator, place) = pointer;
  return &pointer->base;
}

/// (qualifier | attribute)*
Qualifiers CParser::parseQualifiers() {
  const std::size_t start = qualifiers_.size();
  do {
    parseAttributes();
  } while (acceptQualifier());
  return takeList(qualifiers_, start);
}

/// direct-declarator:
///   (identifier | '(' declarator ')')? (array-suffix | function-suffix)*
CParser::Hole CParser::parseDirectDeclarator(Declarator& declarator, Place place) {
  Hole hole = &declarator.type;
  if (at(Tok::Identifier) && place != Place::TypeName) {
    declarator.name = takeName();
  } else if (at(Tok::LeftParen)) {
    hole = parseDeclaratorGroup(declarator, place);
  } else if (place != Place::TypeName && place != Place::Parameter) {
    reportExpected("identifier or '('");
    return hole;
  }
  while (at(Tok::LeftParen) || at(Tok::LeftBracket)) {
    deepen();
    if (atBracketedAttribute()) {
      parseAttributes();
    } else {
      hole = at(Tok::LeftParen) ? parseFunctionSuffix(hole, advance()) : parseArraySuffix(hole);
    }
  }
  return hole;
}

/// Where the name may be absent, `(` before `)` or before a type opens a function's parameters, not a group.
CParser::Hole CParser::parseDeclaratorGroup(Declarator& declarator, Place place) {
  deepen();
  const SourceLoc open = advance();
  parseAttributes();
  if ((place == Place::TypeName || place == Place::Parameter) &&
      (at(Tok::RightParen) || at(Tok::Ellipsis) || beginsSpecifiers(token_))) {
    return parseFunctionSuffix(&declarator.type, open);
  }
  Hole hole = parsePointers(declarator, place);
  parseAttributes();
  expectClosing(Tok::RightParen, open);
  return hole;
}

/// array-suffix:
///   '[' 'static'? qualifier* 'static'? (assignment-expression | '*')? ']'
CParser::Hole CParser::parseArraySuffix(Hole hole) {
  const SourceLoc open = advance();
  auto* array = node<ArrayType>(open);
  if (at(Tok::Static)) array->staticLocation = advance();
  array->qualifiers = parseQualifiers();
  if (at(Tok::Static) && !array->staticLocation.isValid()) array->staticLocation = advance();
  if (at(Tok::Star) && next_.is(Tok::RightBracket) && !array->staticLocation.isValid()) {  // LL(2)
    array->starLocation = advance();
  } else if (!at(Tok::RightBracket) || array->staticLocation.isValid()) {
    array->length = parseAssignment();
  }
  if (array->staticLocation.isValid() || array->starLocation.isValid() || !array->qualifiers.empty())
    noteC99(open, "'*', 'static' or a qualifier inside '[]'");
  expectClosing(Tok::RightBracket, open);
  array->range.last = previous_;
  *hole = array;
  return &array->base;
}

/// function-suffix, after its parenthesis:
///   (parameters | identifier (',' identifier)*)? ')'
CParser::Hole CParser::parseFunctionSuffix(Hole hole, SourceLoc open) {
  auto* function = node<FunctionType>(open);
  if (!dialect_.isoC && atLoneTypedefName()) {
    parseNamesOrTypes(*function, open);
  } else {
    // LL(2): a name before another word is a misspelled type, not an old-style parameter.
    if (at(Tok::Identifier) && !isTypedefName(token_) &&
        (next_.is(Tok::Comma) || next_.is(Tok::RightParen))) {
      function->names = parseNames("the name of a parameter");
    } else if (!at(Tok::RightParen) && !at(Tok::LeftBrace)) {
      parseParameters(*function);
    }
    expectClosing(Tok::RightParen, open);
  }
  function->range.last = previous_;
  *hole = function;
  return &function->base;
}

/// parameters:
///   parameter (',' parameter)* (',' '...')? | '...'
void CParser::parseParameters(FunctionType& function) {
  const NameScopes::Scope scope(names_);
  const std::size_t start = parameters_.size();
  do {
    if (at(Tok::Ellipsis)) {
      if (parameters_.size() == start && !dialect_.hasC23())
        syntaxError(token_.loc, "ISO C requires a named parameter before '...'");
      function.ellipsisLocation = advance();
      break;
    }
    const TypeName* parameter = parseTypeName(Place::Parameter);
    if (parameter->declarator.name) names_.declare(parameter->declarator.name.identifier);
    parameters_.push_back(parameter);
  } while (acceptParameterSeparator());
  function.parameters = takeList(parameters_, start);
}

/// A comma, or a place where one was meant: `(int a int b)`, `(int a; int b)`.
bool CParser::acceptParameterSeparator() {
  if (accept(Tok::Comma)) return true;
  if (at(Tok::RightParen) || isRecovering_) return false;
  const Token& following = at(Tok::Semicolon) ? next_ : token_;
  if (!beginsSpecifiers(following) || following.has(Token::StartOfLine)) return false;
  reportMissing(Tok::Comma, "between parameters");
  accept(Tok::Semicolon);
  return true;
}

/// identifier (',' identifier)*
List<Name> CParser::parseNames(std::string_view what) {
  std::vector<Name> names;
  do {
    if (const Name name = expectName(what)) names.push_back(name);
  } while (accept(Tok::Comma));
  return takeList(names, 0);
}

}  // namespace cem::syntax
