// Messages that say what was probably meant.
// RUN: not %cem -fsyntax-only %s 2>&1 | FileCheck %s
int counter(void);
int misspelt(void) { return countre(); }
// CHECK: [[@LINE-1]]:{{.*}} function 'countre'; did you mean 'counter'?
double root(void) { return sqrt(2); }
// CHECK: [[@LINE-1]]:{{.*}} note: include <math.h> to declare 'sqrt'
#define LIMIT 3;
int within(int n) { return (n < LIMIT); }
// CHECK: [[@LINE-2]]:{{.*}} note: the macro 'LIMIT' holds this ';'
