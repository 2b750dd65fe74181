/* Up to sizeof(int) signed characters make a number in base 256, the first being the most significant.
   RUN: %old -mem44 --run %s
   RUN: %old -mem22 -fsyntax-only %s 2>&1 | FileCheck %s
*/
main() {
  if ('\377' != -1 || 'ab' != 'a' * 256 + 'b' || 'a\377' != 'a' * 256 - 1) return 1;
  /* CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning: {{.*}}long
   */
  return 'abcd' != 0x61626364;
}
