#include <unistd.h>

#include "fault.h"

struct Pair {
  char set;
  long unset;
};

FAULT(branch, "uninitialized", "An uninitialised local decides a branch") {
  int local;
  if (zero) local = 1;
  if (local) sink = 1;
}

FAULT(heap, "uninitialized", "So does a byte from `malloc`") {
  if (*(char*)hidden(malloc(8))) sink = 1;
}

FAULT(grown, "uninitialized", "So does a byte that `realloc` has added") {
  if (((char*)hidden(realloc(calloc(8, 1), 16)))[eight]) sink = 1;
}

FAULT(element, "uninitialized", "So does an element of a variable array") {
  char array[eight];
  if (array[one]) sink = 1;
}

FAULT(choice, "uninitialized", "So does the value of a `switch`") {
  int local;
  switch (*(int*)hidden(&local)) {
    case 1: sink = 2; break;
    case 2: sink = 7; break;
    case 3: sink = 1; break;
    case 4: sink = 8; break;
    case 5: sink = 2; break;
  }
}

static double half(double value) { return value / 2; }

FAULT(computed, "uninitialized", "So does a number computed from one, through calls") {
  int array[2];
  if (half(array[one] + 1) > 3) sink = 1;
}

FAULT(copy, "uninitialized", "So does a member of a copy of a half-filled struct") {
  struct Pair pair, other;
  pair.set = 1;
  other = pair;
  if (other.unset) sink = 1;
}

FAULT(field, "uninitialized", "So does a bit-field beside one that was set") {
  struct {
    unsigned set : 1, unset : 1;
  } bits;
  bits.set = 1;
  if (bits.unset) sink = 1;
}

FAULT(stale, "uninitialized", "So does a local that only an earlier pass had set") {
  for (int round = 0; round < 2; ++round) {
    int local;
    if (round == 0) local = 1;
    if (local) sink = 1;
  }
}

static int sign(int value) {
  if (value > 0) return 1;
}

FAULT(missing, "uninitialized", "So does the result of a function that fell off its end") {
  if (sign(zero)) sink = 1;
}

static struct Pair pairOf(int isKnown) {
  if (isKnown) return (struct Pair){1, 2};
}

FAULT(missingRecord, "uninitialized", "So does a struct that a function failed to return") {
  if (pairOf(zero).set) sink = 1;
}

FAULT(subscript, "uninitialized", "An uninitialised index") {
  static char table[256];
  unsigned char index;
  sink = table[*(unsigned char*)hidden(&index)];
}

FAULT(pointer, "uninitialized", "An uninitialised pointer") {
  int* pointers[2];
  sink = *pointers[one];
}

FAULT(printed, "uninitialized", "`printf` of an uninitialised value") {
  int array[2];
  printf("%d\n", array[one]);
}

FAULT(written, "uninitialized", "`write` of a struct's padding") {
  struct Pair pair;
  pair.set = pair.unset = 1;
  sink = write(STDOUT_FILENO, &pair, sizeof pair);
}

FAULT(compared, "uninitialized", "`memcmp` of uninitialised bytes") {
  if (memcmp(hidden(malloc(8)), "eight...", eight) == 0) sink = 1;
}

FAULT(measured, "uninitialized", "`strlen` of a string that was never ended") { sink = strlen(memcpy(hidden(malloc(8)), "ab", 2)); }
