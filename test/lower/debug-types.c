// A debugger learns a typedef's name, and the type under it.
// RUN: %cem -mhost -g %s -o - | FileCheck %s
// CHECK: mes 112,"total",[[COUNT:[0-9]+]],
// CHECK: mes 110,[[COUNT]],"typedef","count",8,[[LONG:[0-9]+]]
// CHECK: mes 110,[[LONG]],"unsigned","unsigned long",8,0
typedef unsigned long count;
count total = 1;
