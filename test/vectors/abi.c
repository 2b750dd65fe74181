// Vectors cross calls to and from GCC's code.
// REQUIRES: llvm, gcc
// RUN: gcc -Wno-psabi -c -DCALLEE %s -o %t.o && %cem-cc %s %t.o -o %t && %t
// RUN: %cem-cc -c -DCALLEE %s -o %t.o && gcc -Wno-psabi %s %t.o -o %t && %t
#include <stdarg.h>

typedef char four __attribute__((vector_size(4)));
typedef short eight __attribute__((vector_size(8)));
typedef float sixteen __attribute__((vector_size(16)));
typedef int wide __attribute__((vector_size(32)));
struct wrapped {
  sixteen only;
};
struct mixed {
  eight lanes;
  long number;
};
union overlaid {
  sixteen lanes;
  long number;
};

wide gather(four a, eight b, sixteen c, wide d, struct wrapped e, struct mixed f, union overlaid g);
sixteen total(int count, ...);

#ifdef CALLEE
wide gather(four a, eight b, sixteen c, wide d, struct wrapped e, struct mixed f, union overlaid g) {
  return (wide){a[3], b[3], c[3], d[7], e.only[3], f.lanes[3], f.number, g.lanes[3]};
}

sixteen total(int count, ...) {
  va_list list;
  va_start(list, count);
  sixteen sum = {0};
  while (count-- > 0) sum += va_arg(list, sixteen);
  va_end(list);
  return sum;
}
#else
int main(void) {
  wide got = gather((four){0, 0, 0, 1}, (eight){0, 0, 0, 2}, (sixteen){0, 0, 0, 3}, (wide){0, 0, 0, 0, 0, 0, 0, 4},
                    (struct wrapped){{0, 0, 0, 5}}, (struct mixed){{0, 0, 0, 6}, 7}, (union overlaid){{0, 0, 0, 8}});
  for (int lane = 0; lane < 8; ++lane) {
    if (got[lane] != lane + 1) return 1;
  }
  sixteen v = {1, 2, 3, 4};
  return total(10, v, v, v, v, v, v, v, v, v, v)[3] != 40;
}
#endif
