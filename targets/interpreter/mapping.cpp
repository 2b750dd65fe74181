#include "targets/interpreter/mapping.h"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>

#include "utils/support/error.h"

namespace cem::interpreter {

Mapping::Mapping(std::uint64_t wanted, std::uint64_t needed) : size_(wanted) {
  // Under a cap on the address space, leave most of it for --check's shadow and the interpreter's own use.
  constexpr std::uint64_t shareOfCap = 4;
  rlimit cap{};
  if (getrlimit(RLIMIT_AS, &cap) == 0) size_ = std::max(needed, std::min(size_, cap.rlim_cur / shareOfCap));
  for (;; size_ = std::max(needed, size_ / 2)) {
    start_ = mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start_ != MAP_FAILED) return;
    if (size_ == needed)
      throw Error(fmt::format("cannot get {} bytes of memory to run the program in", needed));
  }
}

Mapping::~Mapping() { munmap(start_, size_); }

}  // namespace cem::interpreter
