// Calls whose arguments or results show a misunderstanding.
// RUN: %expect -Wall %s
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
void list(const char *, ...) __attribute__((sentinel)), unchecked();
void none() {}
void calls(char *text, int n) {
  char small[6], large[16] = "";
  int numbers[10];
  strlen(text);                                // warning: has no effect, and its result is not used
  malloc(1);                                   // warning: the result of 'malloc' is ignored
  memset(numbers, 0, 10);                      // warning: counts bytes, but this is the number of elements
  sprintf(text, "%s.c", text);                 // warning: reads this while it writes it
  strncpy(text, large, sizeof large);          // warning: the size of its source, not of its destination
  snprintf(small, sizeof small, "count=%d", n);  // warning: needs at least 8 bytes, so it is always cut to 6
  printf("%-05d", n);                          // warning: overrules its flag '0'
  printf("%.2c", n);                           // warning: a precision has no meaning
  printf("a\0b");                              // warning: the format ends early
  printf("%s", (char *)0);                     // warning: the argument for '%s' is null
  list("a", "b");                              // warning: the last argument of 'list' must be a null pointer
  list("a", (char *)0);
  unchecked(1);                                // warning: so nothing checks its arguments
  none(1);                                     // warning: is defined with 0 parameters, but is given 1 arguments
}
