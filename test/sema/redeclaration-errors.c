// A later declaration must agree with what earlier calls and definitions took for granted.
// RUN: %expect -Wno-old-style-definition %s
typedef int open[];
typedef int open[3];  // error: redefinition of typedef 'open'
typedef void action();
typedef void action(int);  // error: redefinition of typedef 'action'

int none() { return 0; }
int none(void);
int none(int);  // error: conflicting types for 'none'
int wide(a) long long a; { return 0; }
int wide(int);  // error: conflicting types for 'wide'
int narrow(a) char a; { return 0; }
int narrow(int);

int early(void) { return round(7); }  // warning: implicit declaration
int round(int a) { return a; }        // error: conflicting types for 'round'
int sooner(void) { return labs(7); }  // warning: implicit declaration
long labs(int *a) { return *a; }      // warning: was called as the library's function

int real = 1;
extern int both __attribute__((alias("real")));
int both = 2;  // error: redefinition of 'both'
extern int loop __attribute__((alias("loop")));  // error: is an alias of itself
