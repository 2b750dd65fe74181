// C23's forms of the functions that read integers, which take the prefix 0b.
#include <limits.h>
#include <stdint.h>

#include "parse_integer.h"

long __binary_strtol(const char* text, char** end, int base) {
  return __parsePrefixed(text, end, base, LONG_MAX, 1, 1);
}
long long __binary_strtoll(const char* text, char** end, int base) {
  return __parsePrefixed(text, end, base, LLONG_MAX, 1, 1);
}
intmax_t __binary_strtoimax(const char* text, char** end, int base) {
  return __parsePrefixed(text, end, base, INTMAX_MAX, 1, 1);
}
unsigned long __binary_strtoul(const char* text, char** end, int base) {
  return __parsePrefixed(text, end, base, ULONG_MAX, 0, 1);
}
unsigned long long __binary_strtoull(const char* text, char** end, int base) {
  return __parsePrefixed(text, end, base, ULLONG_MAX, 0, 1);
}
uintmax_t __binary_strtoumax(const char* text, char** end, int base) {
  return __parsePrefixed(text, end, base, UINTMAX_MAX, 0, 1);
}
