// The heap: chunks that carry their size, merge with their free neighbours, and wait in bins by size.
//
//   in use:  | size, flags | the program's block ...                  |
//   free:    | size, flags | next | previous | ...             | size |
//
// Each stretch of heap ends in a fence, a chunk in use whose size is zero. There are several stretches only
// if the program calls sbrk itself.
#include <errno.h>
#include <limits.h>
#include <stdint.h>

#include "../internal.h"

#ifndef __CEM_CHECK__

typedef struct Chunk {
  size_t head;
  struct Chunk* next;
  struct Chunk* previous;
} Chunk;

enum { InUse = 1, PreviousInUse = 2, FlagMask = InUse | PreviousInUse };

enum {
  HeadSize = sizeof(size_t),
  Grain = __BIGGEST_ALIGNMENT__ > 2 * HeadSize ? __BIGGEST_ALIGNMENT__ : 2 * HeadSize,
  SmallestChunk = Grain > 4 * HeadSize ? Grain : 4 * HeadSize,
  // A small machine shares its memory with the stack, so it takes little at a time.
  GrowthStep = sizeof(void*) == 2 ? 256 : 16384,
  // Each of the first bins holds one size; each later one holds sizes up to twice those of the one before.
  BinCount = sizeof(long long) * CHAR_BIT,
  ExactBins = BinCount / 2,
  ChunksToTry = 8,
};

#define LARGEST_REQUEST ((sizeof(void*) == 2 ? 0xffffU : SIZE_MAX) - 4 * (size_t)GrowthStep)

#define sizeOf(chunk) ((chunk)->head & ~(size_t)FlagMask)
#define chunkAfter(chunk, size) ((Chunk*)((char*)(chunk) + (size)))
#define sizeBefore(chunk) (((size_t*)(chunk))[-1])
#define chunkBefore(chunk) ((Chunk*)((char*)(chunk) - sizeBefore(chunk)))
#define chunkOf(block) ((Chunk*)((char*)(block) - HeadSize))
#define blockOf(chunk) ((char*)(chunk) + HeadSize)
#define roundUp(size, step) (((size) + (step) - 1) & ~((size_t)(step) - 1))
#define chunkSizeFor(request) \
  ((request) < SmallestChunk - HeadSize ? SmallestChunk : roundUp((request) + HeadSize, Grain))
#define binOf(size) ((size) < ExactBins * Grain ? (unsigned)(size) / Grain : wideBinOf(size))

static Chunk* bins[BinCount];
static unsigned long long filledBins;
static Chunk* lastFence;
static Chunk* firstChunk;

/// Small chunks that were freed but still count as in use, by size. Most are soon wanted again, so they are
/// merged with their neighbours only when the heap would otherwise grow.
static Chunk* setAside[ExactBins];
static _Bool hasSetAside;

static unsigned wideBinOf(size_t size) {
  const unsigned bin = ExactBins + __builtin_clzll(ExactBins * Grain) - __builtin_clzll(size);
  return bin < BinCount ? bin : BinCount - 1;
}

static void addToBin(Chunk* chunk, size_t size) {
  const unsigned bin = binOf(size);
  Chunk* const after = chunkAfter(chunk, size);
  chunk->head = size | PreviousInUse;
  sizeBefore(after) = size;
  after->head &= ~(size_t)PreviousInUse;
  chunk->previous = NULL;
  chunk->next = bins[bin];
  if (chunk->next) chunk->next->previous = chunk;
  bins[bin] = chunk;
  filledBins |= 1ULL << bin;
}

static void removeFromBin(Chunk* chunk) {
  if (chunk->next) chunk->next->previous = chunk->previous;
  if (chunk->previous) {
    chunk->previous->next = chunk->next;
    return;
  }
  const size_t size = sizeOf(chunk);
  const unsigned bin = binOf(size);
  bins[bin] = chunk->next;
  if (!chunk->next) filledBins &= ~(1ULL << bin);
}

