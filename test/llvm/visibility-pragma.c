// The pragma gives its visibility to the names that have none, also by way of a tree.
// RUN: %cem -mhost -fPIC --emit=llvm %s -o - | FileCheck %s
// RUN: %cem -mhost --emit=ast %s -o %t.ast && %cem -mhost -fPIC --emit=llvm %t.ast -o - | FileCheck %s
// RUN: echo '#pragma GCC visibility push(secret)' | not %cem - 2>&1 | grep 'error: the visibility must be'
// RUN: echo '#pragma GCC visibility pop' | %cem - 2>&1 | grep "warning: no .* matches this 'pop'"

#pragma GCC visibility push(hidden)
#include <stdio.h>
#pragma GCC visibility push(default)
extern int declaredOpen;
#pragma GCC visibility pop

// CHECK-DAG: @declaredOpen = global
int declaredOpen = 1;
// CHECK-DAG: @marked = protected global
__attribute__((visibility("protected"))) int marked = 2;
// CHECK-DAG: define hidden i32 @inside()
// CHECK-DAG: declare i32 @puts(
int inside(void) { return puts(""); }
#pragma GCC visibility pop

// CHECK-DAG: @after = global
int after = 3;
