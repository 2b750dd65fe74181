// Arguments on the AVR's stack arrive whole where LLVM alone loses them: beyond the 63 bytes that a displacement
// reaches, and where it needs Z both for a value and for the stack.
// REQUIRES: llvm, target-avr
// RUN: %cem --target=avr --run %s
// RUN: %cem --target=avr --run -O2 %s
// RUN: %cem --target=avr --run -Os %s

#include <stdarg.h>

#define APART __attribute__((noinline))

struct row { char bytes[75]; };
APART int lastOf(struct row row, char more) { return row.bytes[74] + more; }

char* seen;
APART void note(char* first, const char* name, ...) {
  va_list list;
  va_start(list, name);
  seen = va_arg(list, char*);
  va_end(list);
}

APART char* withoutFrame(char* first, char* second) {
  note(first, "first", second++);
  return second;
}

APART char* withArray(int length, char* second) {
  char array[length];
  note(array, "array", second++);
  return second;
}

struct row row = {{[74] = 40}};
char text[4];
volatile char two = 2;

int main(void) {
  if (lastOf(row, two) != 42) return 1;
  if (withoutFrame(text, text + 1) != text + 2 || seen != text + 1) return 2;
  if (withArray(two, text + 2) != text + 3 || seen != text + 2) return 3;
}
