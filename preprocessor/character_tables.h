// The tables that drive the lexer, built at compile time from the tokens' spellings.
#pragma once

#include "preprocessor/token_kinds.h"
#include "utils/support/byte_scan.h"

#include <array>
#include <climits>

namespace cem {

/// A value for each of the bytes.
template <class Value>
struct ByteTable {
  std::array<Value, UCHAR_MAX + 1> values{};

  constexpr Value& operator[](char byte) { return values[static_cast<unsigned char>(byte)]; }
  constexpr const Value& operator[](char byte) const { return values[static_cast<unsigned char>(byte)]; }
};

constexpr bool isDecimalDigit(char byte) { return '0' <= byte && byte <= '9'; }

/// White space that does not end a line.
constexpr bool isBlank(char byte) { return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v'; }

/// How many ASCII letters, digits, '_' and '$' start `text`, up to `vectorWidth`.
[[gnu::always_inline]] inline std::size_t countNameBytes(const char* text) {
  const ByteVector bytes = loadVector(text);
  const ByteVector isInName =
      inRange<'a', 'z'>(bytes | ('a' - 'A')) | inRange<'0', '9'>(bytes) | (bytes == '_') | (bytes == '$');
  return static_cast<unsigned>(std::countr_one(signMask(isInName)));
}

/// The end of the ASCII letters, digits, '_' and '$' at `text`.
inline const char* skipNameBytes(const char* text) {
  for (;; text += vectorWidth) {
    const std::size_t count = countNameBytes(text);
    if (count < vectorWidth) return text + count;
  }
}

/// The kind of token that an ASCII byte starts: Identifier, Number, the punctuator that the byte
/// is by itself, or else Stray.
inline constexpr auto kindOfFirstByte = [] {
  ByteTable<Tok> kinds;
  kinds.values.fill(Tok::Stray);
  for (char letter = 'a'; letter <= 'z'; ++letter)
    kinds[letter] = kinds[static_cast<char>(letter - 'a' + 'A')] = Tok::Identifier;
  kinds['_'] = kinds['$'] = Tok::Identifier;
  for (char digit = '0'; digit <= '9'; ++digit) kinds[digit] = Tok::Number;
  for (auto kind = static_cast<std::size_t>(firstPunctuator); kind < static_cast<std::size_t>(firstKeyword);
       ++kind) {
    if (tokenSpellings[kind].size() == 1) kinds[tokenSpellings[kind][0]] = static_cast<Tok>(kind);
  }
  return kinds;
}();

/// The bytes that, after a run of letters, may show it to be less than the whole token.
inline constexpr auto mayContinueName = [] {
  ByteTable<bool> table;
  for (std::size_t byte = SCHAR_MAX + 1; byte <= UCHAR_MAX; ++byte) table.values[byte] = true;
  table['\\'] = table['"'] = table['\''] = true;
  return table;
}();

/// The usual bytes after a number, which show that it is whole.
inline constexpr auto endsNumber = [] {
  ByteTable<bool> table;
  for (const char byte : std::string_view(" \t\n,;:)]}")) table[byte] = true;
  return table;
}();

/// What a punctuator becomes with one more byte: a longer punctuator; `Complete` where the byte is
/// no part of it; `Unsure` where that takes a closer look (comments, digraphs, splices, numbers).
class PunctuatorSteps {
 public:
  static constexpr Tok complete = Tok{};
  static constexpr Tok unsure = Tok::Stray;

  constexpr PunctuatorSteps() {
    for (auto kind = static_cast<std::size_t>(firstPunctuator); kind < static_cast<std::size_t>(firstKeyword);
         ++kind) {
      const std::string_view text = tokenSpellings[kind];
      rows_[kind - static_cast<std::size_t>(firstPunctuator)]['\\'] = unsure;
      if (text.size() > 1 && static_cast<Tok>(kind) != Tok::Ellipsis)
        setLastStep(text, static_cast<Tok>(kind));
    }
    for (const std::string_view text : {"/*", "//", "..", "<:", "<%", ":>", "%>", "%:"})
      setLastStep(text, unsure);
    for (char digit = '0'; digit <= '9'; ++digit) rows_[rowOf(Tok::Dot)][digit] = unsure;
  }

  [[nodiscard]] constexpr Tok step(Tok kind, char byte) const { return rows_[rowOf(kind)][byte]; }

 private:
  static constexpr std::size_t rowOf(Tok kind) {
    return static_cast<std::size_t>(kind) - static_cast<std::size_t>(firstPunctuator);
  }

  /// Each punctuator is listed after the shorter ones that it starts with.
  constexpr void setLastStep(std::string_view text, Tok result) {
    Tok kind = kindOfFirstByte[text.front()];
    for (const char byte : text.substr(1, text.size() - 2)) kind = step(kind, byte);
    rows_[rowOf(kind)][text.back()] = result;
  }

  std::array<ByteTable<Tok>,
             static_cast<std::size_t>(firstKeyword) - static_cast<std::size_t>(firstPunctuator)>
      rows_{};
};

inline constexpr PunctuatorSteps punctuatorSteps;

}  // namespace cem
