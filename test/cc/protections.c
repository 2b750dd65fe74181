// Each protection shows in the code, and a function can opt out of the canary.
// RUN: %cem-cc -O2 -fstack-protector-strong -S %s -o - | FileCheck %s --check-prefix=CANARY
// RUN: %cem-cc -O2 -fstack-clash-protection -S %s -o - | FileCheck %s --check-prefix=PROBE
// RUN: %cem-cc -O2 -fcf-protection -S %s -o - | FileCheck %s --check-prefix=BRANCH
// RUN: %cem-cc -O2 -fno-plt -fPIC -S %s -o - | FileCheck %s --check-prefix=GOT
// RUN: %cem-cc -O2 -fzero-call-used-regs=all-gpr -S %s -o - | FileCheck %s --check-prefix=ZERO
void fill(void*);

// BRANCH: .note.gnu.property
// CANARY-LABEL: guarded:
// CANARY: __stack_chk_fail
// BRANCH-LABEL: guarded:
// BRANCH: endbr64
// PROBE: subq $4096, %rsp
// GOT: callq *fill@GOTPCREL
// ZERO: xorl %r11d, %r11d
void guarded(void) {
  int cells[9000];
  fill(cells);
}

// CANARY-LABEL: bare:
// CANARY-NOT: __stack_chk_fail
__attribute__((no_stack_protector)) void bare(void) {
  int cells[9];
  fill(cells);
}
