// Without a main, a portable module is translated alone, with its arguments in registers.
// RUN: %cem -mem22 -O2 --emit=llvm %s -o - | FileCheck %s

// CHECK: define {{.*}}i16 @em.scale(i64 {{.*}}, i16
// CHECK: mul i16
extern int factor;
int scale(int value) { return value * factor; }
