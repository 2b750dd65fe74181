// What is said of a symbol after its definition still decides its section, binding and alignment.
// RUN: %cem-cc --backend=direct -fcommon -ffunction-sections -fvisibility=hidden -c %s -o %t.o
// RUN: objdump -t %t.o | FileCheck %s
// RUN: %cem-cc %t.o -o %t && %t

// CHECK-DAG: w F .text.answer {{.*}} .hidden answer
int answer(void) { return 42; }
#pragma weak answer
// CHECK-DAG: g F .text.answer {{.*}} .hidden other
int other(void) __attribute__((alias("answer")));
// CHECK-DAG: O *COM* {{.*}} tentative
int tentative;
// CHECK-DAG: l O .data.rel.ro {{0+}}8 pointer
static int *const pointer = &tentative;
// CHECK-DAG: O entries {{0+}}1 {{.*}}first
__attribute__((section("entries"))) char first = 1, second = 2;
_Alignas(256) char aligned[3] = "ab";

__attribute__((constructor(102))) static void later(void) { tentative *= 10; }
__attribute__((constructor(101))) static void earlier(void) { tentative = 4; }

int main(void) {
  extern char __start_entries[], __stop_entries[];
  _Alignas(128) char local[5];
  return other() != *pointer + 2 || __stop_entries - __start_entries != 2 || (long)aligned % 256 || (long)local % 128;
}
