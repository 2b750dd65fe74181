// Other extended asm draws a warning, and stops the program only where it is reached.
// RUN: %cem --run -mavr %s 2>&1 | FileCheck %s --check-prefix=WARNS
// RUN: %status 134 %cem --run -mavr %s -- reach 2>&1 | FileCheck %s --check-prefixes=WARNS,STOPS
// WARNS: unknown-instruction.c:[[#@LINE+2]]:{{.*}} warning: the instruction 'spm' is not modelled
// STOPS: the program reached the instruction 'spm'
static inline void program(void) { __asm__ volatile("cli\n\tspm" ::: "memory"); }

int main(int count, char** words) {
  if (count > 1) program();
}
