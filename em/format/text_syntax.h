#pragma once

// What the reader and the writer of text EM agree on.

#include <span>
#include <string_view>

#include "em/module.h"

namespace cem::em::text {

constexpr bool isDigit(char character) { return character >= '0' && character <= '9'; }

constexpr bool startsName(char character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') || character == '_';
}

constexpr bool continuesName(char character) { return startsName(character) || isDigit(character); }

/// The letters that follow a backslash, and the characters that they stand for.
constexpr std::string_view escapeLetters = "bfnrt\\\"'";
constexpr std::string_view escapedCharacters = "\b\f\n\r\t\\\"'";

/// Our own: precedes a data name in quotes, which can hold any character. A procedure's has its `$` instead.
constexpr char quotedDataMark = '@';

/// The strings in cem's own messages are names, so the NUL that double quotes imply is no part of them.
inline bool isOwnMessage(Opcode opcode, std::span<const Operand> arguments) {
  return opcode == Opcode::Mes && !arguments.empty() &&
         arguments[0].value >= static_cast<std::int64_t>(Message::Model);
}

}  // namespace cem::em::text
