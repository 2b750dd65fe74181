// Values that are tested for truth by mistake.
// RUN: %expect -Wall -Wextra %s
int ready(void), optional(void) __attribute__((weak));
struct line { char text[4]; };
int function(void) { return ready ? 1 : 0; }                    // warning: did you mean to call it
int array(struct line *l) { return !l->text; }                  // warning: the address of 'text' is always true
int product(int a, int b) { return a * b ? 1 : 0; }             // warning: did you mean '&&'
int shift(int a) { return a << 2 ? 1 : 0; }                     // warning: did you mean '<'
void flag(int a) { if (a | 4) ready(); }                        // warning: '|' with a constant
int mask(int a) { return a && 4; }                              // warning: the constant after '&&'
int arms(int a) { return !(a ? 2 : 3); }                        // warning: both results
void doubled(int a) { if ((a == 4)) ready(); }                  // warning: suggest an assignment
_Bool stored(void) { return ready; }                            // warning: the address of 'ready' is always true

int weak(void) { return optional ? optional() : 0; }
