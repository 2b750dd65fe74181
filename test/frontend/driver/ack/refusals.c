// What ACK would drop or get wrong is an error, and no output is written.
// RUN: rm -f %t.k && not %cem-ack -Vw2.2i2.2p2.2l4.2d8.2 -L %s %t.k 2>&1 | FileCheck %s --check-prefixes=CHECK,NARROW
// RUN: not %cem-ack -Vw4.4i4.4p4.4 -Vrq8.4 -L %s %t.k 2>&1 | FileCheck %s --implicit-check-not='long long'
// RUN: not test -e %t.k

// NARROW-DAG: refusals.c:[[#@LINE+1]]:{{[0-9]+}}: error: {{.*}}'long long' cannot be used
int widened(int x) { return (long long)x * x >> 20; }

// NARROW-DAG: error: 'big': {{.*}}'long long' cannot be used
long long big = 1;

// CHECK-DAG: 'optional'{{.*}} ACK cannot honour the attribute 'weak'
__attribute__((weak)) int optional;

// CHECK-DAG: ACK cannot honour the attribute 'constructor'
__attribute__((constructor)) void early(void) {}

// CHECK-DAG: 'aligned'{{.*}} ACK cannot align an object to 64 bytes
_Alignas(64) char aligned[4];
