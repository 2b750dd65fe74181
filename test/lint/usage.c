// Names that are declared or set in vain.
// RUN: %expect -Wall -Wextra %s
static const int limit = 3;                                     // warning: unused constant 'limit'
int parameter(int n) { return 0; }                              // warning: unused parameter 'n'
int set_parameter(int n) { n = 1; return 0; }                   // warning: the parameter 'n' is set
void set(void) { int k; k = 1; }                                // warning: the variable 'k' is set
void counted(void) { int k = 0; k++; }                          // warning: the variable 'k' is set
void element(void) { int a[2]; a[0] = 1; }                      // warning: the variable 'a' is set
void type(void) { typedef int word; }                           // warning: unused typedef 'word'

int marked(int n __attribute__((unused)), int m) { (void)m; return 0; }
int chained(void) { int k; return k = 1; }
int measured(void) { int k; k = 1; return sizeof k; }
void through(int *q) { int *p = q; p[0] = 1; }
