#include "preprocessor/quoted_literal.h"

#include <cassert>
#include <climits>

#include "preprocessor/number_literal.h"
#include "utils/support/source_manager.h"
#include "utils/support/unicode.h"

namespace cem {
namespace {

constexpr char32_t firstHighSurrogate = 0xD800;
constexpr char32_t firstLowSurrogate = 0xDC00;
constexpr char32_t firstSupplementary = 0x10000;

/// The low `width` bits of a value, extended.
std::int64_t extendedFrom(std::uint64_t value, unsigned width, bool isSigned) {
  assert(width > 0 && width <= 64);
  const unsigned spare = 64 - width;
  return isSigned ? static_cast<std::int64_t>(value << spare) >> spare
                  : static_cast<std::int64_t>(value << spare >> spare);
}

class QuotedDecoder {
 public:
  QuotedDecoder(std::string_view spelling, unsigned width, std::u32string& units)
      : start_(spelling.data()), rest_(literalBody(spelling)), width_(std::min(width, 32U)), units_(units) {}

  LiteralRemarks decode() {
    while (!rest_.empty()) {
      if (rest_[0] == '\\' && rest_.size() > 1) {
        decodeEscape();
      } else if (width_ == 8) {
        units_.push_back(take());
      } else {
        addCodePoint(takeUtf8(rest_));
      }
    }
    return std::move(remarks_);
  }

 private:
  char32_t take() {
    const auto byte = static_cast<unsigned char>(rest_[0]);
    rest_.remove_prefix(1);
    return byte;
  }

  void warn(Warning kind, std::string message) { remarks_.push_back({kind, escape_, std::move(message)}); }
  void fail(std::string message) { remarks_.push_back({std::nullopt, escape_, std::move(message)}); }

  void addCodePoint(char32_t point) {
    if (width_ == 8) {
      std::string bytes;
      appendUtf8(bytes, point);
      for (const char byte : bytes) units_.push_back(static_cast<unsigned char>(byte));
    } else if (width_ == 16 && point >= firstSupplementary) {
      units_.push_back(firstHighSurrogate + ((point - firstSupplementary) >> 10));
      units_.push_back(firstLowSurrogate + (point & 0x3FF));
    } else {
      units_.push_back(point);
    }
  }

  /// Reads at most `most` digits, and gives their number. A value that has passed 32 bits keeps a high bit
  /// set.
  std::size_t takeDigits(unsigned radix, std::size_t most, std::uint64_t& value) {
    constexpr std::uint64_t pastUnit = std::uint64_t{1} << 32;
    std::size_t count = 0;
    for (; count < most && !rest_.empty() && digitValue(rest_[0]) < radix; ++count) {
      value = (value * radix) + digitValue(static_cast<char>(take()));
      if (value >= pastUnit) value = pastUnit + (value % pastUnit);
    }
    return count;
  }

  void decodeNumeric(unsigned radix, std::size_t most) {
    std::uint64_t value = 0;
    if (takeDigits(radix, most, value) == 0) fail("\\x used with no following hex digits");
    if (value >> width_ != 0)
      warn(Warning::LiteralRange,
           fmt::format("{} escape sequence out of range", radix == 8 ? "octal" : "hex"));
    units_.push_back(static_cast<char32_t>(extendedFrom(value, width_, false)));
  }

  void decodeUniversal(std::size_t length) {
    std::uint64_t point = 0;
    if (takeDigits(16, length, point) != length) {
      fail("incomplete universal character name");
    } else if (!isUnicodeScalar(static_cast<char32_t>(point))) {
      fail("invalid universal character");
    } else {
      // C17 6.4.3, paragraph 2.
      constexpr std::uint64_t firstNameable = 0xA0;
      if (point < firstNameable && point != '$' && point != '@' && point != '`')
        remarks_.push_back({Warning::Pedantic, escape_,
                            "a universal name for a basic or a control character needs C23", true});
      addCodePoint(static_cast<char32_t>(point));
    }
  }

