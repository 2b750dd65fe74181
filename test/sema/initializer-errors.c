// RUN: %expect %s
int variable, function(void);
struct pair { int first, second; };
int copy = variable;                  // error: must be a constant
int called = function();              // error: must be a constant
char truncated = (char)(long)&variable;  // error: must be a constant
int list[2] = 1;                      // error: needs a list in braces
int outside[2] = {[2] = 1};           // error: index 2 is outside an array of type 'int[2]'
int member[2] = {.first = 1};         // error: this designator needs a struct or union
struct pair element = {[0] = 1};      // error: this designator needs an array
struct pair typo = {.secnod = 1};     // error: did you mean 'second'?
struct pair many = {1, 2, 3};         // warning: excess elements
char shorter[2] = "abc";              // warning: the string is too long
char exact[3] = "abc";

void block(void) {
  int local;
  static int *address = &local;  // error: must be a constant
  struct { int size, items[]; } open = {1, {2}};  // error: only a static object
}
