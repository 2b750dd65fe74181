// 'asm goto' jumps to each of its labels or goes on, and its outputs hold on every path.
// REQUIRES: llvm
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t

static int classify(int value) {
  int doubled = value;
  __asm__ goto("addl %0, %0; js %l[negative]; jz %l3" : "+r"(doubled) : : "cc" : negative, zero);
  return doubled;
negative:
  return doubled - 100;
zero:
  return 7;
}

int main(void) { return classify(4) != 8 || classify(-4) != -108 || classify(0) != 7; }
