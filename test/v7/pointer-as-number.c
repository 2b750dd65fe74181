/* The operators for integers take a pointer as well.
   RUN: %status 7 %v7 --run %s 2>&1 | FileCheck %s
   CHECK: warning: '|' takes a pointer as a number
*/
main() {
  int *word = (int *)6, bits = 1;
  bits |= word;
  word =& ~2;
  return bits + (word >> 3) + (word != (int *)4);
}
