#pragma once

#include "frontend/sclp/tree.h"
#include "utils/support/arena.h"

namespace cem::sclp {

/// An LL(1) parser with a function for each rule. It knows the C that students are likely to write, and names
/// the rule that forbids it. It looks a token ahead or behind only to word such a message.
class Parser {
 public:
  Parser(std::span<const Token> tokens, Arena& arena, Diagnostics& diagnostics)
      : current_(tokens.data()), arena_(arena), diagnostics_(diagnostics) {}

  /// After an error the tree has holes, and is not to be used.
  Program parseProgram();

 private:
  static constexpr std::string_view typesRule = "the types are int, float, bool and string";

  /// Leaves a statement or a declaration after its error has been reported.
  struct Failure {};

  /// Counts a level of recursion for as long as it lives.
  class Nested {
   public:
    explicit Nested(Parser& parser) : parser_(parser) {
      parser.checkRoomFor(1);
      ++parser.depth_;
    }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --parser_.depth_; }

   private:
    Parser& parser_;
  };

  // parser.cpp
  void parseGlobal(Program& program);
  void parseLocals(std::vector<Declaration>& locals);
  Scalar parseType();
  Declaration parseDeclarator(Scalar scalar, bool needsName = true);
  std::uint32_t parseLength();
  void parseParameters(Declaration& function);
  void parseFunctionBody(Declaration& function);
  void refuseInitializer(std::string_view rule);

  // parse_statement.cpp
  Statement* parseStatementOrSkip();
  Statement* parseStatement();
  Statement* parseBlockEnd(const Token& opener, std::string_view misplacedDeclarationRule);
  void parseControl(Statement& statement);
  void parseSimpleStatement(Statement& statement);
  void parseAssignmentOrCall(Statement& statement);
  void refuseForeignStatement();
  Expression* parseCondition();

  // parse_expression.cpp
  Expression* parseValue();
  Expression* parseExpression();
  Expression* parseLeftAssociative(Expression* (Parser::*parseOperand)(), TokenKind first, TokenKind second);
  Expression* parseOr();
  Expression* parseAnd();
  Expression* parseNot();
  Expression* parseComparison();
  Expression* parseSum();
  Expression* parseProduct();
  Expression* parseUnary();
  Expression* parsePrimary();
  Expression* parseNamed();
  [[noreturn]] void failForOperand();
  Expression* newExpression(Expression::Kind kind, const Token& token,
                            std::span<Expression* const> operands = {});
  void refuseCallsBut(const Expression* allowed);

  // Tokens, in parser.cpp
  [[nodiscard]] bool at(TokenKind kind) const { return current_->kind == kind; }
  [[nodiscard]] const Token& previous() const { return current_[-1]; }
  const Token& advance() { return *current_++; }
  bool accept(TokenKind kind);
  void expect(TokenKind kind);
  [[nodiscard]] std::string describeCurrent() const;
  [[noreturn]] void fail(const Site& site, std::string_view message);
  void skipConstruct(const Token* start);
  void checkRoomFor(std::size_t levels);

  const Token* current_;
  Arena& arena_;
  Diagnostics& diagnostics_;
  std::vector<const Expression*> calls_;  ///< Those in the statement at hand.
  std::uint32_t depth_ = 0;
};

}  // namespace cem::sclp
