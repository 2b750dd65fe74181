// Character constants and string literals.

#include <algorithm>
#include <string>

#include "sema/check/declarations/type_resolution.h"
#include "sema/constants/folding.h"
#include "sema/constants/literals.h"
#include "utils/support/source_manager.h"
#include "utils/support/unicode.h"

namespace cem {
namespace {

constexpr char32_t firstHighSurrogate = 0xD800;
constexpr char32_t firstLowSurrogate = 0xDC00;
constexpr char32_t firstSupplementary = 0x10000;

std::string_view prefixOf(std::string_view spelling) {
  return spelling.substr(0, spelling.find_first_of("\"'"));
}

std::string_view bodyOf(std::string_view spelling) {
  const std::size_t start = prefixOf(spelling).size() + 1;
  return spelling.substr(start, std::max(spelling.size(), start + 1) - start - 1);
}

const Type* characterTypeFor(const Sema& sema, std::string_view prefix) {
  if (prefix == "L") return sema.types.integer(sema.model.wideCharRank(), sema.model.wideCharIsSigned);
  if (prefix == "u") return sema.types.integer(sema.model.leastRank(sizeof(char16_t)), false);
  if (prefix == "U") return sema.types.integer(sema.model.leastRank(sizeof(char32_t)), false);
  return sema.types.basic(TypeKind::Char);
}

/// Turns the text between quotes into code units: UTF-8, UTF-16 or UTF-32, by the size of the character type.
class LiteralDecoder {
 public:
  LiteralDecoder(Sema& sema, const Type* character)
      : sema_(sema), unitBits_(std::min(character->bits(), 32U)) {}

  void decode(std::string_view spelling, SourceLoc location) {
    location_ = location;
    start_ = spelling.data();
    for (rest_ = bodyOf(spelling); !rest_.empty();) {
      if (rest_[0] == '\\' && rest_.size() > 1) {
        decodeEscape();
      } else if (unitBits_ == 8) {
        units.push_back(take());
      } else {
        addCodePoint(takeUtf8(rest_));
      }
    }
  }

  std::u32string units;

 private:
  char32_t take() {
    const auto byte = static_cast<unsigned char>(rest_[0]);
    rest_.remove_prefix(1);
    return byte;
  }

  [[nodiscard]] SourceLoc here() const {
    const bool isInFile = location_.isValid() && !sema_.diagnostics.sources().isFromMacro(location_);
    return isInFile ? location_.advancedBy(static_cast<std::size_t>(escape_ - start_)) : location_;
  }

  void addCodePoint(char32_t point) {
    if (unitBits_ == 8) {
      std::string bytes;
      appendUtf8(bytes, point);
      for (const char byte : bytes) units.push_back(static_cast<unsigned char>(byte));
    } else if (unitBits_ == 16 && point >= firstSupplementary) {
      units.push_back(firstHighSurrogate + ((point - firstSupplementary) >> 10));
      units.push_back(firstLowSurrogate + (point & 0x3FF));
    } else {
      units.push_back(point);
    }
  }

  /// Reads at most `most` digits, and gives their number. A value past 32 bits stays past them.
  std::size_t takeDigits(unsigned base, std::size_t most, std::uint64_t& value) {
    const std::string_view digits = std::string_view("0123456789abcdef").substr(0, base);
    std::size_t count = 0;
    for (; count < most && !rest_.empty(); ++count) {
      const std::size_t digit = digits.find(rest_[0] >= 'A' ? static_cast<char>(rest_[0] | ' ') : rest_[0]);
      if (digit == std::string_view::npos) break;
      value = (value * base & lowMask(40)) | (value >> 32 << 32) | digit;
      rest_.remove_prefix(1);
    }
    return count;
  }

  void decodeNumeric(unsigned base, std::size_t most) {
    std::uint64_t value = 0;
    if (takeDigits(base, most, value) == 0)
      sema_.diagnostics.error(here(), "\\x used with no following hex digits");
    if (value > lowMask(unitBits_)) {
      sema_.diagnostics.warning(Warning::LiteralRange, here(), "{} escape sequence out of range",
                                base == 8 ? "octal" : "hex");
    }
    units.push_back(static_cast<char32_t>(value & lowMask(unitBits_)));
  }

  void decodeUniversal(std::size_t length) {
    std::uint64_t point = 0;
    if (takeDigits(16, length, point) != length) {
      sema_.diagnostics.error(here(), "incomplete universal character name");
    } else if (!isUnicodeScalar(static_cast<char32_t>(point))) {
      sema_.diagnostics.error(here(), "invalid universal character");
    } else {
      addCodePoint(static_cast<char32_t>(point));
    }
  }

