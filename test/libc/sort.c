// RUN: %everywhere %s
#include "Inputs/check.h"

typedef struct {
  short key, order;
  char padding[3];
} Item;

static int compareItems(const void* left, const void* right) { return ((Item*)left)->key - ((Item*)right)->key; }
static int compareInts(const void* left, const void* right) { return *(int*)left - *(int*)right; }

int main(void) {
  static Item items[300];
  for (int count = 0; count <= 300; count += count < 10 ? 1 : 145) {
    for (int index = 0; index < count; ++index) items[index] = (Item){rand() % 20, index};
    qsort(items, count, sizeof *items, compareItems);
    for (int index = 1; index < count; ++index) {
      const int order = compareItems(&items[index - 1], &items[index]);
      CHECK_THAT(order < 0 || (order == 0 && items[index - 1].order < items[index].order));
    }
  }

  int numbers[] = {9, 1, 7, 3, 5};
  qsort(numbers, 5, sizeof(int), compareInts);
  for (int key = 0; key <= 10; ++key)
    CHECK_THAT(bsearch(&key, numbers, 5, sizeof(int), compareInts) == (key % 2 ? numbers + key / 2 : NULL));
  return failures;
}
