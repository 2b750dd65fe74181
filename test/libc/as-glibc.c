// What programs that were written beside glibc count on.
// RUN: %everywhere %s
#include "Inputs/check.h"

#include <math.h>
#include <wchar.h>

static void formats(void) {
  char text[80], *word = NULL, *rest = NULL;
  wchar_t* wide = NULL;
  errno = ENOENT;
  sprintf(text, "%.7m|%d", 7);
  CHECK_TEXT(text, "No such|7");
  CHECK_THAT(sscanf("one two and a good deal more, !", "%ms %mls %m[^,],%ms", &word, &wide, &rest, &word) == 4);
  CHECK_TEXT(rest, "and a good deal more");
  CHECK_THAT(*word == '!' && wcscmp(wide, L"two") == 0 && sscanf("1", "%m[a]", &word) == 0);
  free(word), free(wide), free(rest);
#if !defined(__GLIBC__) || __GLIBC_MINOR__ >= 35
  sprintf(text, "%b %#06B %d", 5, 2, 7);
  CHECK_TEXT(text, "101 0B0010 7");
#endif
}

/// strtod reads no further than its numeral, so a long text is not measured anew for each.
static void numerals(void) {
  char *const text = memcpy(malloc(8), " -1e+2+3", 8), *end;
  CHECK_THAT(strtod(text, &end) == -100 && end == text + 6);
}

int main(void) {
  formats(), numerals();
  CHECK_THAT(isinf(-HUGE_VAL) == -1 && isinf(HUGE_VAL) == 1 && !isinf(NAN) && puts("four") == 5);
  CHECK_TEXT(strerror(ECANCELED), "Operation canceled");
  CHECK_TEXT(strerror(999), "Unknown error 999");
  return failures;
}
