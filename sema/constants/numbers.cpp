// Integer and floating constants.

#include <cmath>
#include <cstdlib>
#include <limits>
#include <string>

#include "sema/constants/folding.h"
#include "sema/constants/literals.h"

namespace cem {
namespace {

constexpr unsigned notADigit = 36;

char lowerCase(char letter) { return static_cast<char>(letter | ' '); }

unsigned digitValue(char digit) {
  if (digit >= '0' && digit <= '9') return static_cast<unsigned>(digit - '0');
  const char letter = lowerCase(digit);
  return letter >= 'a' && letter <= 'f' ? static_cast<unsigned>(letter - 'a') + 10 : notADigit;
}

/// Removes GNU C's `i` or `j` from either end of a suffix.
bool takeImaginary(std::string_view& suffix) {
  const auto isMark = [](char letter) { return lowerCase(letter) == 'i' || lowerCase(letter) == 'j'; };
  if (suffix.empty()) return false;
  if (isMark(suffix.front())) {
    suffix.remove_prefix(1);
    return true;
  }
  if (!isMark(suffix.back())) return false;
  suffix.remove_suffix(1);
  return true;
}

Expr* imaginaryIf(Sema& sema, bool isImaginary, Expr* value) {
  return isImaginary && value->isConstant() ? sema.build.makeComplex(sema.build.number(0, value->type), value)
                                            : value;
}

const Type* floatingSuffixType(const Sema& sema, std::string_view suffix) {
  struct Row {
    std::string_view suffix;
    TypeKind kind;
  };
  static constexpr auto rows = std::to_array<Row>({{"", TypeKind::Double},
                                                   {"f", TypeKind::Float},
                                                   {"l", TypeKind::LongDouble},
                                                   {"f32", TypeKind::Float},
                                                   {"f64", TypeKind::Double},
                                                   {"f32x", TypeKind::Double},
                                                   {"f64x", TypeKind::LongDouble},
                                                   {"f128", TypeKind::Float128},
                                                   {"q", TypeKind::Float128}});
  std::string lower(suffix);
  if (!lower.empty()) lower[0] = lowerCase(lower[0]);
  for (const Row& row : rows) {
    if (row.suffix == lower) return sema.types.basic(row.kind);
  }
  return nullptr;
}

/// Reading straight into the target's format rounds only once.
long double readFloating(const std::string& digits, const Type* type) {
  if (type->size == sizeof(float)) return std::strtof(digits.c_str(), nullptr);
  return type->size == sizeof(double) ? std::strtod(digits.c_str(), nullptr)
                                      : std::strtold(digits.c_str(), nullptr);
}

Expr* checkFloatingConstant(Sema& sema, const syntax::NumberExpr& number, bool isHexadecimal) {
  std::string digits(number.spelling);
  char* end = nullptr;
  const long double exact = std::strtold(digits.c_str(), &end);
  const std::string_view written = number.spelling.substr(static_cast<std::size_t>(end - digits.c_str()));
  digits.resize(digits.size() - written.size());
  if (!written.empty() && lowerCase(written[0]) == (isHexadecimal ? 'p' : 'e'))
    return sema.fail(number.range, "exponent has no digits");
  if (isHexadecimal && digits.find_first_of("pP") == std::string::npos) {
    return sema.fail(number.range, "hexadecimal floating constant requires an exponent");
  }
  std::string_view suffix = written;
  const bool isImaginary = takeImaginary(suffix);
  const Type* type = floatingSuffixType(sema, suffix);
  if (type == nullptr) return sema.fail(number.range, "invalid suffix '{}' on floating constant", written);
  if (type->kind == TypeKind::Float128) return sema.refuseFloat128(type, number.range.first);
  const long double value = readFloating(digits, type);
  if (std::isinf(value) || (value == 0 && exact != 0)) {
    sema.diagnostics.warning(Warning::LiteralRange, number.range, "floating constant is too {} for type {}",
                             value == 0 ? "small" : "large", quoted(type));
  }
  return imaginaryIf(sema, isImaginary, sema.build.floating(value, type));
}

struct IntegerSuffix {
  bool isUnsigned = false;
  IntegerRank rank = IntegerRank::Int;
};

std::optional<IntegerSuffix> readIntegerSuffix(std::string_view text) {
  IntegerSuffix suffix;
  if (text.empty()) return suffix;
  suffix.isUnsigned = lowerCase(text.front()) == 'u' || lowerCase(text.back()) == 'u';
  if (suffix.isUnsigned)
    text = lowerCase(text.front()) == 'u' ? text.substr(1) : text.substr(0, text.size() - 1);
  if (text == "l" || text == "L") {
    suffix.rank = IntegerRank::Long;
  } else if (text == "ll" || text == "LL") {
    suffix.rank = IntegerRank::LongLong;
  } else if (!text.empty()) {
    return std::nullopt;
  }
  return suffix;
}

/// The first type of the dialect's list that holds the value, or null (C17 6.4.4.1).
const Type* integerConstantType(const Sema& sema, Wide value, IntegerSuffix suffix, bool isDecimal) {
  for (const IntegerRank rank : {IntegerRank::Int, IntegerRank::Long, IntegerRank::LongLong}) {
    if (rank < suffix.rank) continue;
    const Type* signedType = sema.types.integer(rank, true);
    if (!suffix.isUnsigned && fitsIn(value, signedType)) return signedType;
    const bool mayBeUnsigned =
        suffix.isUnsigned || !isDecimal || (!sema.dialect.hasC99() && rank != IntegerRank::Int);
    const Type* unsignedType = sema.types.integer(rank, false);
    if (mayBeUnsigned && fitsIn(value, unsignedType)) return unsignedType;
  }
  return nullptr;
}

Expr* makeIntegerConstant(Sema& sema, const syntax::NumberExpr& number, Wide value, IntegerSuffix suffix,
                          bool isDecimal) {
  const Type* type = integerConstantType(sema, value, suffix, isDecimal);
  const Type* widest =
      sema.types.basic(sema.dialect.isoC || suffix.rank == IntegerRank::LongLong ? TypeKind::UnsignedLongLong
                                                                                 : TypeKind::UnsignedLong);
  if (type != nullptr && type->kind <= widest->kind) return sema.build.integer(value, type);
  if (fitsIn(value, widest)) {
    sema.diagnostics.warning(Warning::LiteralRange, number.range,
                             "integer constant is so large that it is unsigned");
  } else {
    sema.diagnostics.warning(Warning::Overflow, number.range, "integer constant is too large for type {}",
                             quoted(widest));
  }
  return sema.build.integer(value, widest);
}

/// Most constants are a few decimal digits, which make an `int` on every model.
std::optional<int> smallDecimal(std::string_view text) {
  constexpr std::size_t mostDigits = 4;
  if (text.size() > mostDigits || (text[0] == '0' && text.size() > 1)) return std::nullopt;
  int value = 0;
  for (const char digit : text) {
    if (digit < '0' || digit > '9') return std::nullopt;
    value = (value * 10) + (digit - '0');
  }
  return value;
}

[[gnu::noinline]] Expr* checkAnyNumber(Sema& sema, const syntax::NumberExpr& number) {
  const std::string_view text = number.spelling;
  unsigned base = text[0] == '0' ? 8 : 10;
  std::size_t next = 0;
  if (base == 8 && text.size() > 2 && (lowerCase(text[1]) == 'x' || lowerCase(text[1]) == 'b') &&
      (digitValue(text[2]) != notADigit || text[2] == '.')) {
    base = lowerCase(text[1]) == 'x' ? 16 : 2;
    next = 2;
  }

  // Past 64 bits the low ones are kept, under a bit that no type can hold.
  std::uint64_t low = 0;
  bool isTooLarge = false;
  unsigned greatestDigit = 0;
  for (; next < text.size() && digitValue(text[next]) < std::max(base, 10U); ++next) {
    const unsigned digit = digitValue(text[next]);
    greatestDigit = std::max(greatestDigit, digit);
    isTooLarge |= __builtin_mul_overflow(low, base, &low);
    isTooLarge |= __builtin_add_overflow(low, digit, &low);
  }
  const Wide value = low + (isTooLarge ? Wide{1} << std::numeric_limits<std::uint64_t>::digits : 0);

  std::string_view rest = text.substr(next);
  if (!rest.empty() && base != 2 && (rest[0] == '.' || lowerCase(rest[0]) == (base == 16 ? 'p' : 'e'))) {
    return checkFloatingConstant(sema, number, base == 16);
  }
  // The 1978 book lets 8 and 9 stand in octal constants.
  if (greatestDigit >= base && (base == 2 || sema.dialect.isoC)) {
    return sema.fail(number.range, "invalid digit '{}' in {} constant", greatestDigit,
                     base == 2 ? "binary" : "octal");
  }
  const bool isImaginary = takeImaginary(rest);
  const std::optional<IntegerSuffix> suffix = readIntegerSuffix(rest);
  if (!suffix) return sema.fail(number.range, "invalid suffix '{}' on integer constant", text.substr(next));
  return imaginaryIf(sema, isImaginary, makeIntegerConstant(sema, number, value, *suffix, base == 10));
}

}  // namespace

Expr* checkNumber(Sema& sema, const syntax::NumberExpr& number) {
  const std::optional<int> small = smallDecimal(number.spelling);
  return small ? sema.build.integer(*small, sema.types.intType()) : checkAnyNumber(sema, number);
}

}  // namespace cem
