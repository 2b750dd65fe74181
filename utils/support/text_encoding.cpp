#include "utils/support/text_encoding.h"

#include <algorithm>
#include <array>
#include <climits>
#include <optional>

#include "utils/support/unicode.h"

namespace cem {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  std::size_t unitSize;
  bool bigEndian;
};

/// The little-endian mark of UTF-32 starts with that of UTF-16, so it comes first.
constexpr std::array<Encoding, 5> markedEncodings{{{"\xEF\xBB\xBF"sv, 1, false},
                                                   {"\xFF\xFE\0\0"sv, 4, false},
                                                   {"\0\0\xFE\xFF"sv, 4, true},
                                                   {"\xFF\xFE"sv, 2, false},
                                                   {"\xFE\xFF"sv, 2, true}}};

/// Nothing for plain bytes. Unmarked UTF-16 shows in the zero half of each of its first two characters.
std::optional<Encoding> detectEncoding(std::string_view bytes) {
  for (const Encoding& encoding : markedEncodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  if (bytes.size() < 4 || bytes.size() % 2 != 0) return std::nullopt;
  const auto isZero = [&](std::size_t at) { return bytes[at] == '\0'; };
  if (isZero(0) != isZero(1) && isZero(0) == isZero(2) && isZero(1) == isZero(3))
    return Encoding{"", 2, isZero(0)};
  return std::nullopt;
}

char32_t unitAt(std::string_view bytes, std::size_t at, const Encoding& encoding) {
  if (at + encoding.unitSize > bytes.size()) return replacementCharacter;
  char32_t unit = 0;
  for (std::size_t index = 0; index < encoding.unitSize; ++index) {
    const char byte = bytes[at + (encoding.bigEndian ? index : encoding.unitSize - 1 - index)];
    unit = unit << CHAR_BIT | static_cast<unsigned char>(byte);
  }
  return unit;
}

std::string toUtf8(std::string_view bytes, const Encoding& encoding) {
  bytes.remove_prefix(encoding.mark.size());
  if (encoding.unitSize == 1) return std::string(bytes);
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += encoding.unitSize) {
    char32_t code = unitAt(bytes, at, encoding);
    if (const auto joined = joinSurrogates(code, unitAt(bytes, at + encoding.unitSize, encoding))) {
      code = *joined;
      at += encoding.unitSize;
    }
    appendUtf8(text, isUnicodeScalar(code) ? code : replacementCharacter);
  }
  return text;
}

/// CP/M stores whole records, so it ends text with Ctrl-Z, and the rest of the record may be anything.
std::size_t lengthBeforeControlZ(std::string_view text) {
  constexpr char controlZ = '\x1A';
  constexpr std::size_t recordSize = 128;
  for (std::size_t at = text.find(controlZ, text.size() - std::min(text.size(), recordSize));
       at != std::string_view::npos; at = text.find(controlZ, at + 1)) {
    const bool startsLine = at == 0 || text[at - 1] == '\n' || text[at - 1] == '\r';
    if (startsLine || text.find_first_not_of("\x1A\r\n\0"sv, at) == std::string_view::npos)
      return text.find_last_not_of(controlZ, at) + 1;
  }
  return text.size();
}

void unifyLineEnds(std::string& text) {
  std::size_t length = 0;
  char previous = '\0';
  for (const char byte : text) {
    if (byte != '\n' || previous != '\r') text[length++] = byte == '\r' ? '\n' : byte;
    previous = byte;
  }
  text.resize(length);
}

}  // namespace

bool needsDecoding(std::string_view bytes) {
  return detectEncoding(bytes) || lengthBeforeControlZ(bytes) != bytes.size() ||
         bytes.find('\r') != std::string_view::npos;
}

std::string decodeText(std::string_view bytes) {
  const std::optional<Encoding> encoding = detectEncoding(bytes);
  std::string text = encoding ? toUtf8(bytes, *encoding) : std::string(bytes);
  text.resize(lengthBeforeControlZ(text));
  unifyLineEnds(text);
  return text;
}

}  // namespace cem
