// The forms of C before 1978 that today's grammar reads in another way.

#include "frontend/c/parser.h"

namespace cem::syntax {

/// At an `=` that a binary operator follows without a blank:
///   '=' binary-operator assignment-expression
/// That is V7's compound assignment. Later dialects take the operator for a unary one where they can.
const Expr* CParser::parseReversedAssignment(const Expr* left) {
  const bool followsBlank = token_.has(Token::LeadingSpace);
  const SourceLoc equals = advance();
  const BinaryOp op = infixRules[token_.kind].op;
  const std::string_view sign = spelling(op);
  const SourceRange written{equals, token_.loc};
  const bool canBeUnary = at(Tok::Plus) || at(Tok::Minus) || at(Tok::Star) || at(Tok::Ampersand);
  const bool precedesBlank = next_.has(Token::LeadingSpace);
  if (dialect_.seventhEdition) {
    if (canBeUnary && !precedesBlank && !at(Tok::Plus))
      diagnostics_.warning(Warning::Obsolete, written, "'={0}' is taken as '{0}=', not as '= {0}'", sign);
  } else if (!canBeUnary) {
    syntaxError(written, "'={0}' is the old spelling of '{0}=', which only '-std=v7' takes", sign);
  } else {
    if (followsBlank && (precedesBlank || !dialect_.isoC))
      diagnostics_.warning(Warning::Obsolete, written,
                           "'={0}' is taken as '= {0}'; under '-std=v7' it is '{0}='", sign);
    return parseAssignmentTail(left, op, false, equals);
  }
  advance();
  return parseAssignmentTail(left, op, true, equals);
}

/// Whether a name that the program has given to a type stands alone in a list of parameters.
bool CParser::atLoneTypedefName() const {
  return isTypedefName(token_) && names_.predefinedKeywords(token_.identifier) == 0 &&
         (next_.is(Tok::Comma) || next_.is(Tok::RightParen));
}

/// The rest of a function-suffix that starts with such a name. Old C lets a parameter hide a type, so these
/// are the names of parameters if a plain name or the function's body follows them. Otherwise they start a
/// prototype.
void CParser::parseNamesOrTypes(FunctionType& function, SourceLoc open) {
  std::vector<Name> names;
  bool hasMore = true;
  while (hasMore && atLoneTypedefName()) {
    names.push_back(takeName());
    hasMore = accept(Tok::Comma);
  }
  const bool hasPlainName = hasMore && at(Tok::Identifier) && !isTypedefName(token_);
  if (hasPlainName) {
    std::ranges::copy(parseNames("the name of a parameter"), std::back_inserter(names));
  } else if (hasMore && at(Tok::Ellipsis)) {
    function.ellipsisLocation = advance();
  } else if (hasMore) {
    parseParameters(function);
  }
  expectClosing(Tok::RightParen, open);
  if (hasPlainName || (!hasMore && (at(Tok::LeftBrace) || (beginsSpecifiers(token_) && !atAttribute())))) {
    function.names = takeList(names, 0);
    return;
  }
  std::vector<const TypeName*> parameters;
  for (const Name& name : names) {
    auto* parameter = arena_.make<TypeName>();
    parameter->range = parameter->specifiers.range = {name.location, name.location};
    parameter->specifiers.type = make<NamedType>(arena_, parameter->range, name);
    parameters.push_back(parameter);
  }
  parameters.insert(parameters.end(), function.parameters.begin(), function.parameters.end());
  function.parameters = takeList(parameters, 0);
}

}  // namespace cem::syntax
