// How tightly C's operators bind (C17 6.5), for `#if` and for the parser alike.
#pragma once

#include <cstdint>

#include "preprocessor/token_kinds.h"

namespace cem {

/// From the loosest to the tightest. None ends an expression.
enum class Precedence : std::uint8_t {
  None,
  Comma,
  Assignment,
  Conditional,
  LogicalOr,
  LogicalAnd,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Relational,
  Shift,
  Additive,
  Multiplicative,
  Unary,
  Postfix,
};

constexpr Precedence tighterThan(Precedence precedence) {
  return static_cast<Precedence>(static_cast<std::uint8_t>(precedence) + 1);
}

/// None unless the token is a binary operator that does not assign.
constexpr Precedence binaryPrecedence(Tok kind) {
  switch (kind) {
    case Tok::Comma: return Precedence::Comma;
    case Tok::PipePipe: return Precedence::LogicalOr;
    case Tok::AmpersandAmpersand: return Precedence::LogicalAnd;
    case Tok::Pipe: return Precedence::BitOr;
    case Tok::Caret: return Precedence::BitXor;
    case Tok::Ampersand: return Precedence::BitAnd;
    case Tok::EqualEqual:
    case Tok::ExclaimEqual: return Precedence::Equality;
    case Tok::Less:
    case Tok::Greater:
    case Tok::LessEqual:
    case Tok::GreaterEqual: return Precedence::Relational;
    case Tok::LessLess:
    case Tok::GreaterGreater: return Precedence::Shift;
    case Tok::Plus:
    case Tok::Minus: return Precedence::Additive;
    case Tok::Star:
    case Tok::Slash:
    case Tok::Percent: return Precedence::Multiplicative;
    default: return Precedence::None;
  }
}

}  // namespace cem
