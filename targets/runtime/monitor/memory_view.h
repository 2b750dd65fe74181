#pragma once

#include <cstdint>
#include <cstring>

namespace cem {

/// The memory of a running program, in which a pointer is an offset from `base`. Whoever runs the
/// program owns the bytes and chooses the layout.
struct MemoryView {
  std::uint8_t* base = nullptr;
  /// The program may use the addresses in [start, end). `end` follows a heap that grows past it.
  std::uint64_t start = 0;
  std::uint64_t end = 0;
  /// The heap is [heapStart, heapEnd), and may grow as far as `heapLimit`.
  std::uint64_t heapStart = 0;
  std::uint64_t heapEnd = 0;
  std::uint64_t heapLimit = 0;

  [[nodiscard]] bool contains(std::uint64_t address, std::uint64_t size) const {
    return address >= start && address <= end && size <= end - address;
  }

  /// Moves the end of the heap, unless that would take it out of its bounds.
  bool setHeapEnd(std::uint64_t address) {
    if (address < heapStart || (address > heapLimit && address > heapEnd)) return false;
    heapEnd = address;
    if (heapEnd > end) end = heapEnd;
    return true;
  }
};

inline constexpr unsigned bitsInByte = 8;

/// Reads a little-endian integer of 1, 2, 4 or 8 bytes.
inline std::uint64_t readUnsigned(const std::uint8_t* bytes, unsigned size) {
  const auto read = [bytes](auto value) -> std::uint64_t {
    std::memcpy(&value, bytes, sizeof value);
    return value;
  };
  if (size == sizeof(std::uint32_t)) return read(std::uint32_t{});
  if (size == sizeof(std::uint16_t)) return read(std::uint16_t{});
  return size == sizeof(std::uint64_t) ? read(std::uint64_t{}) : *bytes;
}

/// The value of the low `size` bytes of `value`, taken as signed.
constexpr std::int64_t signedValue(std::uint64_t value, unsigned size) {
  const unsigned unusedBits = (sizeof value - size) * bitsInByte;
  return static_cast<std::int64_t>(value << unusedBits) >> unusedBits;
}

/// The value of the low `size` bytes of `value`, taken as unsigned.
constexpr std::uint64_t unsignedValue(std::uint64_t value, unsigned size) {
  const unsigned unusedBits = (sizeof value - size) * bitsInByte;
  return value << unusedBits >> unusedBits;
}

inline void writeInteger(std::uint8_t* bytes, unsigned size, std::uint64_t value) {
  std::memcpy(bytes, &value, size);
}

/// Reads a floating-point number of 4 or 8 bytes.
inline double readReal(const std::uint8_t* bytes, unsigned size) {
  const auto read = [bytes](auto value) -> double {
    std::memcpy(&value, bytes, sizeof value);
    return value;
  };
  return size == sizeof(float) ? read(float{}) : read(double{});
}

inline void writeReal(std::uint8_t* bytes, unsigned size, double value) {
  if (size == sizeof(float)) {
    const auto narrow = static_cast<float>(value);
    std::memcpy(bytes, &narrow, sizeof narrow);
  } else {
    std::memcpy(bytes, &value, sizeof value);
  }
}

}  // namespace cem
