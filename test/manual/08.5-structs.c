/* Fields of any integer type fill a word from the left, or with -Vr from the right. Tags, members and variables
   have separate names.
   RUN: %old -mem22 --run %s | FileCheck %s --check-prefix=LEFT
   RUN: %old -mem22 -Vr --run %s | FileCheck %s --check-prefix=RIGHT
   RUN: not %old -mem22 -DWIDE -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=WIDE
   LEFT:  1f20 -1 4
   RIGHT: 02f1 -1 4
*/
union word {
  struct { unsigned first : 4; int second : 4; unsigned char third : 4; } fields;
  unsigned word;
} word;
struct { int most : 12, straddling : 8; } two;
#ifdef WIDE
/* WIDE: :[[@LINE+2]]:{{[0-9]+}}: error:
 */
struct { long wide : 17; } wide;
#endif
main() {
  word.fields.first = 1;
  word.fields.second = -1;
  word.fields.third = 2;
  printf("%04x %d %d\n", word.word, word.fields.second, sizeof two);
  return 0;
}
