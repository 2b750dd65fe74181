// Gives character constants and string literals their types, and joins adjacent strings. The preprocessor's
// decoder reads the text between the quotes.

#include <algorithm>
#include <climits>
#include <string>

#include "preprocessor/quoted_literal.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/constants/literals.h"

namespace cem {
namespace {

const Type* characterTypeFor(const Sema& sema, std::string_view prefix) {
  if (prefix == "L") return sema.types.integer(sema.model.wideCharRank(), sema.model.wideCharIsSigned);
  if (prefix == "u") return sema.types.integer(sema.model.unicodeRank(sizeof(char16_t)), false);
  if (prefix == "u8" && sema.dialect.hasC23()) return sema.types.basic(TypeKind::UnsignedChar);
  if (prefix == "U") return sema.types.integer(sema.model.unicodeRank(sizeof(char32_t)), false);
  return sema.types.basic(TypeKind::Char);
}

std::string_view storeUnits(Arena& arena, const std::u32string& units, bool isWide) {
  if (isWide)
    return arena.copy(
        std::string_view(reinterpret_cast<const char*>(units.data()), units.size() * sizeof(char32_t)));
  const std::span<char> bytes = arena.makeArray<char>(units.size());
  std::ranges::transform(units, bytes.begin(), [](char32_t unit) { return static_cast<char>(unit); });
  return {bytes.data(), bytes.size()};
}

Expr* makeString(Sema& sema, std::string_view units, const Type* character, std::size_t length,
                 SourceRange range) {
  const Type* type = checkedArrayOf(sema, character, length + 1, range);
  return type->isError() ? sema.build.error() : sema.build.string(units, type);
}

}  // namespace

CharacterModel characterModelOf(const DataModel& model) {
  const auto widthOf = [&](IntegerRank rank) { return model.measureOf(rank).size * CHAR_BIT; };
  return {.intWidth = widthOf(IntegerRank::Int),
          .wideWidth = widthOf(model.wideCharRank()),
          .char16Width = widthOf(model.leastRank(sizeof(char16_t))),
          .char32Width = widthOf(model.leastRank(sizeof(char32_t))),
          .charIsSigned = model.charIsSigned,
          .wideIsSigned = model.wideCharIsSigned,
          .joinsSignedCharacters = model.machine().signsMultiCharacterDigits};
}

Expr* checkCharacter(Sema& sema, const syntax::CharExpr& character) {
  const CharacterLiteral literal = decodeCharacter(character.spelling, characterModelOf(sema.model));
  reportRemarks(literal.remarks, character.range, sema.dialect, sema.diagnostics);
  if (!literal.value) return sema.build.error();
  const std::string_view prefix = literalPrefix(character.spelling);
  return sema.build.integer(*literal.value,
                            prefix.empty() ? sema.types.intType() : characterTypeFor(sema, prefix));
}

Expr* checkString(Sema& sema, const syntax::StringExpr& string) {
  std::string_view prefix;
  for (const syntax::StringPiece& piece : string.pieces) {
    const std::string_view own = literalPrefix(piece.spelling);
    if (!own.empty() && !prefix.empty() && own != prefix) {
      return sema.fail(piece.location, "cannot join string literals with the prefixes '{}' and '{}'", prefix,
                       own);
    }
    if (!own.empty()) prefix = own;
  }
  const Type* character = characterTypeFor(sema, prefix);
  const bool isWide = character->size > 1;
  const std::string_view body = literalBody(string.pieces[0].spelling);
  if (string.pieces.size() == 1 && !isWide && body.find('\\') == std::string_view::npos) {
    return makeString(sema, body, character, body.size(), string.range);
  }
  std::u32string units;
  for (const syntax::StringPiece& piece : string.pieces) {
    reportRemarks(decodeQuoted(piece.spelling, character->bits(), units), {piece.location, piece.location},
                  sema.dialect, sema.diagnostics);
  }
  return makeString(sema, storeUnits(sema.scratch, units, isWide), character, units.size(), string.range);
}

std::string_view stringValue(Sema& sema, const syntax::StringExpr& string) {
  const Expr* value = checkString(sema, string);
  if (value->isError()) return {};
  if (!value->as<StringExpr>().isWide()) return sema.permanent.copy(value->as<StringExpr>().units);
  sema.diagnostics.error(string.range, "a wide string literal is not allowed here");
  return {};
}

}  // namespace cem
