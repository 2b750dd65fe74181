#pragma once

// How atoms are spelled. The reader and the writer share this, so that what one writes the other reads.

#include <array>
#include <string_view>

#include "frontend/sexp/cell.h"

namespace cem::sexp {

struct CharacterName {
  std::string_view name;
  char character;
};

/// The names after `#\`, in any case. The writer uses the first that fits.
constexpr auto characterNames = std::to_array<CharacterName>({
    {"space", ' '},
    {"newline", '\n'},
    {"tab", '\t'},
    {"return", '\r'},
    {"nul", '\0'},
    {"backspace", '\b'},
    {"page", '\f'},
    {"vtab", '\v'},
    {"rubout", '\177'},
    {"linefeed", '\n'},
    {"null", '\0'},
    {"bell", '\a'},
    {"alarm", '\a'},
    {"escape", '\033'},
    {"esc", '\033'},
    {"delete", '\177'},
});

/// In a string, a backslash and a letter of the first text stand for that character of the second.
constexpr std::string_view escapeLetters = "abtnvfre\"\\";
constexpr std::string_view escapedCharacters = "\a\b\t\n\v\f\r\033\"\\";

constexpr bool isBlank(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}
constexpr bool isControl(char character) {
  return (character >= '\0' && character < ' ') || character == '\177';
}

/// The offset of the first control character, typographic quote, no-break space or the like, which only a
/// quoted symbol can hold. Otherwise `npos`.
std::size_t findStrayCharacter(std::string_view word);

/// What a word is: an Integer of any size, a Float, or else a Symbol.
Kind classifyWord(std::string_view word);

/// The integer that a sign and digits spell in `radix`. Nil if they spell none, or if, in another radix than
/// ten, it needs more than 64 bits.
Sexp parseInteger(std::string_view word, int radix, Heap& heap, SourceRange range);

}  // namespace cem::sexp
