#include "preprocessor/literal_value.h"

#include <algorithm>
#include <charconv>
#include <climits>
#include <limits>

#include "utils/support/unicode.h"

namespace cem {
namespace {

enum class Radix : std::uint8_t { Binary = 2, Octal = 8, Decimal = 10, Hexadecimal = 16 };

/// Removes up to `most` digits from the start of `text`, and gives their value.
std::optional<std::uint64_t> takeDigits(std::string_view& text, Radix radix, std::size_t most = SIZE_MAX) {
  std::uint64_t value = 0;
  const std::string_view digits = text.substr(0, most);
  const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), value, static_cast<int>(radix));
  if (failure != std::errc()) return std::nullopt;
  text = {end, text.end()};
  return value;
}

Radix takeRadix(std::string_view& number) {
  if (!number.starts_with('0')) return Radix::Decimal;
  const char mark = number.size() > 1 ? number[1] : '\0';
  if (std::string_view("xXbB").find(mark) == std::string_view::npos) return Radix::Octal;
  number.remove_prefix(2);
  return mark == 'x' || mark == 'X' ? Radix::Hexadecimal : Radix::Binary;
}

/// escape-sequence (6.4.4.4), after its backslash.
std::optional<std::uint64_t> takeEscape(std::string_view& text) {
  constexpr std::string_view letters = "abefnrtv";
  constexpr std::string_view meanings = "\a\b\x1B\f\n\r\t\v";
  constexpr std::size_t quad = 4;
  if (const std::optional<std::uint64_t> octal = takeDigits(text, Radix::Octal, 3)) return octal;
  if (text.empty()) return std::nullopt;
  const char32_t letter = takeUtf8(text);
  if (letter == 'x') return takeDigits(text, Radix::Hexadecimal);
  if (letter == 'u' || letter == 'U')
    return takeDigits(text, Radix::Hexadecimal, letter == 'u' ? quad : 2 * quad);
  const std::size_t index = letters.find(static_cast<char>(letter));
  return index == std::string_view::npos ? letter : static_cast<char32_t>(meanings[index]);
}

}  // namespace

std::optional<IntegerValue> integerValue(std::string_view number) {
  const Radix radix = takeRadix(number);
  const std::optional<std::uint64_t> value = takeDigits(number, radix);
  if (!value) return std::nullopt;
  const std::size_t unsignedMark = number.find_first_of("uU");
  const bool hasMark = unsignedMark != std::string_view::npos;
  if (hasMark) number = unsignedMark == 0 ? number.substr(1) : number.substr(0, number.size() - 1);
  if (!number.empty() && number != "l" && number != "L" && number != "ll" && number != "LL")
    return std::nullopt;
  return IntegerValue{*value, hasMark || *value > std::numeric_limits<std::int64_t>::max()};
}

std::optional<IntegerValue> characterValue(std::string_view constant, bool isCharUnsigned) {
  const bool isWide = constant.front() != '\'';
  const std::size_t first = constant.find('\'') + 1;
  std::string_view text = constant.substr(first, constant.size() - 1 - first);
  if (text.empty()) return std::nullopt;
  std::uint64_t value = 0;
  std::size_t count = 0;
  for (; !text.empty(); ++count) {
    std::optional<std::uint64_t> code = static_cast<unsigned char>(text.front());
    if (isWide && !isAscii(text.front())) {
      code = takeUtf8(text);
    } else {
      text.remove_prefix(1);
      if (code == '\\') code = takeEscape(text);
    }
    if (!code) return std::nullopt;
    value = isWide ? *code : value << CHAR_BIT | (*code & UCHAR_MAX);
  }
  if (isWide && constant.front() != 'L') return IntegerValue{value, true};
  const bool isSignedChar = !isWide && count == 1 && !isCharUnsigned;
  const std::int64_t extended =
      isSignedChar ? static_cast<signed char>(value) : static_cast<std::int32_t>(value);
  return IntegerValue{static_cast<std::uint64_t>(extended), false};
}

}  // namespace cem
