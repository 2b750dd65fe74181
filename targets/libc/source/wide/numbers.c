// A wide numeral is copied to bytes and read there.
#include <inttypes.h>
#include <limits.h>
#include <wchar.h>

#include "../internal.h"
#include "../stdlib/parse_integer.h"

static _Bool canBeInNumeral(wchar_t wide) {
  return __digitValue(wide) < GreatestBase || wide == '+' || wide == '-' || wide == '.' || wide == '(' ||
         wide == ')' || wide == '_';
}

static size_t numeralLength(const wchar_t* text) {
  size_t length = 0;
  while (isSpace(text[length])) ++length;
  while (canBeInNumeral(text[length])) ++length;
  return length;
}

static const char* narrow(char* bytes, const wchar_t* text, size_t length) {
  bytes[length] = '\0';
  while (length-- > 0) bytes[length] = text[length];
  return bytes;
}

static unsigned long long parseWidePrefixed(const wchar_t* text, wchar_t** end, int base,
                                            unsigned long long limit, _Bool isSigned, _Bool takesBinary) {
  const size_t length = numeralLength(text);
  char* bytes = __builtin_alloca(length + 1);
  char* rest = bytes;
  const unsigned long long value =
      __parsePrefixed(narrow(bytes, text, length), &rest, base, limit, isSigned, takesBinary);
  if (end) *end = (wchar_t*)text + (rest - bytes);
  return value;
}

#define parseWideInteger(...) parseWidePrefixed(__VA_ARGS__, 0)

static double parseWideReal(const wchar_t* text, wchar_t** end, int size) {
  const size_t length = numeralLength(text);
  char* bytes = __builtin_alloca(length + 1);
  char* rest = bytes;
  const double value = __monitor_real(MonitorParseReal, narrow(bytes, text, length), &rest, size);
  if (end) *end = (wchar_t*)text + (rest - bytes);
  return value;
}

float wcstof(const wchar_t* text, wchar_t** end) { return parseWideReal(text, end, sizeof(float)); }
double wcstod(const wchar_t* text, wchar_t** end) { return parseWideReal(text, end, sizeof(double)); }
long double wcstold(const wchar_t* text, wchar_t** end) { return parseWideReal(text, end, sizeof(double)); }

long __binary_wcstol(const wchar_t* text, wchar_t** end, int base) {
  return parseWidePrefixed(text, end, base, LONG_MAX, 1, 1);
}
long long __binary_wcstoll(const wchar_t* text, wchar_t** end, int base) {
  return parseWidePrefixed(text, end, base, LLONG_MAX, 1, 1);
}
intmax_t __binary_wcstoimax(const wchar_t* text, wchar_t** end, int base) {
  return parseWidePrefixed(text, end, base, INTMAX_MAX, 1, 1);
}
unsigned long __binary_wcstoul(const wchar_t* text, wchar_t** end, int base) {
  return parseWidePrefixed(text, end, base, ULONG_MAX, 0, 1);
}
unsigned long long __binary_wcstoull(const wchar_t* text, wchar_t** end, int base) {
  return parseWidePrefixed(text, end, base, ULLONG_MAX, 0, 1);
}
uintmax_t __binary_wcstoumax(const wchar_t* text, wchar_t** end, int base) {
  return parseWidePrefixed(text, end, base, UINTMAX_MAX, 0, 1);
}

long wcstol(const wchar_t* text, wchar_t** end, int base) {
  return parseWideInteger(text, end, base, LONG_MAX, 1);
}
long long wcstoll(const wchar_t* text, wchar_t** end, int base) {
  return parseWideInteger(text, end, base, LLONG_MAX, 1);
}
intmax_t wcstoimax(const wchar_t* text, wchar_t** end, int base) {
  return parseWideInteger(text, end, base, INTMAX_MAX, 1);
}
unsigned long wcstoul(const wchar_t* text, wchar_t** end, int base) {
  return parseWideInteger(text, end, base, ULONG_MAX, 0);
}
unsigned long long wcstoull(const wchar_t* text, wchar_t** end, int base) {
  return parseWideInteger(text, end, base, ULLONG_MAX, 0);
}
uintmax_t wcstoumax(const wchar_t* text, wchar_t** end, int base) {
  return parseWideInteger(text, end, base, UINTMAX_MAX, 0);
}
