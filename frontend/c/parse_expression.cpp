// Expressions (C17 6.5).

#include "frontend/c/parser.h"
#include "preprocessor/embed.h"

namespace cem::syntax {

/// An expression whose operators bind at least as tightly as `lowest`:
///   unary-expression (infix-operator unary-expression)*
const Expr* CParser::parseExpression(Precedence lowest) {
  const Nested nested(*this);
  ++openExpressions_;
  const Expr* expression = parseUnary();
  if (infixRules[token_.kind].precedence >= lowest) expression = parseInfix(expression, lowest);
  if (--openExpressions_ == 0) chainLinks_ = 0;
  return expression;
}

const Expr* CParser::parseInfix(const Expr* left, Precedence lowest) {
  for (InfixRule rule = infixRules[token_.kind]; rule.precedence >= lowest; rule = infixRules[token_.kind]) {
    lengthenChain();
    if (rule.precedence == Precedence::Assignment) {
      const bool isCompound = !at(Tok::Equal);
      // An operator that starts a macro's text is no part of an `=` before the macro.
      const bool isReversed = !isCompound && (next_.flags & Token::spacingFlags) == 0 &&
                              next_.loc == token_.loc.advancedBy(1) &&
                              infixRules[next_.kind].precedence > Precedence::Conditional &&
                              hasAssignmentForm(infixRules[next_.kind].op);
      left = isReversed ? parseReversedAssignment(left)
                        : parseAssignmentTail(left, rule.op, isCompound, advance());
    } else if (rule.precedence == Precedence::Conditional) {
      left = parseConditional(left);
    } else {
      left = parseBinary(left, rule);
    }
  }
  return left;
}

/// All binary operators group to the left. One that `=` follows is an assignment from before 1978: `x + = 1`.
const Expr* CParser::parseBinary(const Expr* left, InfixRule rule) {
  const SourceLoc operatorLocation = advance();
  if (at(Tok::Equal) && hasAssignmentForm(rule.op)) [[unlikely]] {
    noteObsolete(SourceRange{operatorLocation, advance()}, "a space inside an assignment operator");
    return parseAssignmentTail(left, rule.op, true, operatorLocation);
  }
  const Expr* right = parseExpression(tighterThan(rule.precedence));
  return node<BinaryExpr>(left->range.first, rule.op, operatorLocation, left, right);
}

/// assignment-expression (C17 6.5.16), after its operator. Sema checks that the left side is an lvalue.
const Expr* CParser::parseAssignmentTail(const Expr* left, BinaryOp op, bool isCompound,
                                         SourceLoc operatorLocation) {
  const Expr* right = parseAssignment();
  return node<AssignExpr>(left->range.first, isCompound, op, operatorLocation, left, right);
}

/// conditional-expression (C17 6.5.15), after its condition:
///   '?' expression? ':' conditional-expression
/// The CEM manual allows an assignment as the last operand.
const Expr* CParser::parseConditional(const Expr* condition) {
  const SourceLoc question = advance();
  if (at(Tok::Colon)) noteExtension(question, "'?:' without a middle operand");
  const Expr* whenTrue = at(Tok::Colon) ? nullptr : parseExpression();
  if (!accept(Tok::Colon) && syntaxError(insertionSite(Tok::Colon), "expected ':'")) {
    diagnostics_.note(question, "to match this '?'");
  }
  const Expr* whenFalse = parseConstantExpression();
  if (infixRules[token_.kind].precedence == Precedence::Assignment) [[unlikely]] {
    noteObsolete(token_.loc, "an assignment without parentheses as the last operand of '?:'");
    whenFalse = parseInfix(whenFalse, Precedence::Assignment);
  }
  return node<ConditionalExpr>(condition->range.first, question, condition, whenTrue, whenFalse);
}

/// unary-expression and cast-expression (C17 6.5.3, 6.5.4):
///   prefix-operator unary-expression | measure | cast | primary-expression postfix*
const Expr* CParser::parseUnary() {
  // Most operands are names and numbers, and tests predict better than a jump through a table.
  if (at(Tok::Identifier) && !token_.identifier->isTypedefName) {
    const Name name = takeName();
    return parsePostfix(node<NameExpr>(name.location, name.identifier));
  }
  if (at(Tok::Number)) {
    const std::string_view digits = token_.text();
    return parsePostfix(node<NumberExpr>(advance(), digits));
  }
  // LL(2): a type after the parenthesis makes it a cast.
  if (at(Tok::LeftParen)) return beginsSpecifiers(next_) ? parseCast() : parsePostfix(parseParenthesized());
  return parseRarerUnary();
}

const Expr* CParser::parseRarerUnary() {
  switch (token_.kind) {
    case Tok::Plus: return parsePrefix(UnaryOp::Plus);
    case Tok::Minus: return parsePrefix(UnaryOp::Negate);
    case Tok::Tilde: return parsePrefix(UnaryOp::Complement);
    case Tok::Exclaim: return parsePrefix(UnaryOp::Not);
    case Tok::Ampersand: return parsePrefix(UnaryOp::AddressOf);
    case Tok::Star: return parsePrefix(UnaryOp::Dereference);
    case Tok::PlusPlus: return parsePrefix(UnaryOp::PreIncrement);
    case Tok::MinusMinus: return parsePrefix(UnaryOp::PreDecrement);
    case Tok::Real: return parsePrefix(UnaryOp::Real);
    case Tok::Imag: return parsePrefix(UnaryOp::Imaginary);
    case Tok::Extension: {
      const SourceLoc start = token_.loc;
      const ExtensionMarker marker(*this);
      const Expr* operand = parseExpression(Precedence::Unary);
      return node<UnaryExpr>(start, UnaryOp::Extension, operand);
    }
    case Tok::AmpersandAmpersand: return parseLabelAddress();
    case Tok::Sizeof:
    case Tok::Alignof: return parseMeasure();
    default: return parsePostfix(parsePrimary());
  }
}

const Expr* CParser::parsePrefix(UnaryOp op) {
  const Nested nested(*this);
  const SourceLoc start = advance();
  const Expr* operand = parseUnary();
  return node<UnaryExpr>(start, op, operand);
}

/// measure:
///   ('sizeof' | '_Alignof') (unary-expression | '(' type-name ')')
const Expr* CParser::parseMeasure() {
  const Nested nested(*this);
  const bool isAlignment = at(Tok::Alignof);
  if (isAlignment) noteNewerKeyword();
  const SourceLoc start = advance();
  if (!at(Tok::LeftParen) || !beginsSpecifiers(next_)) {
    if (beginsSpecifiers(token_)) [[unlikely]] {
      syntaxError(token_.loc, "expected parentheses around the type name");
      parseTypeName();
      return node<ErrorExpr>(start);
    }
    const Expr* operand = parseUnary();
    return node<MeasureExpr>(start, isAlignment, operand);
  }
  const SourceLoc open = token_.loc;
  const TypeName* type = parseParenthesizedTypeName();
  if (!at(Tok::LeftBrace)) return node<MeasureExpr>(start, isAlignment, nullptr, type);
  const Expr* literal = parseCompoundLiteral(open, type);
  return node<MeasureExpr>(start, isAlignment, literal);
}

/// '(' (expression | block) ')'
const Expr* CParser::parseParenthesized() {
  if (next_.is(Tok::LeftBrace)) return parseStatementExpression();
  const SourceLoc open = advance();
  if (next_.is(Tok::Star) && at(Tok::Identifier) && isUndeclared(token_.identifier)) [[unlikely]] {
    return recoverUnknownCast(open, *parseUnary());
  }
  const Expr* inner = parseExpression();
  if (!expectClosing(Tok::RightParen, open)) return node<ErrorExpr>(open);
  if (startsOnlyOperand[token_.kind] && inner->kind == Kind::NameExpr) [[unlikely]] {
    const Name name{inner->as<NameExpr>().identifier, inner->range.first};
    if (isUndeclared(name.identifier)) {
      reportUnknownType(name);
      parseExpression(Precedence::Unary);
      return node<ErrorExpr>(open);
    }
  }
  return node<ParenExpr>(open, inner);
}

/// After `(name` with an undeclared name and before `*`: a cast to an unknown type, or else a product.
const Expr* CParser::recoverUnknownCast(SourceLoc open, const Expr& inner) {
  if (!next_.is(Tok::RightParen) && !next_.is(Tok::Star)) {
    const Expr* product = parseInfix(&inner, Precedence::Comma);
    expectClosing(Tok::RightParen, open);
    return node<ParenExpr>(open, product);
  }
  reportUnknownType({inner.as<NameExpr>().identifier, inner.range.first});
  isRecovering_ = true;
  expectClosing(Tok::RightParen, open);
  parseExpression(Precedence::Unary);
  return node<ErrorExpr>(open);
}

/// cast:
///   '(' type-name ')' (unary-expression | initializer-list postfix*)
const Expr* CParser::parseCast() {
  const Nested nested(*this);
  const SourceLoc open = token_.loc;
  const TypeName* type = parseParenthesizedTypeName();
  if (at(Tok::LeftBrace)) return parseCompoundLiteral(open, type);
  const Expr* operand = parseUnary();
  return node<CastExpr>(open, type, operand);
}

const TypeName* CParser::parseParenthesizedTypeName() {
  const SourceLoc open = expect(Tok::LeftParen, "before the type name");
  const TypeName* type = parseTypeName();
  expectClosing(Tok::RightParen, open);
  return type;
}

const Expr* CParser::parseCompoundLiteral(SourceLoc open, const TypeName* type) {
  noteC99(open, "a compound literal");
  const InitializerList* initializer = parseInitializerList();
  return parsePostfix(node<CompoundLiteralExpr>(open, type, initializer));
}

/// postfix (C17 6.5.2):
///   call | index | member | '++' | '--'
const Expr* CParser::parsePostfixChain(const Expr* operand) {
  for (; startsPostfix[token_.kind]; lengthenChain()) {
    switch (token_.kind) {
      case Tok::LeftParen: operand = parseCall(operand); break;
      case Tok::LeftBracket: operand = parseIndex(operand); break;
      case Tok::Dot:
      case Tok::Arrow: operand = parseMember(operand); break;
      default: {
        const UnaryOp op = at(Tok::PlusPlus) ? UnaryOp::PostIncrement : UnaryOp::PostDecrement;
        advance();
        operand = node<UnaryExpr>(operand->range.first, op, operand);
        break;
      }
    }
  }
  return operand;
}

/// call:
///   '(' (assignment-expression (',' assignment-expression)*)? ')'
const Expr* CParser::parseCall(const Expr* callee) {
  const SourceLoc open = advance();
  const std::size_t start = expressions_.size();
  if (!at(Tok::RightParen)) {
    do {
      at(Tok::Embed) ? parseEmbeddedArguments() : expressions_.push_back(parseAssignment());
    } while (accept(Tok::Comma));
  }
  const List<const Expr*> arguments = takeList(expressions_, start);
  if (!expectClosing(Tok::RightParen, open) || isRecovering_) return node<ErrorExpr>(callee->range.first);
  return node<CallExpr>(callee->range.first, callee, arguments);
}

void CParser::parseEmbeddedArguments() {
  const std::string_view bytes = token_.text();
  const SourceLoc location = advance();
  for (const char byte : bytes) expressions_.push_back(node<NumberExpr>(location, numberOfByte(byte)));
}

/// index:
///   '[' expression ']'
const Expr* CParser::parseIndex(const Expr* array) {
  const SourceLoc open = advance();
  const Expr* index = parseExpression();
  if (!expectClosing(Tok::RightBracket, open)) return node<ErrorExpr>(array->range.first);
  return node<IndexExpr>(array->range.first, array, index);
}

/// member:
///   ('.' | '->') identifier
const Expr* CParser::parseMember(const Expr* object) {
  const bool isArrow = at(Tok::Arrow);
  advance();
  const Name member = expectName("the name of a member");
  if (!member) return node<ErrorExpr>(object->range.first);
  return node<MemberExpr>(object->range.first, isArrow, object, member);
}

/// primary-expression (C17 6.5.1), but for a name, a number and what is in parentheses:
///   character | string+ | generic-selection | builtin
const Expr* CParser::parsePrimary() {
  const Token token = token_;
  if (standsAsName[token.kind]) return node<NameExpr>(advance(), token.identifier);
  switch (token.kind) {
    case Tok::Character: return node<CharExpr>(advance(), token.text());
    case Tok::String: return parseString();
    // Outside a list, the commas between the bytes are operators, and only the last byte counts.
    case Tok::Embed: return node<NumberExpr>(advance(), numberOfByte(token.text().back()));
    case Tok::Generic: return parseGeneric();
    case Tok::BuiltinConvertVector:
    case Tok::BuiltinVaArg: return parseVaArg();
    case Tok::BuiltinOffsetof: return parseOffsetof();
    case Tok::BuiltinTypesCompatible: return parseTypesCompatible();
    default: return recoverOperand();
  }
}

const Expr* CParser::recoverOperand() {
  const SourceLoc location = token_.loc;
  if (isTypedefName(token_) && !atLikelyStatement()) {
    syntaxError(location, "unexpected type name '{}': expected expression", token_.text());
    advance();
  } else {
    reportExpected("expression");
  }
  return make<ErrorExpr>(arena_, {location, location});
}

/// string+
const StringExpr* CParser::parseString() {
  const SourceLoc start = token_.loc;
  if (!at(Tok::String)) [[unlikely]] {
    reportExpected("a string literal");
    pieces_.push_back({"\"\"", start});
  }
  for (; at(Tok::String); advance()) pieces_.push_back({token_.text(), token_.loc});
  return node<StringExpr>(start, takeList(pieces_, 0));
}

/// generic-selection (C17 6.5.1.1):
///   '_Generic' '(' assignment-expression (',' (type-name | 'default') ':' assignment-expression)+ ')'
const Expr* CParser::parseGeneric() {
  const SourceLoc start = advance();
  noteC11(start, "'_Generic'");
  const SourceLoc open = expect(Tok::LeftParen, "after '_Generic'");
  const Expr* control = parseAssignment();
  expect(Tok::Comma, "after the controlling expression");
  std::vector<GenericAssociation> associations;
  do {
    const TypeName* type = accept(Tok::Default) ? nullptr : parseTypeName();
    expect(Tok::Colon, "after the type of an association");
    associations.push_back({type, parseAssignment()});
  } while (accept(Tok::Comma));
  if (!expectClosing(Tok::RightParen, open) || isRecovering_) return node<ErrorExpr>(start);
  return node<GenericExpr>(start, control, takeList(associations, 0));
}

}  // namespace cem::syntax
