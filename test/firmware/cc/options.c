// cem-cc takes the command lines of firmware makefiles, in any order, and says nothing.
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %cem-cc -funsigned-char -fshort-enums -Og -flto -mmcu=atmega328p -mrelax -Werror -Wshadow -MMD -MP -c %s -o a.o 2>&1 | count 0
// RUN: FileCheck %s --check-prefix=RULE < a.d
// RULE: a.o:
// RUN: %cem-cc -mmcu=atmega328p -Wl,--gc-sections,--relax a.o -o avr 2>&1 | count 0
// RUN: ./avr | FileCheck %s --check-prefix=AVR
// AVR: int 2, pointer 2, enum 1, char 255
// RUN: %cem-cc -mthumb -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16 --specs=nano.specs -specs=nosys.specs -Os %s -lc -lnosys -o arm 2>&1 | count 0
// RUN: ./arm | FileCheck %s --check-prefix=ARM
// ARM: int 4, pointer 4, enum 1, char 255
// RUN: %cem-cc -march=rv32imac -mabi=ilp32 -mcmodel=medany %s -o riscv && ./riscv | FileCheck %s --check-prefix=RISCV
// RISCV: int 4, pointer 4, enum 4, char 255
// RUN: %cem-cc -mlarge -mmcu=msp430f5529 -mhwmult=f5series %s -o large && ./large | FileCheck %s --check-prefix=LARGE
// LARGE: int 2, pointer 4, enum 2, char -1
// RUN: %build/share/cem/cmake/cross-cc -mmsp430 --check %s -o old && ./old | FileCheck %s --check-prefix=FORWARDED
// FORWARDED: int 2, pointer 2, enum 2, char -1
#include <stdio.h>
int main(void) {
  printf("int %d, pointer %d, enum %d, char %d\n", (int)sizeof(int), (int)sizeof(void *), (int)sizeof(enum {A}), (char)-1);
}
