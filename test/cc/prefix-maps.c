// No output records the folder that a prefix map names.
// RUN: %cem-cc -g -ffile-prefix-map=%S=/elsewhere -fdebug-prefix-map=/=/ -ffile-prefix-map=%root=/top -S %s -o %t.s
// RUN: FileCheck %s < %t.s
// RUN: not grep %S/prefix %t.s
// CHECK: .asciz "/top/test/cc/prefix-maps.c"
const char* name(int which) { return which ? __FILE__ : __builtin_FILE(); }
