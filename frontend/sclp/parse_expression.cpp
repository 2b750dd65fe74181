// Expressions, a function for each level of precedence from the loosest on.

#include <algorithm>
#include <array>

#include "frontend/sclp/parser.h"

namespace cem::sclp {

using enum TokenKind;

/// An expression that no '=' may follow.
Expression* Parser::parseValue() {
  Expression* value = parseExpression();
  if (at(Assign))
    fail(current_->location,
         "an assignment is not an expression: '=' cannot appear within one; '==' compares");
  if (at(Ampersand))
    fail(current_->location, "there is no binary operator '&': the boolean ones are &&, || and !");
  return value;
}

/// expression:
///   or ('?' expression ':' expression)?
Expression* Parser::parseExpression() {
  const Nested nested(*this);
  Expression* condition = parseOr();
  if (!at(Question)) return condition;
  const Token& question = advance();
  Expression* whenTrue = parseValue();
  expect(Colon);
  return newExpression(Expression::Kind::Conditional, question,
                       std::array{condition, whenTrue, parseValue()});
}

/// operand ((first | second) operand)*
Expression* Parser::parseLeftAssociative(Expression* (Parser::*parseOperand)(), TokenKind first,
                                         TokenKind second) {
  Expression* left = (this->*parseOperand)();
  while (at(first) || at(second)) {
    const Token& operation = advance();
    left = newExpression(Expression::Kind::Binary, operation, std::array{left, (this->*parseOperand)()});
  }
  return left;
}

/// or:
///   and ('||' and)*
Expression* Parser::parseOr() { return parseLeftAssociative(&Parser::parseAnd, Or, Or); }

/// and:
///   not ('&&' not)*
Expression* Parser::parseAnd() { return parseLeftAssociative(&Parser::parseNot, And, And); }

/// not:
///   '!' not | comparison
Expression* Parser::parseNot() {
  if (!at(Not)) return parseComparison();
  const Nested nested(*this);
  const Token& operation = advance();
  return newExpression(Expression::Kind::Unary, operation, std::array{parseNot()});
}

/// comparison:
///   sum (('<' | '<=' | '>' | '>=' | '==' | '!=') sum)?
Expression* Parser::parseComparison() {
  Expression* left = parseSum();
  if (!isComparison(current_->kind)) return left;
  const Token& operation = advance();
  Expression* comparison = newExpression(Expression::Kind::Binary, operation, std::array{left, parseSum()});
  if (isComparison(current_->kind))
    fail({current_->location, comparison->range}, "comparisons do not associate: join two of them with '&&'");
  return comparison;
}

/// sum:
///   product (('+' | '-') product)*
Expression* Parser::parseSum() { return parseLeftAssociative(&Parser::parseProduct, Plus, Minus); }

/// product:
///   unary (('*' | '/') unary)*
Expression* Parser::parseProduct() {
  const Nested nested(*this);  // The way here from a parenthesis takes the stack of two levels.
  return parseLeftAssociative(&Parser::parseUnary, Star, Slash);
}

/// unary:
///   ('-' | '*' | '&') unary | primary
Expression* Parser::parseUnary() {
  // A '!' here makes a bool an operand of arithmetic or of a comparison, which is for the checker to say.
  if (at(Not)) return parseNot();
  if (!at(Minus) && !at(Star) && !at(Ampersand)) return parsePrimary();
  const Nested nested(*this);
  const Token& operation = advance();
  return newExpression(Expression::Kind::Unary, operation, std::array{parseUnary()});
}

/// primary:
///   constant | '(' expression ')' | named
Expression* Parser::parsePrimary() {
  if (at(IntConstant) || at(FloatConstant) || at(StringConstant))
    return newExpression(Expression::Kind::Constant, advance());
  if (at(Name)) return parseNamed();
  if (!at(LeftParen)) failForOperand();
  const SourceLoc open = advance().location;
  if (isTypeKeyword(current_->kind)) fail(open, "there are no casts: a value never changes its type");
  Expression* inner = parseValue();
  if (at(Comma)) fail(current_->location, "expected ')': there is no comma operator, and no format string");
  expect(RightParen);
  inner->isParenthesized = true;
  inner->range = {open, previous().location};
  return inner;
}

/// named:
///   name ('[' expression ']')* | call
/// call:
///   name '(' (expression (',' expression)*)? ')'
Expression* Parser::parseNamed() {
  const Token& name = advance();
  std::vector<Expression*> operands;
  if (accept(LeftParen)) {
    if (!at(RightParen)) {
      do {
        operands.push_back(parseValue());
      } while (accept(Comma));
    }
    expect(RightParen);
    Expression* call = newExpression(Expression::Kind::Call, name, operands);
    calls_.push_back(call);
    return call;
  }
  while (accept(LeftBracket)) {
    operands.push_back(parseValue());
    expect(RightBracket);
  }
  return newExpression(operands.empty() ? Expression::Kind::Variable : Expression::Kind::Element, name,
                       operands);
}

/// Says why no operand starts here. C's longer operators reach the parser as two of sclp's.
void Parser::failForOperand() {
  const Token& before = previous();
  const auto touch = [](const Token& left, const Token& right) { return left.end() == right.location; };
  const auto refuseStep = [&](const Token& first) {
    fail(first.location,
         fmt::format(
             "there is no '{0}{0}' operator: expressions are free of side effects; write 'x = x {0} 1'",
             first.text));
  };
  if (at(Plus) && before.kind == Plus && touch(before, *current_)) refuseStep(before);
  if (at(Plus) && current_[1].kind == Plus && touch(*current_, current_[1])) refuseStep(*current_);
  if (before.kind == Minus && current_[-2].kind == Minus && touch(current_[-2], before))
    refuseStep(current_[-2]);
  if (at(Plus)) fail(current_->location, "there is no unary '+'");
  if (at(Assign) && isArithmetic(before.kind))
    fail(before.location, fmt::format("there is no '{0}=' operator: write 'x = x {0} y'", before.text));
  if ((at(Less) || at(Greater)) && before.kind == current_->kind)
    fail(before.location,
         fmt::format("there is no '{0}{0}' operator: the arithmetic ones are +, -, * and /", before.text));
  fail(current_->location, fmt::format("expected an expression before {}", describeCurrent()));
}

/// The expression ends with the token that was taken last.
Expression* Parser::newExpression(Expression::Kind kind, const Token& token,
                                  std::span<Expression* const> operands) {
  const bool isInfix = kind == Expression::Kind::Binary || kind == Expression::Kind::Conditional;
  const SourceRange range{isInfix ? operands.front()->range.first : token.location, previous().location};
  std::size_t height = 0;
  for (const Expression* operand : operands) height = std::max<std::size_t>(height, operand->height);
  height += kind == Expression::Kind::Element ? operands.size() : 1;
  checkRoomFor(height);
  auto* expression = arena_.make<Expression>(kind, &token, range, arena_.copy(operands));
  expression->height = static_cast<std::uint32_t>(height);
  return expression;
}

/// The grammar takes a call for any operand, so that one in the wrong place gets a better message than a
/// syntax error.
void Parser::refuseCallsBut(const Expression* allowed) {
  for (const Expression* call : std::exchange(calls_, {})) {
    if (call == allowed && !call->isParenthesized) continue;
    diagnostics_.error(
        call->range,
        "a function call cannot appear inside an expression: assign the result of '{}' to a variable first",
        call->token->text);
  }
}

}  // namespace cem::sclp
