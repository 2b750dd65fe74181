// Between tokens and the text that stands for them.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "preprocessor/token.h"

namespace cem {

/// The tokens as written, with one space wherever white space parted them.
std::string joinTokens(std::span<const Token> tokens);

/// The operand of `#` as it stands between the quotes (C17 6.10.3.2).
std::string stringifyTokens(std::span<const Token> tokens);

/// A string literal with the value `text`.
std::string quoteText(std::string_view text);

/// Undoes quoteText, also for a literal with a prefix. Other escapes stay as they are.
std::string unquoteText(std::string_view literal);

}  // namespace cem
