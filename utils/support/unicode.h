// UTF-8, and what to tell a user about a character that has no place in a program.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace cem {

inline constexpr char32_t firstNonAscii = 0x80;
inline constexpr char32_t replacementCharacter = 0xFFFD;
inline constexpr char32_t greatestCodePoint = 0x10FFFF;
inline constexpr std::size_t longestUtf8 = 4;

struct DecodedCharacter {
  char32_t code;
  std::size_t length;  ///< In bytes.
};

constexpr bool isAscii(char byte) { return static_cast<unsigned char>(byte) < firstNonAscii; }

/// False for surrogates and for numbers beyond the last plane.
bool isUnicodeScalar(char32_t code);

/// The character that two UTF-16 units stand for, if they are a surrogate pair.
std::optional<char32_t> joinSurrogates(char32_t high, char32_t low);

/// The character that `text` starts with, if that is well-formed UTF-8.
std::optional<DecodedCharacter> decodeUtf8(std::string_view text);

/// Removes the first character of `text`. A byte that is not UTF-8 is taken for Latin-1.
char32_t takeUtf8(std::string_view& text);

void appendUtf8(std::string& text, char32_t code);

/// Whether an identifier may hold this non-ASCII character (C17 annex D, less invisible ones).
bool isIdentifierCharacter(char32_t code);
/// Whether it is one of those that cannot start an identifier (C17 D.2).
bool isCombiningCharacter(char32_t code);

/// The ASCII character that a word processor turns into `code`, or zero.
char asciiLookalike(char32_t code);

/// The name of the typographic quote, no-break space or the like that `text` starts with, or nothing.
std::string_view nameOfLookalike(std::string_view text);

/// A whole message about the unexpected character that `text` starts with, for any language.
/// It names typographic quotes, no-break spaces and their like, in UTF-8 or in Windows-1252.
std::string describeStrayCharacter(std::string_view text);

/// False for controls, and for characters that hide themselves or reorder their neighbours.
bool isVisible(char32_t code);

/// The number of terminal cells that the character takes.
unsigned displayWidth(char32_t code);

}  // namespace cem
