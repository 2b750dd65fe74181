// The text of a basic 'asm' reaches the assembler as it is, in a function and outside one.
// REQUIRES: llvm
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem -mhost %s -o %t.e && %cem-cc -O2 %t.e -o %t && %t

__asm__(".pushsection .text\n.globl twice\ntwice: leal (%rdi,%rdi), %eax\nret\n.popsection");
int twice(int);

int cell;

int main(void) {
  cell = 1;
  __asm__("addl $20, cell(%rip)");
  return twice(cell) != 42;
}
