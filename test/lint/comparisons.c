// Comparisons whose result is known, or surprising.
// RUN: %expect -Wall -Wextra %s
#define IS_NEGATIVE(x) ((x) < 0)
enum colour { red }; enum fruit { apple };
int first[2], second[2];
int signs(int i, unsigned n) { return i < n; }                  // warning: different signs
int never_negative(unsigned n) { return n >= 0; }               // warning: with 0 is always true
int too_large(unsigned char c) { return c == 256; }             // warning: with 256 is always false
int truth(int a) { return (a > 1) == 2; }                       // warning: a truth value with 2
int itself(int a) { return a == a; }                            // warning: compared with itself
int bits(int a) { return (a & 4) == 3; }                        // warning: comparison of bits is always false
int overlap(int a) { return a != 1 || a != 2; }                 // warning: together these comparisons are always true
int text(const char *s) { return s == "yes"; }                  // warning: use 'strcmp'
int character(const char *s) { return s == '\0'; }              // warning: is a '*' missing
int address(int a) { return &a == 0; }                          // warning: the address of 'a' is never null
int arrays(void) { return first == second; }                    // warning: addresses of two arrays
int enums(enum colour c) { return c == apple; }                 // warning: different enums

int small(unsigned char c, unsigned n, int i) { return c < n || (i & 7) < n || i == (n & 7) || n < 5; }
int in_macro(unsigned n) { return IS_NEGATIVE(n); }
int not_a_number(double x) { return x != x; }
int dead(int i, unsigned n) { return sizeof(char) == 2 && i < n; }
