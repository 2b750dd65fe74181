// The compile pass learns the platform, and so its byte order, from the preprocessor's last line.
// RUN: %cem-ack -D__linux68k -D_EM_WSIZE=4 %s > %t.i
// RUN: %cem-ack -Vw4.4i4.4p4.4 -Vrq8.4 -L %t.i %t.k && %cem %t.k -o - | FileCheck %s

// CHECK: con 9U1,1U1,2U1,3U1,4U1
struct __attribute__((packed)) {
  unsigned char tag;
  unsigned value;
} misaligned = {9, 0x01020304};
