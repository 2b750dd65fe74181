// Where a constant is needed, GNU C takes the length and the order of string literals.
// RUN: %cem -mem22 -Werror --run %s
#include <string.h>
_Static_assert(strlen("four") == 4, "");
_Static_assert(strcmp("ab", "ab") == 0 && __builtin_strcmp("ab", "abc") < 0 && strcmp("\xff", "a") > 0, "");

int main(void) {
  enum { length = strlen("three") };
  return length != 5;
}
