#include <errno.h>
#include <stdlib.h>

#include "../internal.h"

void* malloc(size_t size) { return __allocate(size); }

void free(void* block) {
  if (block) __release(block);
}

void* realloc(void* block, size_t size) {
  if (!block) return __allocate(size);
  if (size == 0) return __release(block), NULL;
  return __resize(block, size);
}

static _Bool isPowerOfTwo(size_t number) { return number != 0 && (number & (number - 1)) == 0; }

static void* allocateAligned(size_t alignment, size_t size) {
  return __allocateAligned(size, alignment < __BIGGEST_ALIGNMENT__ ? __BIGGEST_ALIGNMENT__ : alignment);
}

void* aligned_alloc(size_t alignment, size_t size) {
  if (!isPowerOfTwo(alignment)) return errno = EINVAL, NULL;
  return allocateAligned(alignment, size);
}

int posix_memalign(void** result, size_t alignment, size_t size) {
  if (!isPowerOfTwo(alignment) || alignment < sizeof(void*)) return EINVAL;
  void* const block = allocateAligned(alignment, size);
  if (!block) return ENOMEM;
  *result = block;
  return 0;
}
