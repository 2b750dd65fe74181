// The lexical grammar (C17 6.4) in full, as functions of text alone. The lexer comes here for
// whatever its fast paths decline. All text must be padded as byte_scan.h says.
#pragma once

#include "preprocessor/token_kinds.h"

#include <cstddef>
#include <string>
#include <string_view>

namespace cem {

/// The parts of the lexical grammar that a dialect may lack.
struct LexicalFeatures {
  bool digraphs = true;
  bool unicodeLiterals = true;  ///< The prefixes u, U and u8.
  bool utf8Characters = true;   ///< u8'a'
  bool digitSeparators = true;  ///< 1'000
};

struct ScannedToken {
  Tok kind;  ///< Identifier for a keyword too.
  std::size_t length;
};

/// How far past a token's end the scanner may have to look: a universal character name.
inline constexpr std::size_t scannerLookahead = 10;

/// The longest token at `text`, which starts with neither white space nor a comment.
/// Line splices are not understood. A literal that is never closed is Stray to the end of its line.
ScannedToken scanToken(const char* text, LexicalFeatures features);

/// Whether an apostrophe that is in no literal stands inside a number. Looks no earlier than `limit`.
bool isDigitSeparator(const char* apostrophe, const char* limit);

/// An identifier's spelling with its universal character names turned into UTF-8.
std::string decodeUniversalNames(std::string_view spelling);

/// The length of the backslash and newline at `text`, or zero. Blanks may stand between them.
std::size_t spliceLength(const char* text);

const char* skipSplices(const char* text);

/// The start of the splice that ends just before `text`, or null. Looks no earlier than `limit`.
const char* spliceBefore(const char* text, const char* limit);

}  // namespace cem
