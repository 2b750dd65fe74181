// Each kind of operand reaches the instruction, and each output comes back. GCC is the judge of the program.
// REQUIRES: llvm, gcc
// RUN: gcc %s -o %t && %t
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t
#include <assert.h>

static int counter;

static void registers(void) {
  unsigned long low, high;
  __asm__("mulq %3" : "=a"(low), "=d"(high) : "%0"(~0UL), "rm"(16UL) : "cc");
  assert(low == ~15UL && high == 15);
  int sum;
  __asm__("mov{l} {%[x], %[sum]|%[sum], %[x]}; addl %[y], %[sum]" : [sum] "=&r"(sum) : [x] "r"(40), [y] "g"(2));
  assert(sum == 42);
  unsigned short word = 0x1234;
  __asm__("xchgb %b0, %h0" : "+Q"(word));
  assert(word == 0x3412);
}

static void sharedRegistersOfTwoWidths(void) {
  long wide = 0x500000007;
  int narrow;
  __asm__("shrq $32, %q0" : "=r"(narrow) : "0"(wide));
  assert(narrow == 5);
}

static void memoryAndImmediates(void) {
  int cells[2] = {1, 2}, *next = cells;
  __asm__("lock; addl %1, %0" : "+m"(*next++) : "I"(3));
  assert(cells[0] == 4 && next == cells + 1);
  __asm__("inc%z0 %0" : "+m"(*next));
  assert(cells[1] == 3);
  __asm__("movl %1, %0" : "=m,r"(counter) : "I,n"(1000));
  assert(counter == 1000);
}

static void anyLvalue(void) {
  struct {
    unsigned low : 4, high : 4;
  } fields[2] = {{1, 2}, {3, 4}}, *next = fields;
  __asm__("incb %b0" : "+q"(next++->high));
  assert(fields[0].high == 3 && fields[0].low == 1 && next == fields + 1);
  struct {
    short low, high;
  } pair = {1, 2};
  __asm__("roll $16, %0" : "+r"(pair));
  assert(pair.low == 2 && pair.high == 1);
}

static void flags(void) {
  _Bool carries;
  int isZero;
  unsigned value = ~0U;
  __asm__("addl $1, %2" : "=@ccc"(carries), "=@ccz"(isZero), "+r"(value));
  assert(carries && isZero == 1 && value == 0);
}

static void floatsAndVectors(void) {
  double root;
  __asm__("sqrtsd %1, %0" : "=x"(root) : "xm"(9.0));
  assert(root == 3);
  long double extended = 16;
  __asm__("fsqrt" : "+t"(extended));
  assert(extended == 4);
  int lanes __attribute__((vector_size(16))) = {1, 2, 3, 4};
  __asm__("paddd %0, %0" : "+x"(lanes));
  assert(lanes[3] == 8);
}

static void registerVariables(void) {
  register long r10 __asm__("r10") = 20;
  register long result __asm__("r8");
  __asm__("leaq 1(%%r10,%%r10), %%r8" : "=r"(result) : "r"(r10));
  assert(result == 41);
}

int main(void) {
  registers();
  sharedRegistersOfTwoWidths();
  memoryAndImmediates();
  anyLvalue();
  flags();
  floatsAndVectors();
  registerVariables();
}
