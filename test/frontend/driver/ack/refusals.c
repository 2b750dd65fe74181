// What ACK would drop or get wrong is an error, and no output is written.
// RUN: rm -f %t.k && not %cem-ack -Vw4.4i4.4p4.4 -L %s %t.k 2>&1 | FileCheck %s --check-prefixes=CHECK,NARROW
// RUN: not %cem-ack -Vw4.4i4.4p4.4 -Vrq8.4 -L %s %t.k 2>&1 | FileCheck %s --implicit-check-not='long long'
// RUN: not test -e %t.k

// NARROW-DAG: refusals.c:[[#@LINE+1]]:{{[0-9]+}}: error: {{.*}}no 'switch' on a 'long long'
int chosen(long long x) { switch (x) { case 1: return 4; case 2: return 9; case 3: return 1; } return 0; }

// CHECK-DAG: 'optional'{{.*}} ACK cannot honour the attribute 'weak'
__attribute__((weak)) int optional;

// CHECK-DAG: ACK cannot honour the attribute 'constructor'
__attribute__((constructor)) void early(void) {}

// CHECK-DAG: 'aligned'{{.*}} ACK cannot align an object to 64 bytes
_Alignas(64) char aligned[4];
