#include "sema/lint/format_string.h"

#include <algorithm>
#include <charconv>

namespace cem {
namespace {

constexpr std::string_view decimalDigits = "0123456789";

void skipAll(std::string_view& rest, std::string_view characters) {
  rest.remove_prefix(std::min(rest.find_first_not_of(characters), rest.size()));
}

bool skipPrefix(std::string_view& rest, std::string_view prefix) {
  if (!rest.starts_with(prefix)) return false;
  rest.remove_prefix(prefix.size());
  return true;
}

/// position: digits '$'
unsigned takePosition(std::string_view& rest) {
  std::string_view after = rest;
  skipAll(after, decimalDigits);
  unsigned position = 0;
  std::from_chars(rest.data(), rest.data() + rest.size(), position);
  if (position == 0 || !skipPrefix(after, "$")) return 0;
  rest = after;
  return position;
}

/// amount: digits | '*' position?
std::optional<FormatStar> takeAmount(std::string_view& rest) {
  if (skipPrefix(rest, "*")) return FormatStar{takePosition(rest)};
  skipAll(rest, decimalDigits);
  return std::nullopt;
}

std::string_view takeLength(std::string_view& rest) {
  for (const std::string_view length : {"hh", "h", "ll", "l", "j", "z", "t", "L", "q", "w8", "w16", "w32",
                                        "w64", "wf8", "wf16", "wf32", "wf64"}) {
    if (skipPrefix(rest, length)) return length;
  }
  return {};
}

/// A `]` that comes first belongs to the set. False if nothing closes it.
bool skipScanSet(std::string_view& rest) {
  skipPrefix(rest, "^");
  const std::size_t end = rest.find(']', 1);
  rest.remove_prefix(end == std::string_view::npos ? rest.size() : end + 1);
  return end != std::string_view::npos;
}

}  // namespace

/// printf: '%' position? flags amount? ('.' amount?)? length? letter
/// scanf:  '%' position? '*'? digits? 'm'? length? (letter | '[' set ']')
std::optional<Conversion> takeConversion(std::string_view& format, FormatFamily family) {
  const std::size_t start = format.find('%');
  if (start == std::string_view::npos) return std::nullopt;
  const std::string_view fromPercent = format.substr(start);
  format = fromPercent.substr(1);

  Conversion conversion;
  conversion.position = takePosition(format);
  if (family == FormatFamily::Print) {
    skipAll(format, "-+ #0'");
    conversion.width = takeAmount(format);
    if (skipPrefix(format, ".")) conversion.precision = takeAmount(format);
  } else {
    conversion.isSuppressed = skipPrefix(format, "*");
    skipAll(format, decimalDigits);
    conversion.allocates = skipPrefix(format, "m");
  }
  conversion.length = takeLength(format);
  if (!format.empty()) {
    conversion.letter = format.front();
    format.remove_prefix(1);
  }
  if (family == FormatFamily::Scan && conversion.letter == '[' && !skipScanSet(format)) conversion.letter = 0;
  conversion.text = fromPercent.substr(0, fromPercent.size() - format.size());
  return conversion;
}

}  // namespace cem
