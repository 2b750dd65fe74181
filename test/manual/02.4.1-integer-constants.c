/* A constant has the first type of its list that holds it.
   RUN: %old -mem22 --run %s | FileCheck %s
   CHECK:      32767: 2 bytes signed
   CHECK-NEXT: 32768: 4 bytes signed
   CHECK-NEXT: 2147483648: 4 bytes unsigned
   CHECK-NEXT: 0x7fff: 2 bytes signed
   CHECK-NEXT: 0100000: 2 bytes unsigned
   CHECK-NEXT: 0x10000: 4 bytes signed
   CHECK-NEXT: 0x80000000: 4 bytes unsigned
   CHECK-NEXT: 1l: 4 bytes signed
   CHECK-NEXT: 4000000000L: 4 bytes unsigned
*/
#define SHOW(x) printf("x: %d bytes %s\n", sizeof(x), (x) - (x) - 1 < 0 ? "signed" : "unsigned")
main() {
  SHOW(32767); SHOW(32768); SHOW(2147483648);
  SHOW(0x7fff); SHOW(0100000); SHOW(0x10000); SHOW(0x80000000);
  SHOW(1l); SHOW(4000000000L);
  return 0;
}
