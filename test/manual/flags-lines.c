/* -p tracks the place in the source with fil and lin.
   RUN: %old -p %s -o - | FileCheck %s
   RUN: %old %s -o - | FileCheck %s --check-prefix=NONE
   NONE-NOT: {{ (fil|lin) }}
*/
main() {
  /* CHECK: {{ fil }}
     CHECK: lin [[@LINE+2]]
  */
  return work();
}
