/* Structs are passed and returned by value.
   RUN: %old -mem22 --run %s
*/
struct box { char name[5]; long size; };

struct box doubled(box) struct box box; {
  box.size *= 2;
  return box;
}

main() {
  static struct box small = {"box", 50000};
  struct box large;
  large = doubled(doubled(small));
  return !(small.size == 50000 && large.size == 200000 && large.name[2] == 'x');
}
