// Only a scalar that nothing points at is offered for a register, and none is where setjmp is called.
// RUN: %cem -mem22 %s -o - | FileCheck %s
int setjmp(void *), observe(int *);
// CHECK-LABEL: pro $plain
// CHECK:       mes 3,0,2,2,1
// CHECK-NEXT:  mes 101,-2,2,2
// CHECK-NEXT:  mes 101,-4,2,2
// CHECK-NEXT:  mes 3{{$}}
int plain(int *pointer) { int seen = *pointer; volatile int shaky = 1; return observe(&seen); }
// CHECK-LABEL: pro $jumps
// CHECK-NOT:   mes 3,
// CHECK:       mes 11
int jumps(void *buffer) { return setjmp(buffer); }
