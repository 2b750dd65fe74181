#pragma once

// The words for the enumerations of the syntax tree, in the order of their enumerators.

#include <array>
#include <cctype>
#include <string_view>

#include "frontend/c/token_rules.h"
#include "sema/syntax/syntax.h"

namespace cem::ast {

/// The spelling of each keyword, and `otherWord` for the enumerator that has none.
template <std::size_t Count>
constexpr auto wordsOf(const std::array<Tok, Count>& tokens, std::string_view otherWord = "") {
  std::array<std::string_view, Count> words{};
  for (std::size_t index = 0; index < Count; ++index)
    words[index] = isKeyword(tokens[index]) ? spelling(tokens[index]) : otherWord;
  return words;
}

inline constexpr auto qualifierWords = wordsOf(syntax::qualifierTokens);
inline constexpr auto storageWords = wordsOf(syntax::storageTokens);
/// LongLong is written twice.
inline constexpr auto primitiveWords = wordsOf(syntax::primitiveTokens, "__builtin_va_list");

constexpr std::string_view wordFor(syntax::Qualifier qualifier) {
  return qualifierWords[static_cast<std::size_t>(qualifier)];
}
constexpr std::string_view wordFor(syntax::Storage storage) {
  return storageWords[static_cast<std::size_t>(storage)];
}

/// Calls `visit` with each word of a primitive type, in the customary order.
template <class Visit>
void forEachWord(const syntax::PrimitiveType& type, Visit visit) {
  for (std::size_t index = 0; index < primitiveWords.size(); ++index) {
    const auto keyword = static_cast<syntax::Primitive>(index);
    if ((type.keywords & bit(keyword)) == 0) continue;
    visit(primitiveWords[index]);
    if (keyword == syntax::Primitive::LongLong) visit(primitiveWords[index]);
  }
}

/// Empty for an operator that has no compound assignment.
constexpr std::string_view assignmentWord(bool isCompound, syntax::BinaryOp op) {
  if (!isCompound) return spelling(Tok::Equal);
  return hasAssignmentForm(op)
             ? spelling(syntax::binaryOperators[static_cast<std::size_t>(op)].assignmentToken)
             : "";
}

/// Whether a byte can be part of an identifier or a number.
inline bool isWordCharacter(char character) {
  const auto byte = static_cast<unsigned char>(character);
  return std::isalnum(byte) != 0 || character == '_' || character == '$' ||
         static_cast<signed char>(byte) < 0;
}

constexpr bool isPostfix(syntax::UnaryOp op) {
  return op == syntax::UnaryOp::PostIncrement || op == syntax::UnaryOp::PostDecrement;
}

constexpr bool isPrefixStep(syntax::UnaryOp op) {
  return op == syntax::UnaryOp::PreIncrement || op == syntax::UnaryOp::PreDecrement;
}

/// The type that a pointer, array or function type derives from, which is null at the end of a declarator.
inline const syntax::Type* baseOf(const syntax::Type& derived) {
  if (const auto* pointer = derived.tryAs<syntax::PointerType>()) return pointer->base;
  if (const auto* array = derived.tryAs<syntax::ArrayType>()) return array->base;
  return derived.as<syntax::FunctionType>().base;
}

inline const syntax::Expr& withoutParentheses(const syntax::Expr& expression) {
  const syntax::Expr* inner = &expression;
  while (const auto* parenthesized = inner->tryAs<syntax::ParenExpr>()) inner = parenthesized->inner;
  return *inner;
}

}  // namespace cem::ast
