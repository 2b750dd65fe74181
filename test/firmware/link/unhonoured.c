// No option of the linker is dropped in silence.
// RUN: %cem-cc -mavr -T chip.ld -Wl,-Map=out.map,-e,reset -nostartfiles %s -o %t 2>&1 | FileCheck %s
// CHECK: warning: '-nostartfiles' is ignored
// CHECK: warning: the linker's option '-T' is ignored
// CHECK: warning: the linker's option '-Map=out.map' is ignored
// CHECK: warning: the linker's option '-e' is ignored
// RUN: not %cem-cc -mavr -Wl,--fatal-warnings,-Ttext=0x100 %s -o %t 2>&1 | FileCheck %s --check-prefix=FATAL
// FATAL: error: the linker's option '-Ttext=0x100' is ignored
// RUN: not %cem-cc -mavr -Wl,--nonesuch %s -o %t 2>&1 | FileCheck %s --check-prefix=UNKNOWN
// UNKNOWN: error: the linker for portable models has no option '--nonesuch'
int main(void) { return 0; }
