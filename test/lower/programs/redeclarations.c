// Functions whose declarations and definition differ in ways that GNU C allows.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>

inline __attribute__((always_inline)) int later(void);
inline __attribute__((always_inline)) int exported(void);
static int early(void) { return later() + exported(); }
inline __attribute__((always_inline)) int later(void) { return 3; }
extern inline __attribute__((always_inline)) int exported(void) { return 4; }

typedef union { int *number; char *text; } either __attribute__((transparent_union));
int first(either);
int first(int *number) { return *number; }

static int width(int count, char (*row)[(int){count}]) { return sizeof *row; }

int main(void) {
  int five = 5;
  assert(early() == 7 && first(&five) == 5 && width(3, 0) == 3);
  return 0;
}
