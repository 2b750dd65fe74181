// ccache keeps what cem-cc makes, and finds it again.
// REQUIRES: ccache
// RUN: rm -rf %t.cache %t.o
// RUN: env CCACHE_DIR=%t.cache ccache %cem-cc -MD -c %s -o %t.o && rm %t.o
// RUN: env CCACHE_DIR=%t.cache ccache %cem-cc -MD -c %s -o %t.o
// RUN: env CCACHE_DIR=%t.cache ccache --print-stats | FileCheck %s
// RUN: %cem-cc %t.o -o %t && %t

// CHECK: {{(direct|preprocessed)}}_cache_hit 1
#include <stdlib.h>
int main(void) { return EXIT_SUCCESS; }
