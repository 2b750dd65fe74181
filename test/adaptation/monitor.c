// What the host stores in a big-endian program's memory is big-endian too.
// RUN: env COLOUR=red %run -mlinuxppc %s -- 2.5x
#include <assert.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

int main(int count, char** words) {
  char* end;
  int exponent;
  struct stat status;
  assert(count == 2 && strcmp(getenv("COLOUR"), "red") == 0);
  assert(frexp(strtod(words[1], &end), &exponent) == 0.625 && exponent == 2 && *end == 'x');
  assert(stat(".", &status) == 0 && S_ISDIR(status.st_mode));
  return fopen("absent", "r") != NULL || errno != ENOENT;
}
