// Where signed overflow is defined, arithmetic uses the instructions that wrap.
// RUN: %cem -mhost %s -o - | FileCheck %s --check-prefixes=CHECK,UNDEFINED
// RUN: %cem -mhost -fwrapv %s -o - | FileCheck %s --check-prefixes=CHECK,DEFINED
// CHECK-LABEL: pro $marked
// CHECK:       adu 4
__attribute__((optimize("-fwrapv"))) int marked(int value) { return value + 1; }
// CHECK-LABEL: pro $plain
// UNDEFINED:   adi 4
// DEFINED:     adu 4
int plain(int value) { return value + 1; }
