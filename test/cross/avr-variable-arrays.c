// A call leaves the first byte of a block on the stack alone.
// REQUIRES: llvm, target-avr
// RUN: %cem --target=avr --run %s
// RUN: %cem --target=avr -O2 --run %s

__attribute__((noinline)) int sum(const char* bytes, int count) {
  int total = 0;
  while (count-- > 0) total += *bytes++;
  return total;
}

volatile int size = 10;

int main(void) {
  char array[size];
  for (int index = 0; index < size; ++index) array[index] = 7;
  if (sum(array, size) != 70) return 1;
  char* block = __builtin_alloca(size);
  for (int index = 0; index < size; ++index) block[index] = 3;
  return sum(block, size) != 30 || sum(array, size) != 70;
}
