// qsort is a merge sort, which needs few comparisons and keeps equal elements in order. Without room for a
// copy of the array it is a heap sort.
#include <stdint.h>
#include <stdlib.h>

#include "../internal.h"

typedef int (*Comparison)(const void*, const void*);

typedef struct {
  size_t size;
  Comparison compare;
  char* scratch;
  _Bool isFewWords;  ///< Elements are so small and so aligned that a loop copies them fastest.
} Sorting;

enum { FewWords = 4, LocalScratch = 256 };

static void copyElement(const Sorting* sorting, char* to, const char* from) {
  if (!sorting->isFewWords) {
    moveBytes(to, from, sorting->size);
    return;
  }
  for (size_t offset = 0; offset < sorting->size; offset += sizeof(int))
    *(int*)(to + offset) = *(const int*)(from + offset);
}

static void mergeSort(const Sorting* sorting, char* base, size_t count) {
  const size_t size = sorting->size;
  char* const middle = base + count / 2 * size;
  char* const end = base + count * size;
  if (count / 2 > 1) mergeSort(sorting, base, count / 2);
  if (count - count / 2 > 1) mergeSort(sorting, middle, count - count / 2);

  char* left = base;
  char* right = middle;
  char* merged = sorting->scratch;
  for (; left != middle && right != end; merged += size) {
    if (sorting->compare(left, right) <= 0) {
      copyElement(sorting, merged, left);
      left += size;
    } else {
      copyElement(sorting, merged, right);
      right += size;
    }
  }
  // What remains on the right is in its place already.
  const size_t mergedSize = (uintptr_t)merged - (uintptr_t)sorting->scratch;
  if (left != middle) moveBytes(base + mergedSize, left, (uintptr_t)middle - (uintptr_t)left);
  moveBytes(base, sorting->scratch, mergedSize);
}

static void swapElements(char* left, char* right, size_t size) {
  while (size-- > 0) {
    const char byte = *left;
    *left++ = *right;
    *right++ = byte;
  }
}

static void siftDown(const Sorting* sorting, char* base, size_t parent, size_t count) {
  const size_t size = sorting->size;
  while (parent < count / 2) {
    size_t child = 2 * parent + 1;
    if (child + 1 < count && sorting->compare(base + child * size, base + (child + 1) * size) < 0) ++child;
    if (sorting->compare(base + parent * size, base + child * size) >= 0) return;
    swapElements(base + parent * size, base + child * size, size);
    parent = child;
  }
}

static void heapSort(const Sorting* sorting, char* base, size_t count) {
  for (size_t parent = count / 2; parent > 0; --parent) siftDown(sorting, base, parent - 1, count);
  while (--count > 0) {
    swapElements(base, base + count * sorting->size, sorting->size);
    siftDown(sorting, base, 0, count);
  }
}

void qsort(void* base, size_t count, size_t size, Comparison compare) {
  if (count < 2 || size == 0) return;
  int local[LocalScratch / sizeof(int)];
  const int error = errno;
  const Sorting sorting = {
      .size = size,
      .compare = compare,
      .scratch = count * size <= sizeof local ? (char*)local : __allocate(count * size),
      .isFewWords = size <= FewWords * sizeof(int) && ((uintptr_t)base | size) % sizeof(int) == 0};
  errno = error;
  (sorting.scratch ? mergeSort : heapSort)(&sorting, base, count);
  if (sorting.scratch && sorting.scratch != (char*)local) __release(sorting.scratch);
}

void* bsearch(const void* key, const void* base, size_t count, size_t size, Comparison compare) {
  size_t low = 0;
  while (low < count) {
    const size_t middle = low + (count - low) / 2;
    char* const element = (char*)base + middle * size;
    const int order = compare(key, element);
    if (order == 0) return element;
    if (order < 0) {
      count = middle;
    } else {
      low = middle + 1;
    }
  }
  return NULL;
}
