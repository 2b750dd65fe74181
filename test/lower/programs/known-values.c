// What GNU C lets a static initialiser use: `const` objects, library functions, and shifts by any count.
// RUN: %cem -mem22 -w --verify --run %s
#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct colour { char name[4]; int level; unsigned dim : 3; int *where; };
static int cell[2];
static const char *const title = "title";
static int *const first = cell;
static const struct colour red = {"red", 7, 5, &cell[1]};
static const struct { long id; struct colour inner; int unset; } boxed = {1, {"box", 9}};
static const short primes[4] = {2, 3, 5};

const char *titles[] = {title, title + 2};
int *second = first + 1;
struct colour palette[] = {red, boxed.inner};
int parts[] = {red.level, red.name[1], red.dim, boxed.unset, primes[2], primes[3], title[1]};
size_t length = strlen(title + 1);
int size = abs(-3);
double root = sqrt(6.25), pi = 4 * atan(1.0);
#if __SIZEOF_SIZE_T__ == __SIZEOF_POINTER__
size_t offset = (size_t)&boxed.inner - (size_t)&boxed;
#else
size_t offset = (const char *)&boxed.inner - (const char *)&boxed;
#endif
enum { gone = 1 << 100, sign = -8 >> 100 };

int main(void) {
  const int three = 3;
  static int six = 2 * three;
  assert(!strcmp(titles[0], "title") && titles[1][0] == 't' && titles[1][1] == 'l' && second == &cell[1]);
  assert(!strcmp(palette[0].name, "red") && palette[0].dim == 5 && palette[0].where == second);
  assert(palette[1].level == 9 && !palette[1].where);
  assert(!memcmp(parts, (int[]){7, 'e', 5, 0, 5, 0, 'i'}, sizeof parts));
  assert(length == 4 && size == 3 && root == 2.5 && pi > 3.1415 && pi < 3.1416);
  assert((const char *)&boxed + offset == (const char *)&boxed.inner);
  assert(gone == 0 && sign == -1 && six == 6);
  return 0;
}
