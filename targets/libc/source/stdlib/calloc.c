// These call malloc and free by name, so they also serve a program that brings its own.
#include <errno.h>
#include <stdlib.h>

#include "../internal.h"

void* calloc(size_t count, size_t size) {
  if (size != 0 && count > (size_t)-1 / size) return errno = ENOMEM, NULL;
  void* const block = malloc(count * size);
  if (block) fillBytes(block, 0, count * size);
  return block;
}

void cfree(void* block) { free(block); }
