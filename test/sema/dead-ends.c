// A function that ends in a failed assertion, or in another dead end, needs no `return`.
// RUN: %expect -mhost -Wreturn-type %s
#include <assert.h>
#include <stdlib.h>
int zero(int n) { if (n) return 1; assert(0); }
int negated(int n) { if (n) return 1; assert(!"reached"); }
int explained(int n) { if (n) return 1; assert(0 && "reached"); }
int enclosed(int n) { if (n) return 1; ({ abort(); }); }
int either(int n) { n ? abort() : exit(1); }

int sometimes(int n) { assert(n); }                     // warning: can end without returning a value
int one(int n) { n ? ({ abort(); }) : (void)0; }        // warning: can end without returning a value
int skipped(int n) { (void)(n && ({ abort(); 1; })); }  // warning: can end without returning a value