  void decodeEscape() {
    constexpr std::string_view letters = "abfnrtveE\\'\"?";
    constexpr std::string_view meanings = "\a\b\f\n\r\t\v\033\033\\'\"?";
    escape_ = rest_.data();
    rest_.remove_prefix(1);
    const char letter = rest_[0];
    if (letter >= '0' && letter <= '7') {
      decodeNumeric(8, 3);
    } else if (const std::size_t index = letters.find(letter); index != std::string_view::npos) {
      take();
      units.push_back(static_cast<unsigned char>(meanings[index]));
    } else if (letter == 'x') {
      take();
      decodeNumeric(16, rest_.size());
    } else if (letter == 'u' || letter == 'U') {
      take();
      decodeUniversal(letter == 'u' ? 4 : 8);
    } else {
      sema_.diagnostics.warning(Warning::UnknownEscape, here(), "unknown escape sequence '\\{}'",
                                letter > ' ' && letter <= '~' ? letter : '?');
    }
  }

  Sema& sema_;
  unsigned unitBits_;
  SourceLoc location_;
  const char* start_ = nullptr;
  const char* escape_ = nullptr;
  std::string_view rest_;
};

/// In `'ab'` the last character is the lowest. Each has the sign of `char`, except in the host's ABI.
Expr* multiCharacterConstant(Sema& sema, const std::u32string& units, SourceRange range) {
  if (units.size() > sema.model.integer.size) {
    sema.diagnostics.warning(Warning::LiteralRange, range, "character constant is too long for its type");
  } else if (sema.dialect.isoC) {
    sema.diagnostics.warning(Warning::Multichar, range, "multi-character character constant");
  }
  const Type* digit = sema.types.basic(sema.model.isHost ? TypeKind::UnsignedChar : TypeKind::Char);
  Wide value = 0;
  for (const char32_t unit : units)
    value = wrapTo((value << digit->bits()) + wrapTo(unit, digit), sema.types.intType());
  return sema.build.integer(value, sema.types.intType());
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

Expr* checkCharacter(Sema& sema, const syntax::CharExpr& character) {
  const std::string_view prefix = prefixOf(character.spelling);
  const Type* type = characterTypeFor(sema, prefix);
  LiteralDecoder decoder(sema, type);
  decoder.decode(character.spelling, character.range.first);
  const std::u32string& units = decoder.units;
  if (units.empty()) return sema.fail(character.range, "empty character constant");
  if (units.size() == 1)
    return sema.build.integer(wrapTo(units[0], type), prefix.empty() ? sema.types.intType() : type);
  if (prefix.empty()) return multiCharacterConstant(sema, units, character.range);
  sema.diagnostics.warning(Warning::LiteralRange, character.range,
                           "character constant is too long for its type");
  return sema.build.integer(units.back(), type);
}

Expr* checkString(Sema& sema, const syntax::StringExpr& string) {
  std::string_view prefix;
  for (const syntax::StringPiece& piece : string.pieces) {
    const std::string_view own = prefixOf(piece.spelling);
    if (!own.empty() && !prefix.empty() && own != prefix) {
      return sema.fail(piece.location, "cannot join string literals with the prefixes '{}' and '{}'", prefix,
                       own);
    }
    if (!own.empty()) prefix = own;
  }
  const Type* character = characterTypeFor(sema, prefix);
  const bool isWide = character->size > 1;
  const std::string_view body = bodyOf(string.pieces[0].spelling);
  if (string.pieces.size() == 1 && !isWide && body.find('\\') == std::string_view::npos) {
    return makeString(sema, body, character, body.size(), string.range);
  }
  LiteralDecoder decoder(sema, character);
  for (const syntax::StringPiece& piece : string.pieces) decoder.decode(piece.spelling, piece.location);
  return makeString(sema, storeUnits(sema.scratch, decoder.units, isWide), character, decoder.units.size(),
                    string.range);
}

std::string_view stringValue(Sema& sema, const syntax::StringExpr& string) {
  const Expr* value = checkString(sema, string);
  if (value->isError()) return {};
  if (!value->as<StringExpr>().isWide()) return sema.permanent.copy(value->as<StringExpr>().units);
  sema.diagnostics.error(string.range, "a wide string literal is not allowed here");
  return {};
}

}  // namespace cem
