#pragma once

// What each kind of token can begin or mean in the grammar, as tables that are built at compile time.

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>

#include "preprocessor/precedence.h"
#include "sema/syntax/syntax.h"

namespace cem::syntax {

/// A value for each kind of token. Kinds that are not set have the default value.
template <class Value>
class TokenTable {
 public:
  constexpr Value& operator[](Tok kind) { return values_[static_cast<std::size_t>(kind)]; }
  constexpr const Value& operator[](Tok kind) const { return values_[static_cast<std::size_t>(kind)]; }

 private:
  std::array<Value, tokenKindCount> values_{};
};

constexpr TokenTable<bool> tokenSet(std::initializer_list<Tok> kinds, TokenTable<bool> others = {}) {
  for (const Tok kind : kinds) others[kind] = true;
  return others;
}

// The keyword of each enumerator, in their order; Identifier where there is none. The parser, the printers
// and the tree reader all derive their tables from these three.
inline constexpr std::array qualifierTokens = {Tok::Const, Tok::Volatile, Tok::Restrict, Tok::Atomic,
                                               Tok::Flash};
inline constexpr std::array storageTokens = {Tok::Identifier, Tok::Typedef, Tok::Extern,
                                             Tok::Static,     Tok::Auto,    Tok::Register};
inline constexpr std::array primitiveTokens = {
    Tok::Signed,   Tok::Unsigned, Tok::Short,    Tok::Long,     Tok::Long,     Tok::Void,
    Tok::Char,     Tok::Int,      Tok::Int128,   Tok::Float,    Tok::Double,   Tok::Bool,
    Tok::Float32,  Tok::Float64,  Tok::Float32x, Tok::Float64x, Tok::Float128, Tok::Identifier,
    Tok::AutoType, Tok::Complex,  Tok::Float16,  Tok::BitInt};
static_assert(primitiveTokens.size() == static_cast<std::size_t>(Primitive::BitInt) + 1);

/// The enumerator that each keyword stands for: the first, if it stands for several.
template <class Meaning, std::size_t Count>
constexpr auto meaningsOf(const std::array<Tok, Count>& tokens) {
  TokenTable<std::optional<Meaning>> meanings;
  for (std::size_t index = 0; index < Count; ++index) {
    if (isKeyword(tokens[index]) && !meanings[tokens[index]])
      meanings[tokens[index]] = std::optional(static_cast<Meaning>(index));
  }
  return meanings;
}

inline constexpr auto qualifierKeywords = meaningsOf<Qualifier>(qualifierTokens);
inline constexpr auto storageKeywords = meaningsOf<Storage>(storageTokens);

/// The keywords of primitive types, each with its bit of PrimitiveType::keywords.
inline constexpr auto primitiveKeywords = [] {
  const auto meanings = meaningsOf<Primitive>(primitiveTokens);
  TokenTable<std::uint32_t> bits;
  for (const Tok kind : primitiveTokens) {
    if (const std::optional<Primitive> meaning = meanings[kind]) bits[kind] = bit(*meaning);
  }
  return bits;
}();

/// Keywords that are operands by themselves. Each becomes a NameExpr, so only sema needs to know its meaning.
inline constexpr auto standsAsName = tokenSet({Tok::BuiltinChooseExpr, Tok::True, Tok::False, Tok::Nullptr});

inline constexpr auto startsTypeSpecifier = [] {
  TokenTable<bool> set =
      tokenSet({Tok::Struct, Tok::Union, Tok::Enum, Tok::Typeof, Tok::TypeofUnqual, Tok::Imaginary});
  for (std::size_t kind = 0; kind < tokenKindCount; ++kind) {
    if (primitiveKeywords[static_cast<Tok>(kind)] != 0) set[static_cast<Tok>(kind)] = true;
  }
  return set;
}();

inline constexpr auto startsSpecifiers = [] {
  TokenTable<bool> set =
      tokenSet({Tok::ThreadLocal, Tok::Constexpr, Tok::Inline, Tok::Noreturn, Tok::Alignas, Tok::Attribute},
               startsTypeSpecifier);
  for (const Tok kind : qualifierTokens) set[kind] = true;
  for (const Tok kind : storageTokens) set[kind] = isKeyword(kind);
  return set;
}();

inline constexpr auto startsKeywordStatement =
    tokenSet({Tok::If, Tok::Switch, Tok::While, Tok::Do, Tok::For, Tok::Goto, Tok::Continue, Tok::Break,
              Tok::Return, Tok::Case, Tok::Default});

inline constexpr auto startsPostfix =
    tokenSet({Tok::LeftParen, Tok::LeftBracket, Tok::Dot, Tok::Arrow, Tok::PlusPlus, Tok::MinusMinus});

/// Tokens that can begin an operand but cannot go on after one.
inline constexpr auto startsOnlyOperand = tokenSet(
    {Tok::Identifier, Tok::Number, Tok::Character, Tok::String, Tok::Sizeof, Tok::Tilde, Tok::Exclaim});

using cem::Precedence;
using cem::tighterThan;

struct BinaryOperator {
  BinaryOp op{};
  Precedence precedence = Precedence::None;
  Tok token{};
  Tok assignmentToken = Tok::EndOfFile;  ///< That of its compound assignment, if it has one.
};

constexpr BinaryOperator binaryOperator(BinaryOp op, Tok token, Tok assignmentToken = Tok::EndOfFile) {
  return {op, binaryPrecedence(token), token, assignmentToken};
}

/// In the order of BinaryOp.
inline constexpr auto binaryOperators = std::to_array<BinaryOperator>({
    binaryOperator(BinaryOp::Multiply, Tok::Star, Tok::StarEqual),
    binaryOperator(BinaryOp::Divide, Tok::Slash, Tok::SlashEqual),
    binaryOperator(BinaryOp::Remainder, Tok::Percent, Tok::PercentEqual),
    binaryOperator(BinaryOp::Add, Tok::Plus, Tok::PlusEqual),
    binaryOperator(BinaryOp::Subtract, Tok::Minus, Tok::MinusEqual),
    binaryOperator(BinaryOp::ShiftLeft, Tok::LessLess, Tok::LessLessEqual),
    binaryOperator(BinaryOp::ShiftRight, Tok::GreaterGreater, Tok::GreaterGreaterEqual),
    binaryOperator(BinaryOp::BitAnd, Tok::Ampersand, Tok::AmpersandEqual),
    binaryOperator(BinaryOp::BitXor, Tok::Caret, Tok::CaretEqual),
    binaryOperator(BinaryOp::BitOr, Tok::Pipe, Tok::PipeEqual),
    binaryOperator(BinaryOp::Less, Tok::Less),
    binaryOperator(BinaryOp::Greater, Tok::Greater),
    binaryOperator(BinaryOp::LessEqual, Tok::LessEqual),
    binaryOperator(BinaryOp::GreaterEqual, Tok::GreaterEqual),
    binaryOperator(BinaryOp::Equal, Tok::EqualEqual),
    binaryOperator(BinaryOp::NotEqual, Tok::ExclaimEqual),
    binaryOperator(BinaryOp::LogicalAnd, Tok::AmpersandAmpersand),
    binaryOperator(BinaryOp::LogicalOr, Tok::PipePipe),
    binaryOperator(BinaryOp::Comma, Tok::Comma),
});

constexpr Precedence precedenceOf(BinaryOp op) {
  return binaryOperators[static_cast<std::size_t>(op)].precedence;
}
constexpr bool hasAssignmentForm(BinaryOp op) {
  return binaryOperators[static_cast<std::size_t>(op)].assignmentToken != Tok::EndOfFile;
}

struct InfixRule {
  Precedence precedence = Precedence::None;
  BinaryOp op{};
};

inline constexpr auto infixRules = [] {
  TokenTable<InfixRule> rules;
  for (const BinaryOperator& binary : binaryOperators) {
    rules[binary.token] = {binary.precedence, binary.op};
    if (hasAssignmentForm(binary.op)) rules[binary.assignmentToken] = {Precedence::Assignment, binary.op};
  }
  rules[Tok::Equal].precedence = Precedence::Assignment;
  rules[Tok::Question].precedence = Precedence::Conditional;
  return rules;
}();

}  // namespace cem::syntax
