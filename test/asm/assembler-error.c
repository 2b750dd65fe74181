// What the assembler refuses is reported with the statement's place, and leaves no object.
// REQUIRES: llvm
// RUN: rm -f %t.o && not %cem-cc -c %s -o %t.o 2>&1 | FileCheck %s
// RUN: test ! -e %t.o

// CHECK: assembler-error.c:[[@LINE+1]]:{{.*}} invalid instruction mnemonic 'frobnicate'
void fault(void) { __asm__("frobnicate"); }
