#pragma once

#include <span>

#include "preprocessor/expander.h"

namespace cem {

/// The truth of the expression of an `#if` or `#elif` (C17 6.10.1); `line` ends with EndOfFile.
/// A faulty expression is reported, and is false.
bool evaluateCondition(std::span<const Token> line, Expander& expander, PreprocessorEnvironment& environment);

}  // namespace cem
