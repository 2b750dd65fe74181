// With -g, gdb shows lines, frames and variables.
// REQUIRES: gdb
// DEFINE: %{gdb} = gdb -batch -nx -ex 'break area' -ex run -ex backtrace -ex next -ex 'print *shape' \
// DEFINE:   -ex 'print product' -ex 'print calls' %t | FileCheck %s
// RUN: %cem-cc -g --backend=direct %s -o %t && %{gdb}
// RUN: %cem-cc -g --backend=llvm %s -o %t && %{gdb}

enum colour { red, green };
struct shape {
  int sides[2];
  unsigned filled : 1;
  enum colour colour;
  struct shape *next;
};
static long calls = 41;

// CHECK: #0 area (shape=0x{{.*}}, scale=2.5) at {{.*}}debugger.c:[[@LINE+2]]
static double area(const struct shape *shape, double scale) {
  int product = shape->sides[0] * shape->sides[1];
  ++calls;
  return product * scale;
}

int main(void) {
  struct shape box = {{3, 4}, 1, green};
  // CHECK: #1 {{.*}} main () at {{.*}}debugger.c:[[@LINE+1]]
  return area(&box, 2.5) != 30;
}

// CHECK: = {sides = {3, 4}, filled = 1, colour = green, next = 0x0}
// CHECK: = 12
// CHECK: = 41
