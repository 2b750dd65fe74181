// The memories beside the program's own, and the monitor calls that reach them.
#include "targets/runtime/monitor/side_memory.h"

#include <cstdio>
#include <cstdlib>

#include "targets/runtime/monitor/monitor.h"
#include "targets/runtime/monitor/services.h"

namespace cem {
namespace {

/// A register's store cannot fail, so there is nobody to tell.
void* zerosOrDie(std::size_t size) {
  void* block = std::calloc(1, size);
  if (block != nullptr) return block;
  std::perror("cannot keep the contents of device memory");
  std::_Exit(EXIT_FAILURE);
}

}  // namespace

SideMemory::SideMemory(const SideMemory& other) : blank_(other.blank_) {
  for (std::uint32_t page = 0; other.pages_ != nullptr && page < pageCount; ++page) {
    if (other.pages_[page] != nullptr) write(page * pageSize, {other.pages_[page], pageSize});
  }
}

SideMemory::~SideMemory() {
  for (std::uint32_t page = 0; pages_ != nullptr && page < pageCount; ++page) std::free(pages_[page]);
  std::free(static_cast<void*>(pages_));
}

void SideMemory::read(std::uint32_t address, std::span<std::uint8_t> bytes) const {
  for (std::uint8_t& byte : bytes) {
    const std::uint8_t* page = pages_ != nullptr ? pages_[address / pageSize] : nullptr;
    byte = page != nullptr ? page[address % pageSize] : blank_;
    ++address;
  }
}

void SideMemory::write(std::uint32_t address, std::span<const std::uint8_t> bytes) {
  if (pages_ == nullptr) pages_ = static_cast<std::uint8_t**>(zerosOrDie(pageCount * sizeof *pages_));
  for (const std::uint8_t byte : bytes) {
    std::uint8_t*& page = pages_[address / pageSize];
    if (page == nullptr)
      page = static_cast<std::uint8_t*>(std::memset(zerosOrDie(pageSize), blank_, pageSize));
    page[address++ % pageSize] = byte;
  }
}

MonitorReply Monitor::accessSpace(int number, MonitorRequest& request) {
  const unsigned space = request.unsignedInteger();
  if (space >= spaces_.size()) return failedWith(EINVAL);
  SideMemory& memory = spaces_[space];
  if (number == MonitorLoadSpace) {
    const std::uint32_t low = request.unsignedInteger();
    const std::uint32_t address = (request.unsignedInteger() << 2 * bitsInByte) + low;
    const unsigned size = request.unsignedInteger();
    if (!memory_.contains(request.position(), size)) return failedWith(EFAULT);
    memory.write(address, {memory_.base + request.position(), size});
    return {};
  }
  const auto address = static_cast<std::uint32_t>(request.longInteger());
  if (number == MonitorReadSpace) {
    memory.read(address, request.buffer(MemoryAccess::Write));
  } else {
    memory.write(address, request.buffer(MemoryAccess::Read));
  }
  return {};
}

}  // namespace cem
