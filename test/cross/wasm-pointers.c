// A function of the library whose address alone is taken can be called, once the optimiser has seen through that.
// REQUIRES: llvm, target-wasm32-wasi
// RUN: %cem --target=wasm32-wasi -O2 --run %s | FileCheck %s
// CHECK: through 1 pointer

#include <stdio.h>

static void show(int (*print)(const char*, ...)) { print("through %d pointer\n", 1); }
int main(void) { show(printf); }