static void releaseChunk(Chunk* chunk) {
  size_t size = sizeOf(chunk);
  Chunk* const after = chunkAfter(chunk, size);
  if (!(after->head & InUse)) {
    removeFromBin(after);
    size += sizeOf(after);
  }
  if (!(chunk->head & PreviousInUse)) {
    chunk = chunkBefore(chunk);
    removeFromBin(chunk);
    size += sizeOf(chunk);
  }
  addToBin(chunk, size);
}

static void releaseSetAside(void) {
  for (Chunk** list = setAside; list != setAside + ExactBins; ++list) {
    for (Chunk* chunk; (chunk = *list) != NULL; releaseChunk(chunk)) *list = chunk->next;
  }
  hasSetAside = 0;
}

/// Makes a chunk that is in no bin a block of `size` bytes, and frees what is left of it.
static void* useChunk(Chunk* chunk, size_t size) {
  const size_t spare = sizeOf(chunk) - size;
  if (spare < SmallestChunk) {
    chunk->head |= InUse;
    chunkAfter(chunk, size + spare)->head |= PreviousInUse;
  } else {
    chunk->head = size | InUse | (chunk->head & PreviousInUse);
    Chunk* const rest = chunkAfter(chunk, size);
    rest->head = spare | PreviousInUse;
    releaseChunk(rest);
  }
  return blockOf(chunk);
}

/// Moves the end of the heap by more than one call of the monitor can, or not at all.
static _Bool extendMemory(size_t size) {
  const ptrdiff_t first = size / 2;
  if (__monitor(MonitorGrowHeap, first) == -1) return 0;
  if (__monitor(MonitorGrowHeap, (ptrdiff_t)(size - first)) != -1) return 1;
  __monitor(MonitorGrowHeap, -first);
  return 0;
}

/// Adds memory so that the heap ends in a free chunk of at least `size` bytes.
static _Bool growHeap(size_t size) {
  const uintptr_t end = __monitor(MonitorGrowHeap, (ptrdiff_t)0);
  const _Bool continues = lastFence && (uintptr_t)blockOf(lastFence) == end;
  const uintptr_t start = continues ? end : roundUp(end + HeadSize, Grain);
  if (continues && !(lastFence->head & PreviousInUse)) {
    if (sizeBefore(lastFence) >= size) return 1;
    size -= sizeBefore(lastFence);
  }
  size = roundUp(size, GrowthStep);
  if (!extendMemory(start - end + size)) return 0;
  Chunk* const chunk = chunkOf(start);
  if (!firstChunk) firstChunk = chunk;
  chunk->head = size | (continues ? lastFence->head & PreviousInUse : PreviousInUse);
  lastFence = chunkAfter(chunk, size);
  lastFence->head = InUse;
  releaseChunk(chunk);
  return 1;
}

static Chunk* firstFit(Chunk* chunk, size_t size, size_t tries) {
  for (; chunk && tries > 0; chunk = chunk->next, --tries) {
    if (sizeOf(chunk) >= size) return chunk;
  }
  return NULL;
}

/// A long search of one bin is the last resort, so that the usual cost is constant.
static Chunk* findChunk(size_t size) {
  const unsigned bin = binOf(size);
  Chunk* chunk = bin < ExactBins ? bins[bin] : firstFit(bins[bin], size, ChunksToTry);
  if (chunk) return chunk;
  const unsigned long long largerBins = filledBins >> bin >> 1;
  if (largerBins) return bins[bin + 1 + __builtin_ctzll(largerBins)];
  if (hasSetAside) return releaseSetAside(), findChunk(size);
  return growHeap(size) ? chunkBefore(lastFence) : firstFit(bins[bin], size, SIZE_MAX);
}

