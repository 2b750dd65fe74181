// utils/ack-sizes reports cycles beside bytes, and ack-emulator counts them as Intel's tables do.
// REQUIRES: ack-emulator
// RUN: %root/utils/ack-sizes -m pc86 -m cpm --cycles --cem-ack %cem-ack --emulator %ack-emulator %s | FileCheck %s
// CHECK: cycles {{[0-9]+ [0-9]+}}
// CHECK: cycles {{[0-9]+ [0-9]+}}

// mvi b,3 (7); three times dcr b (5) and jnz (10); ret (10).
// RUN: printf '\006\003\005\302\002\001\311' > %t.com && %ack-emulator --cycles cpm %t.com 2>&1 | grep '^62 cycles'
// From the boot sector to: mov cx,3 (4); loop, taken twice (17) and not (5); jmp back to an endless loop (15).
// RUN: %python -c "open('%t.img', 'wb').write(bytes.fromhex('0000000000 e9f801 ebfe').ljust(512) + bytes.fromhex('b90300 e2fe e900fe'))"
// RUN: %ack-emulator --cycles pc86 %t.img > %t.count 2>&1 || true
// RUN: grep '^58 cycles' %t.count
int main(void) { return 0; }
