// A register variable without an initialiser starts with what its register holds.
// REQUIRES: llvm
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t

__attribute__((used)) long found(void) {
  register long held __asm__("r13");
  return held;
}

__asm__("hidden: push %r13; mov $42, %r13; call found; pop %r13; ret");
long hidden(void);

int main(void) { return hidden() != 42; }
