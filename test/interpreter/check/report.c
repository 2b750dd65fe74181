// A report has the rule, the backtrace, the source line, and the object with its declaration.
// RUN: %status 134 %cem -mmsp430 --run --check %s 2>&1 | FileCheck %s --strict-whitespace
// RUN: %status 134 %cem -mlinux68k --run --check %s 2>&1 | FileCheck %s --strict-whitespace
static char* shared;

static void mark(int index) {
  // CHECK: report.c:[[#@LINE+4]]:17: trap: stack access out of bounds: write of 1 byte at offset 12 of 'frame', which has 8 bytes [--check=stack-bounds]
  // CHECK-NEXT: in mark at
  // CHECK-NEXT: in main at
  // CHECK-NEXT: [[#@LINE+1]] |   shared[index] = 0;
  shared[index] = 0;
}

int main(void) {
  // CHECK: report.c:[[#@LINE+2]]:8: note: 'frame' is declared here
  // CHECK-NEXT: [[#@LINE+1]] |   char frame[8];
  char frame[8];
  shared = frame;
  mark(12);
}
