// Operands that make no sense for their operator.
// RUN: %expect -Wall -Wextra %s
int cells[3];
struct packet { unsigned kind : 2; char name[4]; char data[1]; };
const char *number(int n) { return "line " + n; }               // warning: adding a number to a string
const char *letter(const char *s) { return s + 'a'; }           // warning: adding a character to a string
int count(int *p) { return sizeof p / sizeof p[0]; }            // warning: the size of the pointer
int halves(void) { return sizeof cells / sizeof(short); }       // warning: not the number of elements
int parameter(int a[8]) { return sizeof a; }                    // warning: 'a' is a parameter
int negative(int n) { return -1 << n; }                         // warning: shifting a negative value
int inverse(int a) { return ~(a > 1); }                         // warning: did you mean '!'
_Bool stepped(_Bool b) { return ++b; }                          // warning: applied to a truth value
int null(void) { return *(int *)0; }                            // warning: a null pointer is dereferenced
int itself(int a) { a = a; return a; }                          // warning: assigned to itself
int reversed(int a) { a =+ 2; return a; }                       // warning: '=+' is taken as '= +'
void field(struct packet *p) { p->kind = 5; }                   // warning: 5 becomes 1 in a bit-field
int end(void) { return cells[3]; }                              // warning: index 3 is outside
int member(struct packet *p) { return p->name[4]; }             // warning: index 4 is outside
char *from_null(int n) { return (char *)0 + n; }                // warning: arithmetic on a null pointer
int both(int a) { return (end() > a) & (end() > 0); }           // warning: did you mean '&&'
int comma(int a, int b) { return a, b; }                        // warning: left operand of ','
void follow(int *p) { *p++; }                                   // warning: the result of this operator
int skipped(int a) { return sizeof(a++); }                      // warning: is not evaluated
int decayed(void) { return sizeof(cells + 1); }                 // warning: not of the array

#define SAME(x) (x)
int through_macro(int a) { a = SAME(a); return a; }
int one_call(int a) { return (a > 0) & (end() > 0); }
int *past(void) { return &cells[3]; }
int longer(struct packet *p) { return p->data[5]; }
int elements(int a) { a = -2; return a + sizeof cells / sizeof cells[0]; }