void* __allocate(size_t request) {
  if (request > LARGEST_REQUEST) return errno = ENOMEM, NULL;
  const size_t size = chunkSizeFor(request);
  Chunk* chunk = size < ExactBins * Grain ? setAside[size / Grain] : NULL;
  if (chunk) {
    setAside[size / Grain] = chunk->next;
    return blockOf(chunk);
  }
  chunk = findChunk(size);
  if (!chunk) return errno = ENOMEM, NULL;
  removeFromBin(chunk);
  return useChunk(chunk, size);
}

void* __allocateAligned(size_t request, size_t alignment) {
  if (alignment <= Grain) return __allocate(request);
  const size_t slack = alignment + SmallestChunk;
  if (slack > LARGEST_REQUEST || request > LARGEST_REQUEST - slack) return errno = ENOMEM, NULL;
  const size_t size = chunkSizeFor(request);
  char* const block = __allocate(size + slack);
  if (!block) return NULL;
  Chunk* const before = chunkOf(block);
  const size_t gap = roundUp((uintptr_t)block + SmallestChunk, alignment) - (uintptr_t)block;
  Chunk* const chunk = chunkAfter(before, gap);
  chunk->head = (sizeOf(before) - gap) | InUse;
  before->head = gap | (before->head & PreviousInUse);
  releaseChunk(before);
  return useChunk(chunk, size);
}

_Bool __isAllocated(void* block) {
  Chunk* const chunk = chunkOf(block);
  return chunk >= firstChunk && chunk < lastFence && chunk->head & InUse;
}

void __release(void* block) {
  Chunk* const chunk = chunkOf(block);
#ifdef __CEM_V7__
  // The head must tell that the block is free, even once it is part of another chunk.
  chunk->head &= ~(size_t)InUse;
  releaseChunk(chunk);
#else
  const size_t bin = chunk->head / Grain;
  if (bin >= ExactBins) {
    releaseChunk(chunk);
    return;
  }
  chunk->next = setAside[bin];
  setAside[bin] = chunk;
  hasSetAside = 1;
#endif
}

/// Joins the free chunk that follows, if the two together have `size` bytes.
static _Bool extendChunk(Chunk* chunk, size_t size) {
  if (hasSetAside && size > GrowthStep) releaseSetAside();
  const size_t missing = size - sizeOf(chunk);
  Chunk* const after = chunkAfter(chunk, sizeOf(chunk));
  const _Bool isLast = (after->head & InUse ? after : chunkAfter(after, sizeOf(after))) == lastFence;
  if (isLast) growHeap(missing);
  if ((after->head & InUse) || sizeOf(after) < missing) return 0;
  removeFromBin(after);
  chunk->head += sizeOf(after);
  return 1;
}

void* __resize(void* block, size_t request) {
  if (request > LARGEST_REQUEST) return errno = ENOMEM, NULL;
  Chunk* const chunk = chunkOf(block);
  const size_t size = chunkSizeFor(request);
  if (size <= sizeOf(chunk) || extendChunk(chunk, size)) return useChunk(chunk, size);
  void* const moved = __allocate(request);
  if (!moved) return NULL;
  moveBytes(moved, block, sizeOf(chunk) - HeadSize);
  releaseChunk(chunk);
  return moved;
}

#else  // Under --check the interpreter keeps the heap, since it must know every block.

void* __allocateAligned(size_t request, size_t alignment) {
  void* const block = (void*)(uintptr_t)__monitor(MonitorAllocate, request, alignment);
  if (!block) errno = ENOMEM;
  return block;
}

void* __allocate(size_t request) { return __allocateAligned(request, __BIGGEST_ALIGNMENT__); }

void __release(void* block) { __monitor(MonitorRelease, block); }

void* __resize(void* block, size_t request) {
  const size_t size = __monitor(MonitorBlockSize, block);
  void* const moved = __allocate(request);
  if (!moved) return NULL;
  moveBytes(moved, block, size < request ? size : request);
  __release(block);
  return moved;
}

#endif
