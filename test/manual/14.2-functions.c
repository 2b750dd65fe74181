/* Calling a pointer calls its function; the C of 1978 needs the star.
   RUN: %old -Werror --run %s
   RUN: %cem -R -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=warning:
*/
seven() { return 7; }
int (*pointer)() = seven;
main() {
  if ((*pointer)() != 7) return 1;
  /* CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning:
   */
  return pointer() != 7;
}
