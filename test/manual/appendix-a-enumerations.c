/* Enumerators count on from the last value; they and the tags share the names of variables.
   RUN: %old --run %s
   RUN: not %old -DCONSTANT -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=CONSTANT
   RUN: not %old -DTAG -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=TAG
   RUN: %cem -R -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=DISTINCT
*/
enum colour { red, green = 20, blue, };
enum { negative = -1, zero } anonymous;
enum colour colours[blue];
#ifdef CONSTANT
/* CONSTANT: :[[@LINE+2]]:{{[0-9]+}}: error:
 */
int green;
#endif
#ifdef TAG
/* TAG: :[[@LINE+2]]:{{[0-9]+}}: error:
 */
int colour;
#endif
main() {
  colours[0] = blue;
  /* DISTINCT: :[[@LINE+2]]:{{[0-9]+}}: warning: {{.*}}enum
   */
  return colours[0] * 2 != 42 || (int)red || (int)zero;
}
