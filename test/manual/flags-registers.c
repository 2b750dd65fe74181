/* -n leaves out the messages that offer variables for registers.
   RUN: %old %s -o - | FileCheck %s
   RUN: %old -n %s -o - | FileCheck %s --check-prefix=NONE
   CHECK:    mes 3,-4,4
   NONE-NOT: mes 3,{{-?[0-9]}}
*/
main() { register int count = 0; return count; }
