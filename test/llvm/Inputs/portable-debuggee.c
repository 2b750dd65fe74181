#include <stdlib.h>

struct node {
  int value;
  struct node* next;
  const char* name;
};
static int numbers[3] = {1, -2, 3};

static int twice(int n) { return 2 * n; }

static int walk(struct node* list, int* cursor, int (*change)(int)) {
  long total = list->value;
  total += change(21);
  return total / (*cursor - 1);
}

int main(int count, char** words) {
  struct node last = {2, 0, "last"}, first = {1, &last, "first"};
  if (count == 2) abort();
  return walk(count == 3 ? 0 : &first, numbers, twice);
}
