// LLVM is promised nothing that the source does not promise.
// RUN: %cem -mhost -O2 --emit=llvm %s -o - | FileCheck %s

// Another file's definition need not be aligned further than its type.
// CHECK: @replaceable = weak {{.*}} align 8
__attribute__((weak)) struct { long a, b, c; } replaceable = {1};

// CHECK-LABEL: @borrow(
// CHECK-NOT: noalias
// CHECK: ret
void release(void*);
void* cached(void) __attribute__((malloc(release)));
void* borrow(void) { return cached(); }

// CHECK-LABEL: @snapshot(
// CHECK: volatile
struct device { int plain; struct { volatile int ready[1]; } inner; } device;
void snapshot(void) { struct device unused = device; }

// CHECK-LABEL: @setField(
// CHECK-NOT: store i32
// CHECK: ret
struct mixed { char before; unsigned field : 20; };
void setField(struct mixed* record) { record->field = 5; }

// CHECK-LABEL: @result(
// CHECK: call void @make(
struct wide { long a, b, c; } make(void) __attribute__((const));
void* address = make;
long result(void) { return make().b; }
