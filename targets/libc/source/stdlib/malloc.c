#include <errno.h>
#include <stdlib.h>

#include "../internal.h"

#ifdef __CEM_V7__
// V7 lets realloc take a block that has just been freed, and its programs do that to compact the heap. So the
// last few blocks stay as they are until others take their places or memory runs out.
static void* lastFreed[4];

static void forget(void* block) {
  for (size_t index = 0; index < countOf(lastFreed); ++index) {
    if (lastFreed[index] == block) lastFreed[index] = NULL;
  }
}

static void releaseLater(void* block) {
  forget(block);
  if (lastFreed[0]) __release(lastFreed[0]);
  moveBytes(lastFreed, lastFreed + 1, sizeof lastFreed - sizeof block);
  lastFreed[countOf(lastFreed) - 1] = block;
}

static void* resizeOrAllocate(void* block, size_t size) {
  forget(block);
  void* const result = block ? __resize(block, size) : __allocate(size);
  if (result) return result;
  for (size_t count = countOf(lastFreed); count > 0; --count) releaseLater(NULL);
  return block ? __resize(block, size) : __allocate(size);
}

void* malloc(size_t size) { return resizeOrAllocate(NULL, size); }
void* realloc(void* block, size_t size) { return resizeOrAllocate(block, size); }

void free(void* block) {
  if (block) releaseLater(block);
}
#else
void* malloc(size_t size) { return __allocate(size); }

void free(void* block) {
  if (block) __release(block);
}

void* realloc(void* block, size_t size) {
  if (!block) return __allocate(size);
  if (size == 0) return __release(block), NULL;
  return __resize(block, size);
}
#endif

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
