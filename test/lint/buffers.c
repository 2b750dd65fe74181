// A call of the library that must overrun its object is found with no option.
// RUN: %expect -fsyntax-only %s
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
void overruns(char *out, FILE *file, int n) {
  char small[4] = "abc";
  static const char full[3] = "abc";
  memcpy(out, small, 16);          // warning: asked to read 16 bytes where there are only 4
  memcpy(small + 2, out, 3);       // warning: asked to write 3 bytes where there is room for 2
  fread(small, 2, 3, file);        // warning: write 6 bytes
  sprintf(small, "%4d", n);        // warning: write 5 bytes
  sprintf(small, "%d", 1000);      // warning: write 5 bytes
  strcpy(out, full);               // warning: has no room for a null character
  free(&small[1]);                 // warning: 'small', which is not on the heap
}
void fits(char *out, int n) {
  char small[4];
  sprintf(small, "%3d", n);
  memcpy(small, out, 4);
  if (sizeof small == 8) memcpy(small, out, 8);
}
