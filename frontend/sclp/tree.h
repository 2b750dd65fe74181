#pragma once

// An sclp program as the parser builds it and the checker types it. Nodes live in an arena, and point into
// the list of tokens.

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "frontend/sclp/token.h"

namespace cem::sclp {

/// Unknown is the type of what has not been checked, or has been reported as wrong.
enum class Scalar : std::uint8_t { Unknown, Int, Float, Bool, String, Void };

struct Type {
  [[nodiscard]] bool isUnknown() const { return scalar == Scalar::Unknown; }
  [[nodiscard]] bool isArray() const { return !lengths.empty(); }
  [[nodiscard]] bool isPointer() const { return stars > 0 && !isArray(); }
  [[nodiscard]] bool isScalar() const { return stars == 0 && !isArray(); }
  [[nodiscard]] bool is(Scalar kind) const { return isScalar() && scalar == kind; }
  [[nodiscard]] bool isNumber() const { return is(Scalar::Int) || is(Scalar::Float); }
  /// As in C, the first length of an array that is passed to a function does not count.
  [[nodiscard]] bool matches(const Type& other) const;
  /// As in `int`, `float *` or `int[3][4]`.
  [[nodiscard]] std::string name() const;

  Scalar scalar = Scalar::Unknown;
  std::uint32_t stars = 0;
  std::span<const std::uint32_t> lengths = {};  ///< Zero where `[]` gives none.
};

struct Expression {
  enum class Kind : std::uint8_t { Constant, Variable, Element, Call, Unary, Binary, Conditional };

  /// Whether it names memory: a variable, an element or what a pointer points to.
  [[nodiscard]] bool isPlace() const {
    return kind == Kind::Variable || kind == Kind::Element ||
           (kind == Kind::Unary && token->kind == TokenKind::Star);
  }

  Kind kind{};
  const Token* token = nullptr;  ///< The constant, the name or the operator.
  SourceRange range;
  std::span<Expression*> operands = {};  ///< Or the indices, or the arguments.
  bool isParenthesized = false;
  Type type = {};
  std::uint32_t height = 0;  ///< The levels that it takes in a tree of C, where each index is one.
};

struct Statement {
  enum class Kind : std::uint8_t { Assignment, Call, Print, Read, Return, If, While, DoWhile, Block };

  Kind kind{};
  SourceRange range;
  Expression* place = nullptr;  ///< Of an assignment or a `read`.
  Expression* value = nullptr;  ///< Or the condition. Null in a bare `return`.
  /// A block's statements, a loop's body, or the one or two arms of an `if`.
  std::span<Statement*> body = {};
};

/// A variable, a parameter, a prototype or a function's definition.
struct Declaration {
  const Token* name = nullptr;  ///< Null for a parameter of a prototype that has none.
  SourceLoc location;
  Type type;  ///< A function's result.
  bool isFunction = false;
  std::span<const Declaration> parameters = {};
  std::span<const Declaration> locals = {};
  Statement* body = nullptr;
};

using Program = std::vector<Declaration>;

/// The value of an int constant, or a number beyond every int if it has too many digits.
std::uint64_t valueOf(const Token& constant);
constexpr std::uint64_t greatestInt = 2'147'483'647;

/// As in `int f(int, float *)`.
std::string signatureOf(const Declaration& function);

}  // namespace cem::sclp
