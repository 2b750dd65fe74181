// Correct uses of pointers that a checker of bounds and lifetimes could take for faults.
// RUN: %cem -mem22 --run --check=leak %s
// RUN: %cem -mem24 --run --check=leak %s
// RUN: %cem -mem48 -O --run --check=leak %s
// RUN: %cem -mavr --run --check=leak %s
// RUN: %cem -mlinux68k --run --check=leak %s
#include <assert.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Node {
  char name[4];
  int value;
  char tag[4];
};

static void* keptAsPointer;
static uintptr_t keptAsInteger;

static void containers(void) {
  struct Node node = {"abc", 7, "xyz"};
  char *first = node.name, *last = node.tag;
  assert(((struct Node*)first)->value == 7);
  assert(((struct Node*)(last - offsetof(struct Node, tag)))->value == 7);
  memset(&node.name, 0, sizeof node);
}

static void openEnded(void) {
  struct {
    int length;
    char text[1];
  }* old = malloc(sizeof *old + 8);
  strcpy(old->text, "eight...");
  assert(old->text[7] == '.');
  free(old);
}

static void disguises(void) {
  char one[2] = "a", other[8] = "bcdefgh";
  union {
    char* pointer;
    uintptr_t number;
  } cell = {one};
  cell.number = (uintptr_t)other + 1;
  assert(cell.pointer[5] == 'h');

  char *target = one, *source = other;
  for (size_t byte = 0; byte < sizeof target; ++byte) ((char*)&target)[byte] = ((char*)&source)[byte];
  assert(target[6] == 'h');
  keptAsPointer = (char*)malloc(8) + 4;
  keptAsInteger = (uintptr_t)malloc(8);
}

static size_t lengths(int count, ...) {
  char room[count + 1];
  va_list list;
  va_start(list, count);
  size_t total = 0;
  while (count-- > 0) total += strlen(va_arg(list, char*)) + snprintf(room, 1, "%s", "");
  va_end(list);
  return total;
}

struct Tiny {
  char byte;
};

static int byteOf(struct Tiny tiny) { return tiny.byte; }

static void paddedArgument(void) {
  struct Tiny only[1] = {{3}};
  assert(byteOf(only[0]) == 3);
}

static jmp_buf escape;

static void jumpAway(int depth) {
  char unset[16];
  keptAsPointer = unset;
  depth == 0 ? longjmp(escape, 1) : jumpAway(depth - 1);
}

static void blocks(int choice) {
  int* pointer = NULL;
  switch (choice) {
    int skipped[2];
    case 0: *(pointer = skipped) = 1; assert(*pointer == 1);
  }
  {
    int passes = 0;
  again:;
    int kept = 5;
    if (passes++ == 0) {
      pointer = &kept;
      goto again;
    }
    assert(*pointer == 5);
  }
}

int main(void) {
  containers();
  openEnded();
  paddedArgument();
  if (!setjmp(escape)) jumpAway(3);
  assert(lengths(2, "ab", "cde") == 5);
  blocks(0);
  disguises();
  return 0;
}
