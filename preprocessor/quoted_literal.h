// The one reader of character constants and string literals (C17 6.4.4.4, 6.4.5). The text between the quotes
// becomes code units: UTF-8, UTF-16 or UTF-32, by the width of the character type. Decoding prints nothing.
// It hands back remarks, which the caller reports at the place of its token.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "preprocessor/character_model.h"
#include "preprocessor/dialect.h"
#include "utils/support/diagnostics.h"

namespace cem {

/// `L`, `u`, `U`, `u8` or nothing.
constexpr std::string_view literalPrefix(std::string_view spelling) {
  return spelling.substr(0, spelling.find_first_of("\"'"));
}

/// The text between the quotes, with its escapes still unread.
constexpr std::string_view literalBody(std::string_view spelling) {
  const std::size_t start = literalPrefix(spelling).size() + 1;
  return spelling.substr(start, std::max(spelling.size(), start + 1) - start - 1);
}

struct LiteralRemark {
  std::optional<Warning> warning;  ///< Nothing for an error.
  std::size_t offset = 0;          ///< Of an escape in the spelling, or 0 for the literal as a whole.
  std::string message;
  bool endsWithC23 = false;  ///< What it finds is allowed from then on.
};
using LiteralRemarks = std::vector<LiteralRemark>;

/// Appends the code units of a literal to `units`. `width` is that of its character type.
LiteralRemarks decodeQuoted(std::string_view spelling, unsigned width, std::u32string& units);

struct CharacterLiteral {
  std::optional<std::int64_t> value{};  ///< Nothing if the constant is empty.
  bool isUnsigned = false;              ///< Its type is.
  LiteralRemarks remarks{};
};

CharacterLiteral decodeCharacter(std::string_view spelling, const CharacterModel& model);

void reportRemarks(const LiteralRemarks& remarks, SourceRange literal, const Dialect& dialect,
                   Diagnostics& diagnostics);

}  // namespace cem
