// no_sanitize turns off the rules that it names, in that function alone.
// RUN: %cem -mem22 -w --run --check %s
// RUN: %status 134 %cem -mem22 -w --run --check %s -- other 2>&1 | FileCheck %s
#include <string.h>

__attribute__((no_sanitize("shift", "global-bounds"))) static int scale(int value, int addend);
// CHECK: :[[#@LINE+1]]:{{.*}}[--check=signed-overflow]
static int scale(int value, int addend) { return (value << 9) + addend; }

__attribute__((no_sanitize_address)) static void spill(char* bytes) { memset(bytes, 0, 3), bytes[2] = 0; }

__attribute__((no_sanitize("memory"))) static int guess(void) {
  int unset[1];
  return unset[0] == 12345 ? 1 : 2;
}

int main(int count, char** words) {
  static char pair[2], spare[2];
  spill(pair), spill(spare);
  return guess() == 0 || scale(64, count == 1 ? 0 : -1) == 0;
}
