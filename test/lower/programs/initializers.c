// Designators, elided braces and later values that replace earlier ones.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>
#include <stddef.h>
#include <string.h>

struct inner { int a, b; };
struct outer { struct inner first; char name[4]; union { long number; struct inner pair; }; int rest[3]; };
static int calls;

#define CHECK(storage) { \
  storage struct outer elided = {1, 2, "abc", 3, 4, 5}; \
  assert(elided.first.b == 2 && elided.name[2] == 'c' && elided.number == 3 && elided.rest[1] == 5 && !elided.rest[2]); \
  storage struct outer replaced = {{1, 2}, "abc", .first = {7}, .name[1] = 'x', .number = -1, .pair.b = 8, 9}; \
  assert(replaced.first.a == 7 && !replaced.first.b && !strcmp(replaced.name, "axc")); \
  assert(!replaced.pair.a && replaced.pair.b == 8 && replaced.rest[0] == 9); \
  storage struct inner ranges[] = {[3].a = 4, [0 ... 3].b = 1, [1] = {2}}; \
  assert(sizeof ranges == 4 * sizeof *ranges && ranges[3].a == 4 && ranges[2].b == 1 && !ranges[1].b); \
  storage struct outer literal = {(struct inner){5, 6}, {"hi"}}; \
  storage wchar_t wide[] = L"a\u00e9"; \
  storage char bytes[] = u8"\u00e9" "\0z"; \
  assert(literal.first.b == 6 && literal.name[1] == 'i' && wide[1] == 0xE9 && sizeof bytes == 5 && bytes[3] == 'z'); }

static struct { int size; short items[]; } flexible = {2, {3, 4}};
static const int known = 6;
static struct { void *self; int *element; char *text; int derived; } linked = {&linked, &((int[]){1, 2})[1], "abc" + 1, known * 7};

int main(void) {
  CHECK(static)
  CHECK(auto)
  int once[] = {[0 ... 2] = ++calls};
  assert(calls == 1 && once[0] == 1 && once[2] == 1 && flexible.items[1] == 4);
  assert(linked.self == &linked && *linked.element == 2 && *linked.text == 'b' && linked.derived == 42);
  for (int pass = 0; pass < 2; ++pass) assert((int[2]){pass}[1]++ == 0);
}
