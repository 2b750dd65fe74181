// Arguments are pushed from right to left, and the caller pops them.
// RUN: %cem -mem22 %s -o - | FileCheck %s
// CHECK:      ldc 2
// CHECK-NEXT: loc 1
// CHECK-NEXT: mes 102,"i2(i2,i4)"
// CHECK-NEXT: cal $callee
// CHECK-NEXT: asp 6
// CHECK-NEXT: lfr 2
int callee(int, long);
int caller(void) { return callee(1, 2); }
