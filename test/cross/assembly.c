// Each processor has its own constraints and registers.
// REQUIRES: llvm
// RUN: %cem-cc --target=aarch64-linux-gnu -O1 -S %s -o - | FileCheck %s --check-prefix=AARCH64
// RUN: %cem-cc --target=riscv64-linux-gnu -O1 -S %s -o - | FileCheck %s --check-prefix=RISCV
// RUN: %cem-cc --target=powerpc-linux-gnu -O1 -S %s -o - | FileCheck %s --check-prefix=POWERPC
// RUN: %cem-cc -m32 -O1 -S %s -o - | FileCheck %s --check-prefix=I686
// RUN: %cem-cc --target=msp430 -O1 -S %s -o - | FileCheck %s --check-prefix=MSP430

int increase(int number) {
#if defined __aarch64__
  // AARCH64: add w8, w8, #4000
  register int held __asm__("x8") = number;
  __asm__("add %w0, %w0, %1" : "+r"(held) : "I"(4000));
  number = held;
#elif defined __riscv
  // RISCV: addi a0, a0, -2000
  __asm__("addi %0, %0, %1" : "+r"(number) : "I"(-2000) : "t0");
#elif defined __powerpc__
  // POWERPC: addi 3, 3, 30000
  __asm__("addi %0, %0, %1" : "+b"(number) : "I"(30000) : "cr0");
#elif defined __i386__
  // I686: addl $7, %ecx
  __asm__("addl %1, %0" : "+c"(number) : "I"(7));
#else
  // MSP430: add #7, r12
  __asm__("add %1, %0" : "+r"(number) : "i"(7));
#endif
  return number;
}

#ifdef __MSP430__
// MSP430: __interrupt_vector_9
// MSP430: reti
__attribute__((interrupt(9))) void tick(void) {}
#endif
