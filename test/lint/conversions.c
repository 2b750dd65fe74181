// Conversions that can change a value or break a promise.
// RUN: %expect -mhost -Wall -Wextra -Wconversion -Wcast-qual -Wcast-align -Wdouble-promotion -Wwrite-strings -Wfloat-equal -Wformat-nonliteral %s
enum colour { red }; enum fruit { apple };
int printf(const char *, ...);
int literal = 1.5;                                              // warning: from 1.5 to 1
signed char decimal = 200;                                      // warning: 200 becomes -56
enum colour other = apple;                                      // warning: another enum
char *writable = "text";                                        // warning: a string literal becomes
short narrower(int n) { return n; }                             // warning: implicit conversion from 'int' to 'short' can lose bits
unsigned sign(int n) { return n; }                              // warning: can change the sign
int whole(double x) { return x; }                               // warning: drops the fraction
float single(double x) { return x; }                            // warning: can lose precision
double wider(float x) { return x * 2.0; }                       // warning: widens it
char *qualifier(const char *s) { return (char *)s; }            // warning: drops a qualifier
int *aligned(char *s) { return (int *)s; }                      // warning: raises the alignment from 1 to 4
void *pointer(int n) { return (void *)n; }                      // warning: from the smaller integer type
int (*other_type)(int, int) = (int (*)(int, int))sign;          // warning: incompatible function types
int exact(double x) { return x == 0.1; }                        // warning: seldom exact
int formatted(const char *s) { return printf(s, 1); }           // warning: its arguments cannot be checked
float rounded = 16777217;                                       // warning: rounds 16777217
struct __attribute__((packed)) frame { char kind; int size; };
int *member(struct frame *f) { return &f->size; }               // warning: the packed member 'size'

unsigned char fits(unsigned char c, int n) { return n ? n & 0xff : c + 1; }
float half = 0.5;
