// Under -funsigned-bitfields a field is signed only if it, or its typedef, says so.
// RUN: %run -mavr -funsigned-bitfields %s | FileCheck %s
// RUN: %if gcc %{ gcc -funsigned-bitfields %s -o %t && %t | FileCheck %s %}
// CHECK: 3 -1 3 -1 -1 -1 3
#include <stdint.h>
#include <stdio.h>
typedef int plain;
typedef signed int spelled;
typedef spelled again;
struct {
  int a : 2;
  signed b : 2;
  plain c : 2;
  again d : 2;
  int16_t e : 2;
  enum { NEGATIVE = -1 } f : 2;
  char g : 2;
} all = {-1, -1, -1, -1, -1, NEGATIVE, -1};
int main(void) { printf("%d %d %d %d %d %d %d\n", all.a, all.b, all.c, all.d, all.e, all.f, all.g); }
