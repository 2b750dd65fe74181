/* A constant has the first type of its list that holds it.
   RUN: %old -mem22 --run %s | FileCheck %s */
#define SHOW(x) printf("%d bytes %s\n", sizeof(x), (x) - (x) - 1 < 0 ? "signed" : "unsigned")
main() {
  SHOW(32767);      /* CHECK:      2 bytes signed */
  SHOW(32768);      /* CHECK-NEXT: 4 bytes signed */
  SHOW(2147483648); /* CHECK-NEXT: 4 bytes unsigned */
  SHOW(0x7fff);     /* CHECK-NEXT: 2 bytes signed */
  SHOW(0100000);    /* CHECK-NEXT: 2 bytes unsigned */
  SHOW(0x10000);    /* CHECK-NEXT: 4 bytes signed */
  SHOW(0x80000000); /* CHECK-NEXT: 4 bytes unsigned */
  SHOW(1l);         /* CHECK-NEXT: 4 bytes signed */
  SHOW(4000000000L); /* CHECK-NEXT: 4 bytes unsigned */
  return 0;
}
