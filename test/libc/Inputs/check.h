// CHECK_THAT and CHECK_TEXT report each claim that fails; `failures` counts them.
#define _GNU_SOURCE
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int failures;

static void fail(int line, const char* found) {
  fprintf(stderr, "line %d: %s\n", line, found);
  ++failures;
}

static void compareTexts(int line, const char* found, const char* expected) {
  if (!found || strcmp(found, expected) != 0) fail(line, found ? found : "null");
}

#define CHECK_THAT(claim) ((claim) ? (void)0 : fail(__LINE__, "false"))
#define CHECK_TEXT(found, expected) compareTexts(__LINE__, found, expected)
#define CHECK_ERROR(claim, error) (errno = 0, CHECK_THAT((claim) && errno == (error)))
