// RUN: %expect -Wall %s
enum colour { red, green };
__attribute__((deprecated)) int retired(void);
__attribute__((warn_unused_result)) int careful(void);
__attribute__((noreturn)) void stop(void);
static void forgotten(void) {}  // warning: unused function 'forgotten'
static inline void offered(void) {}

int *check(enum colour colour, char *text, const char *fixed, long *other) {
  int unused;  // warning: unused variable 'unused'
  int local = text;  // warning: makes an integer from a pointer without a cast
  int *pointer = other;  // warning: incompatible pointer types initializing 'int *' with 'long *'
  unsigned char *bytes = text;  // warning: changes the sign
  text = fixed;  // warning: discards qualifiers
  if (pointer == other) retired();  // warning: distinct pointer types // warning: 'retired' is deprecated
  if (local = *bytes) careful();  // warning: assignment is used as a condition // warning: result of 'careful'
  local + 1;  // warning: not used
  undeclared();  // warning: implicit declaration of function 'undeclared'
  switch (colour) { case red: break; }  // warning: 'green' is not handled
idle:  // warning: unused label 'idle'
  return &local;  // warning: the address of the local variable 'local' is returned
}

int falls(int value) { if (value) return 1; }  // warning: can end without returning a value
int loops(void) { for (;;) {} }
int stops(int value) { if (value) return 1; stop(); }
int covers(enum colour colour) { switch (colour) { case red: return 1; case green: return 2; } }
int repeats(void) { do { return 1; } while (0); }

enum { former __attribute__((deprecated)) = 1, present };
int dated = former + present;  // warning: 'former' is deprecated
int fetch(__builtin_va_list list) { return __builtin_va_arg(list, char); }  // warning: is promoted to 'int'
