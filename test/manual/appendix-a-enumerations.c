/* Enumerators count on from the last value; they and the tags share the names of variables.
   RUN: %old --run %s
   RUN: not %old -DCONSTANT -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=CONSTANT
   RUN: not %old -DTAG -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=TAG
   RUN: %cem -R -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=DISTINCT */
enum colour { red, green = 20, blue, };
enum { negative = -1, zero } anonymous;
enum colour colours[blue];
#ifdef CONSTANT
int green; /* CONSTANT: :[[@LINE]]:{{[0-9]+}}: error: */
#endif
#ifdef TAG
int colour; /* TAG: :[[@LINE]]:{{[0-9]+}}: error: */
#endif
main() {
  colours[0] = blue;
  return colours[0] * 2 != 42 || (int)red || (int)zero; /* DISTINCT: :[[@LINE]]:{{[0-9]+}}: warning: {{.*}}enum */
}
