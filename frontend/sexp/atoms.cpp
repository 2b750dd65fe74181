#include "frontend/sexp/atoms.h"

#include <charconv>
#include <limits>
#include <string>

#include "utils/support/unicode.h"

namespace cem::sexp {
namespace {

bool skipOneOf(std::string_view& word, std::string_view characters) {
  if (word.empty() || characters.find(word.front()) == std::string_view::npos) return false;
  word.remove_prefix(1);
  return true;
}

bool skipDigits(std::string_view& word) {
  const std::size_t size = word.size();
  while (!word.empty() && word.front() >= '0' && word.front() <= '9') word.remove_prefix(1);
  return word.size() < size;
}

}  // namespace

std::size_t findStrayCharacter(std::string_view word) {
  for (std::string_view rest = word; !rest.empty(); takeUtf8(rest)) {
    if (isAscii(rest.front()) ? isControl(rest.front()) : !nameOfLookalike(rest).empty())
      return word.size() - rest.size();
  }
  return std::string_view::npos;
}

/// number:
///   sign? (digits ('.' digits?)? | '.' digits) (exponent-letter sign? digits)?
///   sign ('inf.0' | 'nan.0')
Kind classifyWord(std::string_view word) {
  if (skipOneOf(word, "+-") && (word == "inf.0" || word == "nan.0")) return Kind::Float;
  const bool hasWholePart = skipDigits(word);
  const bool hasPoint = skipOneOf(word, ".");
  const bool hasFraction = skipDigits(word);
  if (!hasWholePart && !hasFraction) return Kind::Symbol;
  if (word.empty()) return hasPoint ? Kind::Float : Kind::Integer;
  if (!skipOneOf(word, "eEdDfFlL")) return Kind::Symbol;
  skipOneOf(word, "+-");
  return skipDigits(word) && word.empty() ? Kind::Float : Kind::Symbol;
}

Sexp parseInteger(std::string_view word, int radix, Heap& heap, SourceRange range) {
  constexpr int decimal = 10;
  constexpr std::uint64_t greatest = std::numeric_limits<std::int64_t>::max();
  const bool isNegative = word.starts_with('-');
  skipOneOf(word, "+-");
  std::uint64_t magnitude = 0;
  const auto [end, failure] = std::from_chars(word.begin(), word.end(), magnitude, radix);
  const bool fits = failure == std::errc{};
  if (word.empty() || end != word.end() || (!fits && radix != decimal)) return nil;
  if (fits && magnitude <= greatest + (isNegative ? 1 : 0))
    return heap.newNumber(Kind::Integer, static_cast<std::int64_t>(isNegative ? -magnitude : magnitude),
                          range);
  const std::string digits =
      fits ? std::to_string(magnitude) : std::string(word.substr(word.find_first_not_of('0')));
  return heap.newText(Kind::BigInteger, isNegative ? '-' + digits : digits, range);
}

}  // namespace cem::sexp
