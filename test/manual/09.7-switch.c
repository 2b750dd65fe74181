/* A switch takes any integer; -R warns of a long.
   RUN: %old -Werror -mem22 --run %s
   RUN: %cem -R -mem22 -fsyntax-only %s 2>&1 | FileCheck %s
   RUN: not %old -DREAL -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=REAL
*/
main() {
  long wide = 65536;
#ifdef REAL
  /* REAL: :[[@LINE+2]]:{{[0-9]+}}: error:
   */
  switch (1.5) {}
#endif
  /* CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning: {{.*}}long
   */
  switch (wide) {
    case 0: return 1;
    case 65536: return 0;
  }
  return 2;
}
