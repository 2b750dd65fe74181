// A local pointer that is given only one value stands for it.
// RUN: %expect -Wall %s
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct pair { long first, second; };
void released(void) {
  char local[4], *start = local, *block = malloc(4), *other = malloc(4);
  FILE *file = fopen("a", "r");
  strcpy(block, "long");  // warning: write 5 bytes where there is room for 4
  block[4] = 0;           // warning: index 4 is outside the 4 bytes that 'block' points at
  free(start);            // warning: 'local', which is not on the heap
  free(other + 1);        // warning: not at the start of its block
  free(file);             // warning: 'free' cannot release what comes from 'fopen'
}
void *sized(void) {
  struct pair *pair = malloc(sizeof pair);  // warning: this has the size of a pointer
  return pair ? pair : malloc(-1);          // warning: more than an object can have
}
void literal(void) {
  char *text = "abc";
  text[0] = 'x';  // warning: changes a string literal
}
void either(int n) {
  char local[4], *start = local;
  if (n > 4) start = malloc(n);
  memset(start, 0, 8);
  if (start != local) free(start);
}
