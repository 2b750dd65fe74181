#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

#include "parse_integer.h"

unsigned __digitValue(long character) {
  if (character < '0' || character > 'z') return GreatestBase;
  if (isDigit(character)) return character - '0';
  return isLower(lowerCase(character)) ? lowerCase(character) - 'a' + 10 : GreatestBase;
}

unsigned long long __parseInteger(const char* text, char** end, int base, unsigned long long limit,
                                  _Bool isSigned) {
  return __parsePrefixed(text, end, base, limit, isSigned, 0);
}

unsigned long long __parsePrefixed(const char* text, char** end, int base, unsigned long long limit,
                                   _Bool isSigned, _Bool takesBinary) {
  if (end) *end = (char*)text;
  if (base < 0 || base == 1 || base > GreatestBase) return errno = EINVAL, 0;
  while (isSpace(*text)) ++text;
  const _Bool isNegative = *text == '-';
  if (isNegative || *text == '+') ++text;
  if ((base == 0 || base == 16) && *text == '0' && lowerCase(text[1]) == 'x' && __digitValue(text[2]) < 16) {
    text += 2;
    base = 16;
  }
  if (takesBinary && (base == 0 || base == 2) && *text == '0' && lowerCase(text[1]) == 'b' &&
      __digitValue(text[2]) < 2) {
    text += 2;
    base = 2;
  }
  if (base == 0) base = *text == '0' ? 8 : 10;
  if (isSigned && isNegative) ++limit;

  const char* const digits = text;
  unsigned long long value = 0;
  _Bool overflows = 0;
  for (unsigned digit; (digit = __digitValue(*text)) < (unsigned)base; ++text) {
    overflows |= value > (limit - digit) / base;
    value = value * base + digit;
  }
  if (end && text != digits) *end = (char*)text;
  if (!overflows) return isNegative ? -value : value;
  errno = ERANGE;
  return isSigned && isNegative ? -limit : limit;
}

int atoi(const char* text) { return __parseInteger(text, NULL, 10, LONG_MAX, 1); }
long atol(const char* text) { return __parseInteger(text, NULL, 10, LONG_MAX, 1); }
long long atoll(const char* text) { return __parseInteger(text, NULL, 10, LLONG_MAX, 1); }

long strtol(const char* text, char** end, int base) { return __parseInteger(text, end, base, LONG_MAX, 1); }
long long strtoll(const char* text, char** end, int base) {
  return __parseInteger(text, end, base, LLONG_MAX, 1);
}
intmax_t strtoimax(const char* text, char** end, int base) {
  return __parseInteger(text, end, base, INTMAX_MAX, 1);
}
unsigned long strtoul(const char* text, char** end, int base) {
  return __parseInteger(text, end, base, ULONG_MAX, 0);
}
unsigned long long strtoull(const char* text, char** end, int base) {
  return __parseInteger(text, end, base, ULLONG_MAX, 0);
}
uintmax_t strtoumax(const char* text, char** end, int base) {
  return __parseInteger(text, end, base, UINTMAX_MAX, 0);
}
