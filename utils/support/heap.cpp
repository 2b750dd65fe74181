// The advice has to be given for addresses, before they are touched. So the heap is made to grow by one large
// block, which is advised and then freed, and `malloc` is told to keep it.
#include "utils/support/heap.h"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>

namespace cem {

#ifdef __GLIBC__

void preferHugePages() {
  constexpr std::size_t hugePageSize = std::size_t{2} << 20;
  constexpr rlim_t greatestRoom = rlim_t{1} << 30;
  constexpr rlim_t shareOfAddressSpace = 16;
  // These two are where glibc's own settings end up in a program that frees large blocks.
  constexpr int mappedBlockLimit = 65536;
  constexpr int leastMappedBlock = 32 << 20;

  rlimit addressSpace{};
  // A sanitizer's `malloc` takes no settings.
  if (::getrlimit(RLIMIT_AS, &addressSpace) != 0 || ::mallopt(M_TRIM_THRESHOLD, -1) != 1) return;
  std::size_t room = std::min(greatestRoom, addressSpace.rlim_cur / shareOfAddressSpace);
  // The first huge page's worth stays in small pages, since a small file would gain no speed and lose memory.
  // Wherever the kernel has put the heap, it goes on from a boundary, so that this is the same in each run.
  ::sbrk(static_cast<std::intptr_t>(-reinterpret_cast<std::uintptr_t>(::sbrk(0)) % hugePageSize));
  ::mallopt(M_MMAP_MAX, 0);
  const std::unique_ptr<void, decltype(&std::free)> block(std::malloc(room), &std::free);
  ::mallopt(M_MMAP_MAX, mappedBlockLimit);
  ::mallopt(M_MMAP_THRESHOLD, leastMappedBlock);
  void* start = block.get();
  if (start != nullptr && std::align(hugePageSize, hugePageSize, start, room) != nullptr)
    ::madvise(start, room - (room % hugePageSize), MADV_HUGEPAGE);
}

#else

void preferHugePages() {}

#endif

}  // namespace cem
