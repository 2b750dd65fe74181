// What becomes of a Stray token that is left after macros have been expanded.
#pragma once

#include "preprocessor/lexer.h"

namespace cem {

/// An error where a parser is waiting. As text, only an open quote is worth a word.
void reportStray(const Token& stray, PreprocessorEnvironment& environment);

/// The tokens that were most likely meant, so that the parser finds no further fault there.
TokenList guessAtStray(const Token& stray, PreprocessorEnvironment& environment);

}  // namespace cem
