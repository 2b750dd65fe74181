// The more complex operand of a commutative operator goes first; others keep their order.
// RUN: %cem -mem22 %s -o - | FileCheck %s
int a, b, c;
// CHECK-LABEL: pro $sum
// CHECK:       mli 2
// CHECK-NEXT:  loe a
// CHECK-NEXT:  adi 2
int sum(void) { return a + b * c; }
// CHECK-LABEL: pro $difference
// CHECK:       loe a
// CHECK:       mli 2
// CHECK-NEXT:  sbi 2
int difference(void) { return a - b * c; }
