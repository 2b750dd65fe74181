// Dense cases index a table, and sparse ones search it.
// RUN: %cem -mem22 %s -o - | FileCheck %s
// CHECK-LABEL: pro $dense
// CHECK:       rom *[[DEFAULT:[0-9]+]],5,3,*{{[0-9]+}},*{{[0-9]+}},*[[DEFAULT]],*
// CHECK:       csa 2
int dense(int value) { switch (value) { case 5: return 1; case 6: return 2; case 8: return 3; } return 0; }
// CHECK-LABEL: pro $sparse
// CHECK:       rom *{{[0-9]+}},3,-100,*{{[0-9]+}},1,*{{[0-9]+}},1000,*
// CHECK:       csb 2
int sparse(int value) { switch (value) { case 1: return 1; case 1000: return 2; case -100: return 3; } return 0; }
