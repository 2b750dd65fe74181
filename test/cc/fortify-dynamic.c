// At level 3, glibc's checks know a size that only the running program has.
// RUN: %cem-cc -O2 -D_FORTIFY_SOURCE=3 -Werror %s -o %t
// RUN: %t 1234567 && not --crash %t 12345678 2>&1 | FileCheck %s
// CHECK: buffer overflow detected
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **words) {
  char *room = malloc(4 * count);
  strcpy(room, words[1]);
  return puts(room) < 0;
}
