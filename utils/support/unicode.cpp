#include "utils/support/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>

namespace cem {
namespace {

struct CodeRange {
  char32_t first;
  char32_t last;
};

struct Lookalike {
  char32_t code;
  unsigned char windows1252;  ///< Zero where that code page lacks the character.
  char ascii;                 ///< Zero for an invisible character, which is best deleted.
  std::string_view name;
};

constexpr CodeRange surrogates{0xD800, 0xDFFF};

constexpr unsigned continuationBits = 6;
constexpr unsigned continuationMask = (1U << continuationBits) - 1;
constexpr unsigned continuationTag = 0x80;
/// Both are indexed by the length of a UTF-8 sequence.
constexpr std::array<char32_t, longestUtf8 + 1> leastCodeOfLength{0, 0, 0x80, 0x800, 0x10000};
constexpr std::array<unsigned, longestUtf8 + 1> leadTagOfLength{0, 0, 0xC0, 0xE0, 0xF0};

constexpr auto identifierRanges = std::to_array<CodeRange>({
    {0xA8, 0xA8},     {0xAA, 0xAA},     {0xAD, 0xAD},       {0xAF, 0xAF},     {0xB2, 0xB5},
    {0xB7, 0xBA},     {0xBC, 0xBE},     {0xC0, 0xD6},       {0xD8, 0xF6},     {0xF8, 0x167F},
    {0x1681, 0x180D}, {0x180F, 0x1FFF}, {0x200C, 0x200D},   {0x203F, 0x2040}, {0x2054, 0x2054},
    {0x2070, 0x218F}, {0x2460, 0x24FF}, {0x2776, 0x2793},   {0x2C00, 0x2DFF}, {0x2E80, 0x2FFF},
    {0x3004, 0x3007}, {0x3021, 0x302F}, {0x3031, 0xD7FF},   {0xF900, 0xFD3D}, {0xFD40, 0xFDCF},
    {0xFDF0, 0xFE44}, {0xFE47, 0xFFFD}, {0x10000, 0xEFFFD},
});

constexpr auto invisibleRanges = std::to_array<CodeRange>({
    {0, 0x1F},
    {0x7F, 0xA0},
    {0xAD, 0xAD},
    {0x200B, 0x200F},
    {0x2028, 0x202F},
    {0x2060, 0x206F},
    {0xFEFF, 0xFEFF},
});

constexpr auto zeroWidthRanges = std::to_array<CodeRange>({
    {0x300, 0x36F},
    {0x1AB0, 0x1AFF},
    {0x1DC0, 0x1DFF},
    {0x20D0, 0x20FF},
    {0xFE00, 0xFE0F},
});

constexpr auto doubleWidthRanges = std::to_array<CodeRange>({
    {0x1100, 0x115F},
    {0x2E80, 0xA4CF},
    {0xAC00, 0xD7A3},
    {0xF900, 0xFAFF},
    {0xFE30, 0xFE6F},
    {0xFF00, 0xFF60},
    {0xFFE0, 0xFFE6},
    {0x1F300, 0x1FAFF},
    {0x20000, 0x3FFFD},
});

constexpr auto lookalikes = std::to_array<Lookalike>({
    {0x00A0, 0xA0, ' ', "no-break space"},
    {0x00AD, 0xAD, 0, "soft hyphen"},
    {0x00B4, 0xB4, '\'', "acute accent"},
    {0x00D7, 0xD7, '*', "multiplication sign"},
    {0x037E, 0, ';', "Greek question mark"},
    {0x2002, 0, ' ', "en space"},
    {0x2003, 0, ' ', "em space"},
    {0x2009, 0, ' ', "thin space"},
    {0x200B, 0, 0, "zero-width space"},
    {0x2010, 0, '-', "typographic hyphen"},
    {0x2013, 0x96, '-', "en dash"},
    {0x2014, 0x97, '-', "em dash"},
    {0x2018, 0x91, '\'', "typographic left single quote"},
    {0x2019, 0x92, '\'', "typographic right single quote"},
    {0x201C, 0x93, '"', "typographic left double quote"},
    {0x201D, 0x94, '"', "typographic right double quote"},
    {0x201E, 0x84, '"', "typographic low double quote"},
    {0x202F, 0, ' ', "narrow no-break space"},
    {0x2212, 0, '-', "minus sign"},
    {0x3000, 0, ' ', "ideographic space"},
    {0xFEFF, 0, 0, "byte order mark"},
    {0xFF08, 0, '(', "full-width left parenthesis"},
    {0xFF09, 0, ')', "full-width right parenthesis"},
    {0xFF0C, 0, ',', "full-width comma"},
    {0xFF1B, 0, ';', "full-width semicolon"},
});

bool isWithin(std::span<const CodeRange> ranges, char32_t code) {
  return std::ranges::any_of(ranges,
                             [code](CodeRange range) { return range.first <= code && code <= range.last; });
}

const Lookalike* findLookalike(auto key, auto member) {
  const auto found = std::ranges::find(lookalikes, key, member);
  return found == lookalikes.end() ? nullptr : &*found;
}

const Lookalike* lookalikeStarting(std::string_view text) {
  if (text.empty()) return nullptr;
  if (const std::optional<DecodedCharacter> decoded = decodeUtf8(text))
    return findLookalike(decoded->code, &Lookalike::code);
  return findLookalike(static_cast<unsigned char>(text[0]), &Lookalike::windows1252);
}

std::string describeLookalike(const Lookalike& character) {
  std::string advice = fmt::format("write {} instead", character.ascii);
  if (character.ascii == 0) {
    advice = "delete it";
  } else if (character.ascii == ' ') {
    advice = "write a plain space instead";
  }
  return fmt::format("stray {} (U+{:04X}); {}", character.name, static_cast<std::uint32_t>(character.code),
                     advice);
}

}  // namespace

bool isUnicodeScalar(char32_t code) {
  return code < surrogates.first || (code > surrogates.last && code <= greatestCodePoint);
}

std::optional<char32_t> joinSurrogates(char32_t high, char32_t low) {
  constexpr char32_t half = (surrogates.last + 1 - surrogates.first) / 2;
  high -= surrogates.first;
  low -= surrogates.first + half;
  if (high >= half || low >= half) return std::nullopt;
  return leastCodeOfLength.back() + (high * half) + low;
}

std::optional<DecodedCharacter> decodeUtf8(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return DecodedCharacter{lead, 1};
  if (length == 1 || length > std::min(longestUtf8, text.size())) return std::nullopt;
  char32_t code = lead - leadTagOfLength[length];
  for (const char byte : text.substr(1, length - 1)) {
    const unsigned bits = static_cast<unsigned char>(byte) ^ continuationTag;
    if (bits > continuationMask) return std::nullopt;
    code = code << continuationBits | bits;
  }
  if (code < leastCodeOfLength[length] || !isUnicodeScalar(code)) return std::nullopt;
  return DecodedCharacter{code, length};
}

char32_t takeUtf8(std::string_view& text) {
  const DecodedCharacter character =
      decodeUtf8(text).value_or(DecodedCharacter{static_cast<unsigned char>(text.at(0)), 1});
  text.remove_prefix(character.length);
  return character.code;
}

void appendUtf8(std::string& text, char32_t code) {
  std::size_t length = longestUtf8;
  while (code < leastCodeOfLength[length]) --length;
  std::size_t shift = (length - 1) * continuationBits;
  text += static_cast<char>(leadTagOfLength[length] | code >> shift);
  while (shift != 0) {
    shift -= continuationBits;
    text += static_cast<char>(continuationTag | (code >> shift & continuationMask));
  }
}

bool isIdentifierCharacter(char32_t code) {
  return isWithin(identifierRanges, code) && findLookalike(code, &Lookalike::code) == nullptr;
}

bool isCombiningCharacter(char32_t code) {
  return (code >= 0x300 && code <= 0x36F) || (code >= 0x1DC0 && code <= 0x1DFF) ||
         (code >= 0x20D0 && code <= 0x20FF) || (code >= 0xFE20 && code <= 0xFE2F);
}

char asciiLookalike(char32_t code) {
  const Lookalike* character = findLookalike(code, &Lookalike::code);
  return character == nullptr ? '\0' : character->ascii;
}

std::string_view nameOfLookalike(std::string_view text) {
  const Lookalike* character = lookalikeStarting(text);
  return character == nullptr ? "" : character->name;
}

std::string describeStrayCharacter(std::string_view text) {
  const auto byte = static_cast<unsigned char>(text.at(0));
  if (' ' < byte && byte <= '~') return fmt::format("stray '{}' in the program", static_cast<char>(byte));
  if (byte < firstNonAscii) return fmt::format("stray control character 0x{:02X} in the program", byte);
  const std::optional<DecodedCharacter> decoded = decodeUtf8(text);
  if (const Lookalike* character = lookalikeStarting(text)) return describeLookalike(*character);
  if (!decoded) return fmt::format("stray byte 0x{:02X}, which is not UTF-8; save the file as UTF-8", byte);
  return fmt::format("stray character U+{:04X} in the program", static_cast<std::uint32_t>(decoded->code));
}

bool isVisible(char32_t code) { return !isWithin(invisibleRanges, code); }

unsigned displayWidth(char32_t code) {
  if (isWithin(zeroWidthRanges, code)) return 0;
  return isWithin(doubleWidthRanges, code) ? 2 : 1;
}

}  // namespace cem
