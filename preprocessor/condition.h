#pragma once

#include <span>

#include "preprocessor/expander.h"
#include "preprocessor/literal_value.h"

namespace cem {

/// The truth of the expression of an `#if` or `#elif` (C17 6.10.1); `line` ends with EndOfFile.
/// A faulty expression is reported, and is false.
bool evaluateCondition(std::span<const Token> line, Expander& expander, PreprocessorEnvironment& environment);

/// The value of such a line, or nothing after an error.
std::optional<IntegerValue> evaluateExpression(std::span<const Token> line, Expander& expander,
                                               PreprocessorEnvironment& environment);

}  // namespace cem
