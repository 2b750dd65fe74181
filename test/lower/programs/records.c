// Records of any size and alignment are copied, passed and returned whole.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>
#include <string.h>

#define RECORD(size) \
  typedef struct { char bytes[size]; } r##size; \
  static r##size last##size(int before, r##size value, int after) { value.bytes[size - 1] += before + after; return value; }
RECORD(1) RECORD(2) RECORD(3) RECORD(8) RECORD(13) RECORD(100)
#define CHECK(size) { \
  struct { char before; r##size value; char after; } held = {1, {{0}}, 2}; \
  r##size source; \
  memset(&source, 5, size); \
  held.value = held.before ? last##size(1, source, 2) : source; \
  assert(held.before == 1 && held.after == 2 && held.value.bytes[size - 1] == 8 && source.bytes[size - 1] == 5); \
  assert(last##size(1, source = held.value, 1).bytes[size - 1] == 10); }

struct __attribute__((packed)) packed { char lead; long number; double real; int *pointer; short list[2]; struct { int a, b; } inner; };
static int target;
static struct packed fixed = {1, -70000, 2.5, &target, {3, 4}, {5, 6}};
struct empty {};
static struct empty pass(struct empty value, int after) { target = after; return value; }

int main(void) {
  CHECK(1) CHECK(2) CHECK(3) CHECK(8) CHECK(13) CHECK(100)
  struct packed copies[2] = {fixed, {.number = target + 1}}, *p = copies;
  p->number += copies[1].number;
  p->list[target + 1]++;
  copies[1].inner = p->inner;
  assert(p->number == -69999 && p->real == 2.5 && p->pointer == &target && p->list[1] == 5 && copies[1].inner.b == 6);
  pass(pass((struct empty){}, 1), 7);
  assert(target == 7);
}
