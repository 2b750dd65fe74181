/* The forms of the grammar that ISO C dropped or never had, which the default dialect takes too.
   RUN: %old --run %s
   RUN: %cem --run %s
*/
int;
untyped;
*pointer, table[] {1, 2, 3,};
int five 5;
long static unsigned mixed = 1;
struct unfinished { int first; unsigned : 3; int last } record = {1, 2};
int typedef number;

add(left, right) register right; {
  if (!left) return;
  return left + right;
}

main() {
  register count 0;
  int (*(*functions)[2])() = (int (*(*)[2])())0;
again:
  count + = 4; count - = 1; count * = 4; count / = 2; count % = 7;
  count << = 3; count >> = 1; count & = 30; count ^ = 1; count | = 2;
  do ; while (0);
  for (;;) break;
  if (count != 27) goto again;
  return add(five, table[2]) + record.last + sizeof(number *) != 10 + sizeof functions;
}
