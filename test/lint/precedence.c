// Operators that bind otherwise than they seem to.
// RUN: %expect -Wall -Wextra %s
#define EITHER(a, b, c) a || b && c
int masked(int a) { return a & 1 == 0; }                        // warning: '==' binds more tightly than '&'
int ranged(int a) { return 1 < a < a; }                         // warning: '<' compares the 0 or 1
int mixed(int a, int b) { return a || b && a; }                 // warning: '&&' binds more tightly than '||'
int shifted(int a) { return 1 << a + 1; }                       // warning: '+' binds more tightly than '<<'
int negated(int a, int b) { return !a == b; }                   // warning: '!' applies only to the left
int chosen(int a, int b) { return a + (b > 0) ? 1 : 2; }        // warning: '+' binds more tightly than '?:'
int power(void) { return 2 ^ 8; }                               // warning: did you mean '1 << 8'

int plain(int a, int b) { return (a & 1) == 0 || (a && b) || !a == !b || a == (0x2 ^ 8); }
int from_macro(int a) { return EITHER(a, a, a); }  // warning: binds more tightly than
