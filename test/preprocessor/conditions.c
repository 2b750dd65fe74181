// Conditions are worked out in 64 bits on every model (C17 6.10.1).
// RUN: %cem -P -mem22 -Werror -Wno-multichar %s

#if 1 + 2 * 3 != 7 || 7 - 2 - 1 != 4 || -7 / 2 != -3 || -7 % 2 != -1 || (6 & 3 | 8 ^ 1) != 11
#error arithmetic
#endif
#if 1 << 40 != 0x10000000000 || -8 >> 1 != -4 || ~0u >> 63 != 1 || 010 != 8 || 0b11 != 3LL
#error widths
#endif
#if -1 < 0u || (1 ? -1 : 0u) < 0 || 0xFFFFFFFFFFFFFFFF < 0 || !(-1 < 0) || (0u < 1) - 2 > 0
#error signedness
#endif
#if 0 && 1 / 0 || !(1 || 1 % 0) || (0 ? 1 / 0 : 0)
#error short circuits
#endif
#if 'a' != 97 || '\n' != 10 || '\377' != -1 || '\x41' != 65 || 'ab' != 97 * 256 + 98 || L'é' != 233
#error characters
#endif

#define zero 0
#define has_zero defined(zero)
#if !defined zero || !has_zero || defined(other) || other || int
#error names
#endif

#if !__has_include(<stddef.h>) || __has_include("absent.h") || !defined __has_include
#error headers
#endif
