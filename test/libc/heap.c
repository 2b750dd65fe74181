// Random requests never get overlapping or misaligned blocks, and freed memory is used again.
// RUN: %everywhere %s
#include "Inputs/check.h"

#include <stddef.h>
#include <stdint.h>
#include <unistd.h>

enum { Slots = 40 };

static unsigned char* blocks[Slots];
static size_t sizes[Slots];

static void verify(int slot, size_t size) {
  CHECK_THAT(size == 0 || (blocks[slot][0] == slot && memcmp(blocks[slot], blocks[slot] + 1, size - 1) == 0));
}

static void change(int slot) {
  const size_t size = 1 + rand() % (rand() % 8 ? 60 : 1500);
  const size_t alignment = rand() % 9 ? _Alignof(max_align_t) : 64;
  verify(slot, sizes[slot]);
  if (alignment != 64 && rand() % 2) {
    blocks[slot] = realloc(blocks[slot], size);
    verify(slot, size < sizes[slot] ? size : sizes[slot]);
  } else {
    free(blocks[slot]);
    blocks[slot] = alignment == 64 ? aligned_alloc(alignment, size) : malloc(size);
  }
  CHECK_THAT(blocks[slot] && (uintptr_t)blocks[slot] % alignment == 0);
  memset(blocks[slot], slot, sizes[slot] = size);
}

int main(void) {
  for (int round = 0; round < 10000 && !failures; ++round) {
    change(rand() % Slots);
#ifdef __cem__
    if (round == 100) sbrk(7);
#endif
  }
  for (int slot = 0; slot < Slots; ++slot) free(blocks[slot]);

  char* const large = calloc(100, 300);
  CHECK_THAT(large && !large[0] && !memcmp(large, large + 1, 29999));
  CHECK_ERROR(!malloc(SIZE_MAX), ENOMEM);
  CHECK_ERROR(!calloc(SIZE_MAX / 2 + 2, 2), ENOMEM);
  CHECK_ERROR(!realloc(large, SIZE_MAX - 1), ENOMEM);
  free(large);
  free(NULL);
  return failures;
}
