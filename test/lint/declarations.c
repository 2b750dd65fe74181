// Declarations that say too little, too much, or hide another.
// RUN: %expect -Wall -Wextra -Wshadow -Wvla -Wstrict-prototypes -Wmissing-prototypes %s
int level, hides(int), varies(int), inner(int);
const const int twice = 1;                                      // warning: this qualifier is repeated
int extern late;                                                // warning: not at the start
const int result(void);                                         // warning: on the result of a function
int vague();                                                    // warning: no prototype
int alone(void) { return 0; }                                   // warning: 'alone' has no earlier prototype
int hides(int level) { return level; }                          // warning: 'level' hides another
int inner(int n) { { int n = 1; level = n; } return n; }        // warning: 'n' hides another
int varies(int n) { char a[n]; return sizeof a; }               // warning: variable length
void main(void) {}                                              // warning: 'main' should return 'int'
