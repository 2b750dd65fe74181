// Literals share their bytes. Named objects keep addresses of their own.
// RUN: %cem -mem22 -O --verify %s -o - | FileCheck %s
// RUN: %cem -mem22 -O --run %s

// CHECK:     {{^}}[[LONGEST:\.[0-9]+]]
// CHECK-NEXT: rom "hello, world"
// CHECK-NOT: rom "world"
// CHECK:     lae [[LONGEST]]+7
const char* whole(void) { return "hello, world"; }
const char* end(void) { return "world"; }

int main(void) {
  static const char one[] = "same", other[] = "same";
  const char* volatile first = one;
  return first == other || end()[0] != 'w';
}
