// What GCC and Clang both report with no option, cem does too.
// RUN: %expect %s
extern int counted = 1;                              // warning: is declared 'extern', but its initializer defines it
extern const int fixed = 1;
int pair[2] = {{1}, 2};                              // warning: too many braces around the value for 'int'
int single = {1};
typedef struct s { int a; };                         // warning: the 'typedef' gives no name
struct { int a; };                                   // warning: does not declare anything
#define TIGHT+1                                      // warning: a space must follow the name
int size(int values[4]) { return sizeof values; }    // warning: is a parameter, so this is the size of
void *wide(short n) { return (void *)n; }            // warning: from the smaller integer type
void pick(int n) { switch (n > 1) { case 1:; } }     // warning: only true or false
