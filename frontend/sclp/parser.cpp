// Declarations, and the steps over tokens that all rules share.

#include "frontend/sclp/parser.h"

#include "utils/support/stack.h"

namespace cem::sclp {

using enum TokenKind;

// ---- Declarations ----

/// program:
///   global*
Program Parser::parseProgram() {
  Program program;
  while (!at(End)) {
    const Token* start = current_;
    try {
      parseGlobal(program);
    } catch (const Failure&) {
      skipConstruct(start);
      if (current_ == start) advance();
    }
  }
  return program;
}

/// global:
///   type declarator parameters function-body
///   type declarator parameters? (',' declarator parameters?)* ';'
void Parser::parseGlobal(Program& program) {
  if (at(RightBrace) || at(Semicolon)) fail(current_->location, fmt::format("stray {}", describeCurrent()));
  const bool looksLikeDeclaration = at(Name) && (current_[1].kind == Name || current_[1].kind == LeftParen);
  if (!isTypeKeyword(current_->kind) && !looksLikeDeclaration)
    fail(current_->location, "expected a declaration: statements can appear only within a function body");
  const Scalar scalar = parseType();
  const std::size_t first = program.size();
  do {
    Declaration& declaration = program.emplace_back(parseDeclarator(scalar));
    if (at(LeftParen)) parseParameters(declaration);
    if (declaration.isFunction && at(LeftBrace) && program.size() == first + 1) {
      parseFunctionBody(declaration);
      return;
    }
    refuseInitializer("there is no static initialisation; assign the value in a function");
  } while (accept(Comma));
  expect(Semicolon);
}

/// locals:
///   type declarator (',' declarator)* ';'
void Parser::parseLocals(std::vector<Declaration>& locals) {
  const Scalar scalar = parseType();
  do {
    locals.push_back(parseDeclarator(scalar));
    if (at(LeftParen))
      fail(locals.back().location, "functions are not nested: a prototype or a definition must be global");
    refuseInitializer("assign the value after the declarations");
  } while (accept(Comma));
  expect(Semicolon);
}

void Parser::refuseInitializer(std::string_view rule) {
  if (at(Assign)) fail(current_->location, fmt::format("a declaration cannot have an initialiser: {}", rule));
}

/// type:
///   'int' | 'float' | 'bool' | 'string' | 'void'
Scalar Parser::parseType() {
  if (at(Name) && current_[1].kind == LeftParen)
    fail(current_->location,
         "a function's header starts with its result type, and a call stands in a function body");
  if (!isTypeKeyword(current_->kind))
    fail(current_->location, fmt::format("{} is not a type: {}", describeCurrent(), typesRule));
  return static_cast<Scalar>(static_cast<int>(Scalar::Int) + static_cast<int>(advance().kind) -
                             static_cast<int>(Int));
}

/// declarator:
///   '*'* name ('[' int-constant? ']')*
Declaration Parser::parseDeclarator(Scalar scalar, bool needsName) {
  Declaration declaration{nullptr, previous().location, {scalar}};
  while (accept(Star)) ++declaration.type.stars;
  if (isKeyword(current_->kind))
    fail(current_->location,
         fmt::format("'{}' is a keyword: keywords are reserved, and cannot be names", current_->text));
  if (at(LeftParen) && current_[1].kind == Star)
    fail(current_->location, "a pointer can point only to a scalar, not to an array or a function");
  if (needsName && !at(Name))
    fail(current_->location, fmt::format("expected a name before {}", describeCurrent()));
  if (at(Name)) {
    declaration.name = &advance();
    declaration.location = declaration.name->location;
  }
  std::vector<std::uint32_t> lengths;
  while (accept(LeftBracket)) {
    lengths.push_back(at(RightBracket) ? 0 : parseLength());
    checkRoomFor(lengths.size());
    expect(RightBracket);
  }
  declaration.type.lengths = arena_.copy(std::span(lengths));
  return declaration;
}

std::uint32_t Parser::parseLength() {
  const bool isAlone = at(IntConstant) && !isArithmetic(current_[1].kind);
  const std::uint64_t length = isAlone ? valueOf(*current_) : 0;
  if (length == 0 || length > greatestInt)
    fail(current_->location, "an array's length must be a positive int constant");
  advance();
  return static_cast<std::uint32_t>(length);
}

/// parameters:
///   '(' ('void' | type declarator (',' type declarator)*)? ')'
void Parser::parseParameters(Declaration& function) {
  expect(LeftParen);
  std::vector<Declaration> parameters;
  if (!at(RightParen)) {
    do {
      parameters.push_back(parseDeclarator(parseType(), false));
    } while (accept(Comma));
  }
  expect(RightParen);
  if (parameters.size() == 1 && parameters[0].name == nullptr && parameters[0].type.is(Scalar::Void))
    parameters.clear();
  function.isFunction = true;
  function.parameters = arena_.copy(std::span(parameters));
}

/// function-body:
///   '{' locals* statement* '}'
void Parser::parseFunctionBody(Declaration& function) {
  const Token& opener = advance();
  std::vector<Declaration> locals;
  while (isTypeKeyword(current_->kind) || (at(Name) && current_[1].kind == Name && !current_[1].startsLine)) {
    const Token* start = current_;
    try {
      parseLocals(locals);
    } catch (const Failure&) {
      skipConstruct(start);
    }
  }
  function.locals = arena_.copy(std::span(locals));
  function.body =
      parseBlockEnd(opener, "a declaration cannot follow a statement: all local declarations come first");
}

// ---- Tokens ----

bool Parser::accept(TokenKind kind) {
  if (!at(kind)) return false;
  advance();
  return true;
}

void Parser::expect(TokenKind kind) {
  if (accept(kind)) return;
  Site site(current_->startsLine ? previous().end() : current_->location);
  if (current_->startsLine) site.insertion = factsOf(kind).spelling;
  diagnostics_.error(site, "expected '{}' before {}", factsOf(kind).spelling, describeCurrent());
  // Where a line lacks only its ';', the next one is worth reading.
  if (kind != Semicolon || !current_->startsLine) throw Failure();
}

std::string Parser::describeCurrent() const {
  if (at(End)) return "the end of the file";
  return at(StringConstant) ? "a string" : fmt::format("'{}'", current_->text);
}

void Parser::fail(const Site& site, std::string_view message) {
  diagnostics_.error(site, "{}", message);
  throw Failure();
}

/// Moves past the statement or declaration that began at `start`, by its semicolons and braces alone.
void Parser::skipConstruct(const Token* start) {
  const Token* failure = current_;
  std::size_t braces = 0;
  std::size_t semicolonsOfFor = 0;
  for (current_ = start; !at(End) && (braces > 0 || !at(RightBrace));) {
    const TokenKind kind = advance().kind;
    if (kind == For && braces == 0) semicolonsOfFor = 2;
    if (kind == LeftBrace) ++braces;
    if (kind == RightBrace) --braces;
    if (braces > 0 || (kind != RightBrace && kind != Semicolon)) continue;
    if (kind == Semicolon && semicolonsOfFor > 0) {
      --semicolonsOfFor;
    } else if (current_ > failure && !at(Else) && !at(Semicolon)) {
      return;
    }
  }
}

void Parser::checkRoomFor(std::size_t levels) {
  // The tree of C that is built from this one may be a few levels deeper.
  constexpr std::uint32_t limit = nestingLimit - nestingLimit / 5;
  if (depth_ + levels > limit)
    diagnostics_.fatal(current_->location, "the program nests more than {} deep", limit);
}

}  // namespace cem::sclp
