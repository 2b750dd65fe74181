// ACK's back ends read each float as the value that it has in C. The bits are those of IEEE 754.
// REQUIRES: ack
// RUN: %ack -O -Rcpp=%cem-ack -Rcem=%cem-ack -mlinux386 -c.s %s -o %t.s && FileCheck %s < %t.s

// CHECK: .data1 {{0+,0+,0+,0+,0+,0+,0360,0103}}
double twoToThe64 = 0x1p64;
