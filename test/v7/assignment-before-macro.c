/* An operator that starts a macro does not join the `=` before it, but one within the macro does.
   RUN: %v7 --run %s | grep -x -- '-1 7 8'
*/
#define NONE -1
#define AT(p) *p
#define STEP(x) x =+ 1

main() {
  int a = 5, b = 3, c = 7;
  a=NONE;
  b=AT(&c);
  STEP(c);
  printf("%d %d %d\n", a, b, c);
  return 0;
}
