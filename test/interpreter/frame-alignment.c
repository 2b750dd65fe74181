// Locals are aligned for their types, although arguments come in single words.
// RUN: %cem -mem48 --run %s
static int misalignment(int words, ...) {
  long local = words;
  return (long)&local % _Alignof(long);
}

static int fromVariableFrame(int size) {
  char array[size];
  array[0] = 0;
  return misalignment(1) + misalignment(2, array[0]);
}

int main(void) { return misalignment(1) + misalignment(2, misalignment(3, 0, 0)) + fromVariableFrame(3); }
