#include <errno.h>
#include <stdlib.h>

#include "../internal.h"

#ifdef __CEM_V7__
// V7's free only marks a block. So its programs read blocks that they have freed, free them twice, and hand
// them to realloc to compact the heap. Here a freed block waits untouched until the next allocation, and the
// last few until others take their places or memory runs out.
enum { MostWaiting = 64, KeptOverAllocation = 4 };
static void* waiting[MostWaiting];
static int waitingCount;

static void forget(void* block) {
  int kept = 0;
  for (int index = 0; index < waitingCount; ++index) {
    if (waiting[index] != block) waiting[kept++] = waiting[index];
  }
  waitingCount = kept;
}

static void releaseAllBut(int kept) {
  const int released = waitingCount - kept;
  if (released <= 0) return;
  for (int index = 0; index < released; ++index) __release(waiting[index]);
  moveBytes(waiting, waiting + released, kept * sizeof *waiting);
  waitingCount = kept;
}

static void* resizeOrAllocate(void* block, size_t size) {
  forget(block);
  releaseAllBut(KeptOverAllocation);
  void* const result = block ? __resize(block, size) : __allocate(size);
  if (result) return result;
  releaseAllBut(0);
  return block ? __resize(block, size) : __allocate(size);
}

void* malloc(size_t size) { return resizeOrAllocate(NULL, size); }
void* realloc(void* block, size_t size) { return resizeOrAllocate(block, size); }

void free(void* block) {
  if (!block) return;
#ifndef __CEM_CHECK__
  if (!__isAllocated(block)) return;
#endif
  forget(block);
  releaseAllBut(MostWaiting - 1);
  waiting[waitingCount++] = block;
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
