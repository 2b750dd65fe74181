// Recursion without an end, loops without progress, and pointers that were freed.
// RUN: %expect -Wall -Wextra %s
#include <stdlib.h>
int next(void);
int endless(int n) { return n * endless(n - 1); }                       // warning: every path through 'endless'
void stuck(int n) { for (int i = 0; i < n;) next(); }                   // warning: nothing in the loop changes
void twice(int n) { for (int i = 0; i < n; i++) { next(); i++; } }      // warning: stepped both here
int stale(int *p) { free(p); return *p; }                               // warning: 'p' is used after it was freed
void again(int *p) { free(p); free(p); }                                // warning: 'p' is used after it was freed
_Noreturn void quits(int n) { if (n) exit(1); }                 // warning: declared not to return

int ends(int n) { return n < 2 ? 1 : n * ends(n - 1); }
void serves(void) { for (;;) if (next()) serves(); }
void leaves(int n) { for (int i = 0; i < n;) if (next()) break; }
void inner_step(int n) { for (int i = 0; i < n;) i += next(); }
int renewed(int *p, int *q) { free(p); p = q; return *p; }
void (*handler)(void) __attribute__((noreturn));
_Noreturn void dies(void) { handler(); }
