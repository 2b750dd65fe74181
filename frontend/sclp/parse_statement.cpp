// Statements.

#include "frontend/sclp/parser.h"

namespace cem::sclp {

using enum TokenKind;

/// What follows a block's '{' and its declarations:
///   statement* '}'
Statement* Parser::parseBlockEnd(const Token& opener, std::string_view misplacedDeclarationRule) {
  std::vector<Statement*> statements;
  while (!accept(RightBrace)) {
    if (at(End)) {
      diagnostics_.error(current_->location, "expected '}}' before the end of the file");
      diagnostics_.note(opener.location, "to close this");
      throw Abandoned();
    }
    if (isTypeKeyword(current_->kind)) {
      const bool isFunction = current_[1].kind == Name && current_[2].kind == LeftParen;
      diagnostics_.error(
          current_->location, "{}",
          isFunction ? "functions are not nested: is a '}' missing?" : misplacedDeclarationRule);
      skipConstruct(current_);
    } else {
      statements.push_back(parseStatementOrSkip());
    }
  }
  return arena_.make<Statement>(Statement::Kind::Block, SourceRange{opener.location, previous().location},
                                nullptr, nullptr, arena_.copy(std::span(statements)));
}

Statement* Parser::parseStatementOrSkip() {
  const Token* start = current_;
  try {
    return parseStatement();
  } catch (const Failure&) {
    calls_.clear();
    skipConstruct(start);
    return nullptr;
  }
}

/// statement:
///   '{' statement* '}' | control | simple-statement ';'
Statement* Parser::parseStatement() {
  const Nested nested(*this);
  if (at(LeftBrace))
    return parseBlockEnd(advance(),
                         "a compound statement cannot include declarations: they come first in the function");
  refuseForeignStatement();
  auto* statement = arena_.make<Statement>();
  statement->range.first = current_->location;
  if (at(If) || at(While) || at(Do)) {
    parseControl(*statement);
  } else {
    parseSimpleStatement(*statement);
    expect(Semicolon);
  }
  statement->range.last = previous().location;
  return statement;
}

void Parser::refuseForeignStatement() {
  const SourceLoc here = current_->location;
  const std::string_view word = current_->text;
  if (at(For)) fail(here, "there is no 'for' statement: the loops are 'while' and 'do'");
  if (at(Switch)) fail(here, "there is no 'switch' statement: choose with 'if' and 'else'");
  if (at(Goto)) fail(here, "there is no 'goto' statement");
  if (at(Else)) fail(here, "this 'else' has no 'if'");
  if (at(Semicolon)) fail(here, "there is no empty statement: write '{ }' to do nothing");
  if (isTypeKeyword(current_->kind))
    fail(here, "a declaration is not a statement: all local declarations come first");
  if (!at(Name)) return;
  const Token& next = current_[1];
  if (next.kind == Colon) fail(here, "there are no labels, as there is no 'goto' or 'switch'");
  if (next.kind == Name && !next.startsLine)
    fail(here, fmt::format("'{}' is neither a statement nor a type: {}", word, typesRule));
  if (next.kind == Semicolon && (word == "break" || word == "continue"))
    fail(here, fmt::format("there is no '{}' statement: a loop ends only by its condition", word));
}

/// control:
///   'if' condition statement ('else' statement)?
///   'while' condition statement
///   'do' statement 'while' condition ';'
void Parser::parseControl(Statement& statement) {
  std::vector<Statement*> body;
  if (accept(Do)) {
    statement.kind = Statement::Kind::DoWhile;
    body.push_back(parseStatementOrSkip());
    expect(While);
    statement.value = parseCondition();
    expect(Semicolon);
  } else {
    statement.kind = advance().kind == If ? Statement::Kind::If : Statement::Kind::While;
    statement.value = parseCondition();
    body.push_back(parseStatementOrSkip());
    if (statement.kind == Statement::Kind::If && accept(Else)) body.push_back(parseStatementOrSkip());
  }
  statement.body = arena_.copy(std::span(body));
}

/// condition:
///   '(' expression ')'
Expression* Parser::parseCondition() {
  expect(LeftParen);
  Expression* condition = parseValue();
  expect(RightParen);
  refuseCallsBut(nullptr);
  return condition;
}

/// simple-statement:
///   'print' expression | 'read' place | 'return' expression? | assignment-or-call
void Parser::parseSimpleStatement(Statement& statement) {
  if (accept(Print)) {
    statement.kind = Statement::Kind::Print;
    statement.value = parseValue();
    if (at(Comma)) fail(current_->location, "'print' takes one value, and no format string");
  } else if (accept(Read)) {
    statement.kind = Statement::Kind::Read;
    statement.place = parseValue();
    if (statement.place->isParenthesized)
      fail(statement.place->range, "'read' takes its variable without parentheses");
    if (!statement.place->isPlace()) fail(statement.place->range, "'read' needs a variable to read into");
    if (at(Comma)) fail(current_->location, "'read' takes one variable");
  } else if (accept(Return)) {
    statement.kind = Statement::Kind::Return;
    if (!at(Semicolon)) statement.value = parseValue();
  } else {
    parseAssignmentOrCall(statement);
  }
  refuseCallsBut(nullptr);
}

/// assignment-or-call:
///   place '=' (expression | call) | call
void Parser::parseAssignmentOrCall(Statement& statement) {
  Expression* first = parseExpression();
  if (accept(Assign)) {
    if (!first->isPlace())
      fail(first->range, "only a variable, an array element or '*pointer' can be assigned to");
    statement.kind = Statement::Kind::Assignment;
    statement.place = first;
    statement.value = parseValue();
  } else if (first->kind == Expression::Kind::Call) {
    statement.kind = Statement::Kind::Call;
    statement.value = first;
  } else {
    fail(first->range, "an expression is not a statement: assign its value to a variable, or print it");
  }
  refuseCallsBut(statement.value);
}

}  // namespace cem::sclp
