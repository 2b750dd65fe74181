/* The original could not fold floating arithmetic. cem does, in the target's format.
   RUN: %old --run %s | FileCheck %s
   RUN: %old -Vd4.4 --run %s | FileCheck %s --check-prefix=SINGLE
   CHECK:  0.333333333333
   SINGLE: 0.333333343267
*/
double third = 1.0 / 3;
main() { printf("%.12f\n", third); return 0; }
