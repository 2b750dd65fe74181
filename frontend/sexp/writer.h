#pragma once

// Turns cells back into text: on one line, with single blanks, and so that a Reader gives the same cells.

#include <string>
#include <string_view>

#include "frontend/sexp/cell.h"

namespace cem::sexp {

/// Racket needs `()` for the empty list.
void write(std::string& out, Sexp value, std::string_view emptyList = "NIL");
std::string toString(Sexp value);

constexpr std::size_t excerptLength = 48;
/// For a message: the start of the text, with `...` if there is more.
std::string excerpt(Sexp value, std::size_t longest = excerptLength);

/// Writes text in double quotes.
void writeString(std::string& out, std::string_view text);
/// The text as a C literal between two of `quote`, in ASCII and with no trigraph.
std::string quoteForC(std::string_view text, char quote);
/// Writes a name, between bars if it would otherwise read as something else.
void writeSymbol(std::string& out, std::string_view name);

}  // namespace cem::sexp
