/* GCC's names with two dashes stand for its short options.
// RUN: %cem-cc --preprocess --ansi --optimize=s --define-macro=ONE --define-macro TWO --undefine-macro=TWO %s | FileCheck %s
// RUN: %cem-cc --compile --pedantic --all-warnings --debug %s -o %t.o 2>&1 | FileCheck %s --check-prefix=WARNS
// CHECK: int chosen;
// WARNS: -Wpedantic
*/
#if defined __STRICT_ANSI__ && defined __OPTIMIZE_SIZE__ && defined ONE && !defined TWO
int chosen;
#endif
int empty[0];
