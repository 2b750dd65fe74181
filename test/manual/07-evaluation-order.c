/* Arguments go from right to left, and the more complex operand of a commutative operator goes first.
   RUN: %old --run %s | FileCheck %s
   CHECK:      cba
   CHECK-NEXT: {{yz|zy}}x
*/
say(letter) { putchar(letter); return 1; }
three(a, b, c) { putchar('\n'); }
main() {
  int sum;
  three(say('a'), say('b'), say('c'));
  sum = say('x') + say('y') * say('z');
  return sum != 2;
}
