// Operands that are valid, but hardly what was meant.
// RUN: %expect -Wextra %s
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum colour { Red, Green, Blue };
struct bits { int on : 1; enum colour colour : 1; int count; };   // warning: is too narrow for 'Blue'
unsigned arms(int c, int a, unsigned b) { return c ? a : b; }     // warning: becomes 'unsigned int' because of the other
int inverse(unsigned char a, unsigned char b) { return ~a == b; } // warning: is promoted before '~'
int tenth(float x) { return x == 0.1 || x == 0.5; }               // warning: is equal to this constant
int either(int a) { return a || !a; }                             // warning: a value and its negation
int named(int a) { return a == Red || Blue; }                     // warning: this enumerator is always true
int ordered(int *p) { return p > 0; }                             // warning: is ordered against zero
long offset(int *p) { return p - (int *)0; }                      // warning: subtracting a null pointer
char *empty(void) { return '\0'; }                                // warning: this zero becomes a null pointer
_Bool half(void) { return 0.5; }                                  // warning: changes the value to true
int letter(void) { return "abc"[7]; }                             // warning: index 7 is outside
int cell(int (*rows)[3]) { return *rows[1, 2]; }                  // warning: the left operand of ','
void store(struct bits *bits) {
  bits->on = 1;                                                   // warning: 1 becomes -1 in a signed bit-field
  bits->count = bits->count++;                                    // warning: 'count' is changed twice
  memset(bits, 0, sizeof(struct bits *));                         // warning: the size of the pointer
}
__attribute__((nonnull)) int given(int *p) { return p ? *p : 0; } // warning: so this test may be dropped
__attribute__((returns_nonnull)) int *some(void) { return 0; }    // warning: is declared never to return null
void step(int *p) { *p = (*p)++; }                                // warning: this object is changed twice
void choose(int n) {
  switch (3) { case 1:; }                                         // warning: no case has the constant value
  switch (n) { int first = 1; case 1: first = n; n = first; }     // warning: this initializer comes before the first case
  switch (n) { case 1: __attribute__((fallthrough)); n++; }       // warning: no case follows this 'fallthrough'
}
