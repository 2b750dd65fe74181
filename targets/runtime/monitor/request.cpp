#include "targets/runtime/monitor/request.h"

#include <algorithm>
#include <bit>
#include <limits>

namespace cem {

double MonitorRequest::real() {
  const std::uint64_t bits = take(sizes_.real);
  if (sizes_.real == sizeof(float)) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  return std::bit_cast<double>(bits);
}

std::span<std::uint8_t> MonitorRequest::buffer(MemoryAccess access) {
  const std::uint64_t start = address();
  return bytesAt(start, address(), access);
}

const char* MonitorRequest::stringAt(std::uint64_t address) {
  find(address, '\0', std::numeric_limits<std::uint64_t>::max());
  return faulted_ ? "" : reinterpret_cast<const char*>(memory_.base + address);
}

std::uint64_t MonitorRequest::find(std::uint64_t address, int byte, std::uint64_t size) {
  std::uint64_t index = size;
  if (memory_.contains(address, 0)) {
    const std::uint8_t* start = memory_.base + address;
    const void* found = std::memchr(start, byte, std::min(size, memory_.end - address));
    if (found != nullptr) index = static_cast<const std::uint8_t*>(found) - start;
  }
  bytesAt(address, index == size ? size : index + 1, MemoryAccess::Read);
  return index;
}

std::span<std::uint8_t> MonitorRequest::bytesAt(std::uint64_t address, std::uint64_t size,
                                                MemoryAccess access) {
  if (size == 0) return {memory_.base, 0};
  if (memory_.contains(address, size) &&
      (guard_.allows == nullptr || guard_.allows(guard_.context, address, size, access))) {
    return {memory_.base + address, size};
  }
  fault(address);
  return {memory_.base, 0};
}

std::uint64_t MonitorRequest::load(std::uint64_t address, unsigned size) {
  const auto bytes = bytesAt(address, size, MemoryAccess::Read);
  return bytes.empty() ? 0 : reordered(readUnsigned(bytes.data(), size), size, sizes_.byteOrder);
}

void MonitorRequest::store(std::uint64_t address, unsigned size, std::initializer_list<std::int64_t> values) {
  const auto bytes = bytesAt(address, size * values.size(), MemoryAccess::Write);
  if (bytes.empty()) return;
  std::uint8_t* next = bytes.data();
  for (const std::int64_t value : values) {
    writeInteger(next, size, reordered(value, size, sizes_.byteOrder));
    next += size;
  }
}

void MonitorRequest::fault(std::uint64_t address) {
  if (!faulted_) faultAddress_ = address;
  faulted_ = true;
}

}  // namespace cem
