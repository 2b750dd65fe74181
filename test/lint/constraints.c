// Under -pedantic-errors, each breach of a constraint is an error.
// RUN: %expect -std=c17 -pedantic-errors %s
struct box { int v; };
struct open { int n; char rest[]; };
void nothing(void), *any;
int *whole;
long *wide;
const int three = 3;
_Complex double z;
static int hidden;
typedef void action(void);

int *from_integer = 1;                                          // error: a pointer from an integer
unsigned char *bytes = "b";                                     // error: changes the sign
int *writable = &three;                                         // error: discards qualifiers
int one[1] = {1, 2};                                            // error: excess elements
char letter = '\400';                                           // error: out of range
int binary = 0b1;                                               // error: a binary constant
_Complex int gauss;                                             // error: a complex integer
const action qualified;                                         // error: a qualified function type
_Noreturn int object;                                           // error: '_Noreturn' on what is no function
static int sizeless[];                                          // error: without a size // warning: one element
struct { int v; };                                              // error: does not declare anything
struct nameless { int : 3; };                                   // error: without a named member
struct holder { struct open inner; };                           // error: a member that has a flexible
extern struct open several[2];                                  // error: which has a flexible array member
struct open filled = {1, "a"};                                  // error: values for a flexible array member
enum { folded = (int)(1.0 + 2) };                               // error: integer constant expression
enum { wrapped = 0x7fffffff + 1 };                              // error: overflow
int by_variable[three];                                         // error: integer constant expression
int names(a);                                                   // error: names without types
inline int promised(void);                                      // error: never defined
inline int reads(void) { return hidden; }                       // error: the static 'hidden'
inline int counts(void) { static int n; return n; }             // error: is in an inline function
int unnamed(int) { return 0; }                                  // error: a parameter without a name
void passes(void) { return nothing(); }                         // error: should not return a value
int bare(void) { return; }                                      // error: should return a value
long long huge = 18446744073709551615;                          // error: no standard type // warning: so large
double quad = 1.0f32;                                           // error: this suffix
_Complex plain;                                                 // error: without a floating type
int measured = _Alignof(int[]);                                 // error: incomplete type
int aligned = sizeof(_Alignas(8) int);                          // error: '_Alignas' in this
struct box copy = (struct box){1};                              // error: a compound literal as
char wrapped_text[] = ("a");                                    // error: parentheses around
void takes(inline int n);                                       // error: a function specifier
enum { top = 1 << 31 };                                         // error: integer constant expression
int **loose = (int *restrict *)0;                               // error: discards 'restrict'
int *torn = (_Atomic int *)0;                                   // error: without a cast
_Static_assert(1);                                              // error: without a message
[[maybe_unused]] int marked;                                    // error: '[[ ]]'
char escape = '\e';                                             // error: '\e' is an extension
#ident "a"                                                      // error: '#ident'
#define NAMED(rest...) 1                                        // error: a name for '...'
#define REST(first, ...) first
int omitted = NAMED(1) + REST(1);                               // error: leaving out
#if (1, 1)                                                      // error: ',' in a condition
#endif

void operators(int n, struct box b) {
  n = whole == wide;                                            // error: distinct pointer types
  n = whole >= 0;                                               // error: a pointer with zero
  n = whole > any;                                              // error: 'void *' with another pointer
  n = nothing < nothing;                                        // error: of function pointers
  n = any == nothing;                                           // error: 'void *' with a function pointer
  any = n ? any : nothing;                                      // error: '?:' between 'void *'
  n ? (void)0 : n++;                                            // error: only one 'void' operand
  b = (struct box)b;                                            // error: a cast to a struct
  any = (void *)nothing;                                        // error: between a function pointer and
  z++;                                                          // error: '++' on a complex number
  n = _Alignof(n);                                              // error: '_Alignof' of an expression
  struct { int (*rows)[n]; } varied;                            // error: variably modified
  for (struct tag { int v; } t = {0}; t.v;) {}                  // error: to declare a tag
  for (int inner(void); n;) {}                                  // error: to declare a function

  any = __extension__(void *) nothing;
  n = nothing == (void *)0 || whole == any || (action *)0 == 0;
}
