// Linkage, visibility and thread-local storage reach the object.
// RUN: %cem -mhost -fPIC --emit=llvm %s -o - | FileCheck %s

// CHECK-DAG: @open = global
int open = 1;
// CHECK-DAG: @closed = hidden global
__attribute__((visibility("hidden"))) int closed = 2;
// CHECK-DAG: @mine = thread_local global
_Thread_local int mine = 3;
// CHECK-DAG: @placed = {{.*}}section "chosen"
__attribute__((section("chosen"))) int placed = 4;
// CHECK-DAG: @second = alias {{.*}}@open
extern int second __attribute__((alias("open")));
// CHECK-DAG: define weak void @yielding()
__attribute__((weak)) void yielding(void) {}
// CHECK-DAG: load volatile i32
int watch(volatile int *port) { return *port; }
