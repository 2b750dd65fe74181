// Declarations that clash with the library, or that nothing needs.
// RUN: %expect -Wall -Wnested-externs -Wredundant-decls -Wduplicated-cond -Wdeclaration-after-statement %s
char strlen(const char *);                            // warning: is a function of the C library
int puts(const char *);
int puts(const char *);                               // warning: 'puts' is already declared
struct text { int length; char letters[]; };
struct line { struct text text; int number; };        // warning: lies over the members after it
static inline int spare(void) { return 0; }
static int down(int n) { return n ? down(n - 1) : 0; }  // warning: is used only by itself
static int hidden;
inline int shared(void) { return hidden; }            // warning: is in an inline function with external linkage
int count(int n) {
  static int calls;                                   // warning: is set but never used
  extern int other;                                   // warning: is declared in a block // warning: unused variable
  calls++;
  int late = n;                                       // warning: a declaration after a statement
  if (late == 1) return 1;
  else if (late == 1) return 2;                       // warning: an earlier 'if' has taken this condition
  return 0;
}
