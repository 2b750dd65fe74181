// The preprocessor's results as text. Each function reads the tokens to their end.
#pragma once

#include <cstdint>
#include <string>

namespace cem {

class Preprocessor;
struct Dialect;

enum class LineMarkers : std::uint8_t { Write, Omit };

/// -E and -C, or -P without markers. The preprocessor's TokenUse must be one of those for text.
std::string printPreprocessed(Preprocessor& preprocessor, LineMarkers markers);
/// Likewise for a dialect that may be assembly, whose tokens are not C's.
std::string printPreprocessedAs(const Dialect& dialect, Preprocessor& preprocessor, LineMarkers markers);

/// -dM: the macros that are defined at the end.
std::string printMacros(Preprocessor& preprocessor);

/// --emit=tokens: a line for each token that the parser would get, with its position, kind and text.
std::string printTokens(Preprocessor& preprocessor);

}  // namespace cem
