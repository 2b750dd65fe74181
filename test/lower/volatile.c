// A volatile object is read once for each mention, even where the value is dropped.
// RUN: %cem -mem22 %s -o - | FileCheck %s --implicit-check-not='mes 103'
volatile int port;
// CHECK-LABEL: pro $drop
// CHECK:       mes 103
// CHECK-NEXT:  loi 2
void drop(void) { (void)port; }
// CHECK-LABEL: pro $step
// CHECK:       mes 103
// CHECK-NEXT:  loi 2
// CHECK:       mes 103
// CHECK-NEXT:  sti 2
int step(void) { return port++; }
