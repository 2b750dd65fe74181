// Each debug flag prints real data.

// RUN: %cem -fsyntax-only --d %s 2>/dev/null | FileCheck %s --check-prefix=CALLS
// CALLS: DFA: main: twice

// RUN: %cem -fsyntax-only --t %s 2>&1 | FileCheck %s --check-prefix=NAMES --implicit-check-not=reserved
// NAMES: twice: static function 'int (int)'

// RUN: %cem -fsyntax-only --f %s 2>&1 | FileCheck %s --check-prefix=ALL --implicit-check-not=__INT_MAX__
// ALL: TWO: macro #define TWO 2
// ALL: while: reserved word

// RUN: %cem -fsyntax-only -mem22 --t --u %s 2>&1 | FileCheck %s --check-prefix=PREDEFINED
// PREDEFINED: __INT_MAX__: macro
// PREDEFINED: int: size 2, alignment 2

// RUN: %cem -fsyntax-only --h --i --m --x %s 2>&1 | FileCheck %s
// CHECK: . {{.*}}stddef.h
// CHECK: arithmetic * : int
// CHECK: identifiers: {{[1-9][0-9]*}}
// CHECK: trees: {{[1-9][0-9]*}} bytes

#include <stddef.h>

#define TWO 2

static int twice(int x) { return x * TWO; }
int main(void) { return twice(0); }
