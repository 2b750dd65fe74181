#pragma once

// Literals as the syntax tree has them, in their C spelling, and as the tree's data has them.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sema/model/data_model.h"
#include "sema/syntax/syntax.h"

namespace cem::ast {

struct NumberDatum {
  bool isFloat = false;
  std::string value;  ///< In decimal, as Racket writes it.
  std::vector<std::string_view> qualifiers;
};

/// Nothing if the number is malformed. The data has no radix, so an octal or hexadecimal number that is
/// unsigned in `model` only because of its radix gets the qualifier `unsigned`.
std::optional<NumberDatum> analyseNumber(std::string_view spelling, const DataModel& model);
/// Nothing if no suffix gives the qualifiers.
std::optional<std::string> spellNumber(const NumberDatum& number);

/// A character constant or a string, without its quotes and with its escapes still unread.
struct QuotedDatum {
  std::string_view prefix;
  std::string source;
};

/// Joins adjacent pieces so that no escape runs on into the next.
QuotedDatum analyseQuoted(syntax::List<syntax::StringPiece> pieces);
/// Escapes whatever in the source would end the literal.
std::string spellQuoted(const QuotedDatum& literal, char quote);

}  // namespace cem::ast
