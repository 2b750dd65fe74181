// RUN: %everywhere %s
#include "Inputs/check.h"

#include <inttypes.h>
#include <math.h>

static char text[400];

#define PRINTS(expected, ...) \
  (CHECK_THAT(sprintf(text, __VA_ARGS__) == sizeof expected - 1), CHECK_TEXT(text, expected))

static void integers(void) {
  PRINTS("0|-7|+7| 7|   42|42   |00042|-0042", "%d|%i|%+d|% d|%5d|%-5d|%05d|%05d", 0, -7, 7, 7, 42, 42, 42, -42);
  PRINTS("|  007|  007|0|017|0xff|0XFF|0|0x00f", "%.0d|%5.3d|%05.3d|%#.0o|%#o|%#x|%#X|%#x|%#05x", 0, 7, 7, 0, 15,
         255, 255, 0, 15);
  PRINTS("-1|255|-1|65535", "%hhd|%hhu|%hd|%hu", 255, -1, -1, -1);
  PRINTS("-2147483648|4000000000", "%ld|%lu", -2147483647L - 1, 4000000000UL);
  PRINTS("-9223372036854775808|1777777777777777777777", "%lld|%llo", LLONG_MIN, ULLONG_MAX);
  PRINTS("5|-6|-7|70000|-8", "%zu|%td|%jd|%" PRIuLEAST32 "|%" PRId64, (size_t)5, (ssize_t)-6, (intmax_t)-7,
         (uint_least32_t)70000, (int64_t)-8);
  PRINTS("   1|2   |003|4", "%*d|%*d|%.*d|%.*d", 4, 1, -4, 2, 3, 3, -1, 4);
}

static void reals(void) {
  PRINTS("3.141593|3.14e+00|3.14159|3|3.", "%f|%.2e|%g|%.0f|%#.0f", M_PI, M_PI, M_PI, M_PI, M_PI);
  PRINTS("-0001.50|+1.5    | 1E-10|-0.0", "%08.2f|%-+8g|% G|%.1f", -1.5, 1.5, 1e-10, -0.0);
  PRINTS("  inf|-INF|nan|0x001.8p+1", "%05f|%F|%g|%010a", HUGE_VAL, -HUGE_VAL, NAN, 3.0);
  PRINTS("0.10000000000000000555|2.5|7", "%.20f|%Lg|%d", 0.1, 2.5L, 7);
  CHECK_THAT(sprintf(text, "%f", 1e300) == 308);
  CHECK_TEXT(text + 295, "540160.000000");
}

static void texts(void) {
  const char unterminated[2] = "hi";
  PRINTS("a|  b|cd|  ef|g  |hi|%", "%c|%3c|%s|%4s|%-3.1s|%.2s|%%", 'a', 'b', "cd", "ef", "gh", unterminated);
  PRINTS("(null)|(nil)|0x10|wide|w", "%s|%p|%p|%ls|%lc", (char*)0, (void*)0, (void*)16, L"wide", L'w');
  PRINTS("b 1.5   7 b", "%3$s %2$g %1$*4$lld %3$s", 7LL, 1.5, "b", 3);
  int count = 0;
  PRINTS("abcd", "ab%ncd", &count);
  CHECK_THAT(count == 2);
}

static void limits(void) {
  CHECK_THAT(snprintf(text, 4, "%d%s", 12, "345") == 5);
  CHECK_TEXT(text, "123");
  CHECK_THAT(snprintf(NULL, 0, "%1000d", 1) == 1000);
  CHECK_THAT(snprintf(text, 1, "x") == 1 && text[0] == 0);
  CHECK_ERROR(snprintf(text, 9, "%99999999999999999999d", 1) == -1, EOVERFLOW);
  char* made;
  CHECK_THAT(asprintf(&made, "%s-%d", "a", 1) == 3);
  CHECK_TEXT(made, "a-1");
  free(made);
}

int main(void) {
  integers(), reals(), texts(), limits();
  return failures;
}
