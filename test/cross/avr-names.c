// A variable may have the name of one of the assembler's operators.
// REQUIRES: llvm, target-avr
// RUN: %cem --target=avr --run %s

char gs[4] = {1, 2, 3, 4};
char* volatile pointer;

int main(void) {
  pointer = gs;
  if (*pointer != 1) return 1;
  pointer = gs + 2;
  return *pointer != 3;
}
