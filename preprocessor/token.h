#pragma once

#include "preprocessor/token_kinds.h"
#include "utils/support/identifier.h"
#include "utils/support/source_location.h"

#include <cstdint>
#include <limits>
#include <string_view>

namespace cem {

/// One token, passed by value. Its text lives as long as the preprocessor and the sources.
/// Numbers, character constants and strings are left as written, prefix and quotes included.
struct Token {
  enum Flag : std::uint8_t {
    StartOfLine = 1 << 0,
    LeadingSpace = 1 << 1,
    NeverExpand = 1 << 2,  ///< Names a macro, but was met inside that macro's own expansion.
    PasteNext = 1 << 3,    ///< In a macro's body: '##' follows.
    Stringify = 1 << 4,    ///< In a macro's body: '#' precedes.
    Synthesized = 1 << 5,  ///< Made by the preprocessor, so its text is not found at `loc`.
  };
  static constexpr std::uint8_t spacingFlags = StartOfLine | LeadingSpace;
  /// A `length` that says that the text is reached through `longText`.
  static constexpr std::uint16_t longLength = std::numeric_limits<std::uint16_t>::max();

  Tok kind = Tok::EndOfFile;
  std::uint8_t flags = 0;
  std::uint16_t length = 0;
  SourceLoc loc;
  union {
    Identifier* identifier = nullptr;  ///< Of an identifier or a keyword.
    const char* shortText;
    const std::string_view* longText;
    std::uint32_t number;  ///< Of the kinds that stand for no text, such as PragmaPack.
  };

  [[nodiscard]] bool is(Tok other) const { return kind == other; }
  [[nodiscard]] bool has(Flag flag) const { return (flags & flag) != 0; }
  /// Keywords count, since to the preprocessor they are names like any other.
  [[nodiscard]] bool isName() const { return kind == Tok::Identifier || isKeyword(kind); }
  [[nodiscard]] std::uint32_t value() const { return number; }

  /// The token as written, less any line splices.
  [[nodiscard]] std::string_view text() const {
    if (isName()) return identifier->name();
    return length == longLength ? *longText : std::string_view(shortText, length);
  }

  /// The location just past the token.
  [[nodiscard]] SourceLoc end() const { return loc.advancedBy(has(Synthesized) ? 1 : length); }

  /// Points the token at `text`, which must outlive it.
  void setText(std::string_view text, Arena& arena) {
    if (text.size() < longLength) [[likely]] {
      length = static_cast<std::uint16_t>(text.size());
      shortText = text.data();
    } else {
      length = longLength;
      longText = arena.make<std::string_view>(text);
    }
  }
};

static_assert(sizeof(Token) <= 2 * sizeof(std::uint64_t));

}  // namespace cem