  /// After an unknown escape only the backslash is gone, so the letter stands for itself.
  void decodeEscape() {
    constexpr std::string_view letters = "abfnrtveE\\'\"?";
    constexpr std::string_view meanings = "\a\b\f\n\r\t\v\033\033\\'\"?";
    static_assert(letters.size() == meanings.size());
    escape_ = static_cast<std::size_t>(rest_.data() - start_);
    take();
    const char letter = rest_[0];
    if (digitValue(letter) < 8) {
      decodeNumeric(8, 3);
    } else if (const std::size_t index = letters.find(letter); index != std::string_view::npos) {
      if (letter == 'e' || letter == 'E') warn(Warning::Pedantic, "'\\e' is an extension to ISO C");
      take();
      units_.push_back(static_cast<unsigned char>(meanings[index]));
    } else if (letter == 'x') {
      take();
      decodeNumeric(16, rest_.size());
    } else if (letter == 'u' || letter == 'U') {
      take();
      decodeUniversal(letter == 'u' ? 4 : 8);
    } else {
      warn(Warning::UnknownEscape,
           fmt::format("unknown escape sequence '\\{}'", letter > ' ' && letter <= '~' ? letter : '?'));
    }
  }

  const char* start_;
  std::string_view rest_;
  unsigned width_;
  std::u32string& units_;
  std::size_t escape_ = 0;  ///< The offset of the escape at hand.
  LiteralRemarks remarks_;
};

struct CharacterType {
  unsigned width;
  bool isSigned;
};

CharacterType characterTypeOf(std::string_view prefix, const CharacterModel& model) {
  if (prefix == "L") return {model.wideWidth, model.wideIsSigned};
  if (prefix == "u8") return {CHAR_BIT, false};
  if (prefix == "u") return {model.char16Width, false};
  if (prefix == "U") return {model.char32Width, false};
  return {CHAR_BIT, model.charIsSigned};
}

/// In `'ab'` the last character is the lowest, and those that do not fit an `int` fall off the top.
std::int64_t joinCharacters(const std::u32string& units, const CharacterModel& model) {
  const bool isSigned = model.joinsSignedCharacters && model.charIsSigned;
  std::uint64_t value = 0;
  for (const char32_t unit : units)
    value = (value << CHAR_BIT) + static_cast<std::uint64_t>(extendedFrom(unit, CHAR_BIT, isSigned));
  return extendedFrom(value, model.intWidth, true);
}

}  // namespace

LiteralRemarks decodeQuoted(std::string_view spelling, unsigned width, std::u32string& units) {
  assert(width >= CHAR_BIT);
  return QuotedDecoder(spelling, width, units).decode();
}

CharacterLiteral decodeCharacter(std::string_view spelling, const CharacterModel& model) {
  const bool isPlain = literalPrefix(spelling).empty();
  const CharacterType type = characterTypeOf(literalPrefix(spelling), model);
  std::u32string units;
  CharacterLiteral literal{.isUnsigned = !isPlain && !type.isSigned,
                           .remarks = decodeQuoted(spelling, type.width, units)};
  if (units.empty()) {
    literal.remarks.push_back({std::nullopt, 0, "empty character constant"});
    return literal;
  }
  if (units.size() > 1 && literalPrefix(spelling) == "u8") {
    literal.remarks.push_back({std::nullopt, 0, "a 'u8' character constant must be one byte of UTF-8"});
  } else if (units.size() > (isPlain ? model.intWidth / CHAR_BIT : 1)) {
    literal.remarks.push_back({Warning::LiteralRange, 0, "character constant is too long for its type"});
  } else if (units.size() > 1) {
    literal.remarks.push_back({Warning::Multichar, 0, "multi-character character constant"});
  }
  literal.value = isPlain && units.size() > 1 ? joinCharacters(units, model)
                                              : extendedFrom(units.back(), type.width, type.isSigned);
  return literal;
}

void reportRemarks(const LiteralRemarks& remarks, SourceRange literal, const Dialect& dialect,
                   Diagnostics& diagnostics) {
  for (const auto& [warning, offset, message, endsWithC23] : remarks) {
    if (endsWithC23 && dialect.hasC23()) continue;
    // Old C used constants such as 'ab' freely.
    if (warning == Warning::Multichar && !dialect.isoC) continue;
    const bool isInFile = literal.first.isValid() && !diagnostics.sources().isFromMacro(literal.first);
    const Site site = offset == 0 ? Site(literal) : Site(literal.first.advancedBy(isInFile ? offset : 0));
    if (warning) {
      // A constant of too many characters is valid, but an escape that is too large is not.
      const bool isBreach = warning == Warning::LiteralRange && offset != 0;
      diagnostics.warning(isBreach ? diagnostics.kindOfBreach(*warning) : *warning, site, "{}", message);
    } else {
      diagnostics.error(site, "{}", message);
    }
  }
}

}  // namespace cem
