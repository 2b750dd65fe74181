// A struct is returned through a hidden pointer, which is pushed last and is also the result.
// RUN: %cem -mem22 %s -o - | FileCheck %s
struct triple { int a, b, c; } kept;
// CHECK-LABEL: pro $make
// CHECK:       lae kept
// CHECK-NEXT:  lol 0
// CHECK-NEXT:  blm 6
// CHECK-NEXT:  lol 0
// CHECK-NEXT:  ret 2
struct triple make(int unused) { return kept; }
// CHECK-LABEL: pro $use
// CHECK:       loc 7
// CHECK-NEXT:  lal -6
// CHECK:       cal $make
// CHECK-NEXT:  asp 4
int use(void) { return make(7).b; }
