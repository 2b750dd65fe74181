#pragma once

#include <cstdint>
#include <span>

namespace cem {

/// Storage with addresses of its own, apart from a program's memory: a microcontroller's registers, its
/// program memory or its EEPROM. Addresses have 32 bits, and a page is made when it is first written.
class SideMemory {
 public:
  /// `blank` is what a byte holds until it is written.
  explicit SideMemory(std::uint8_t blank) : blank_(blank) {}
  SideMemory(const SideMemory& other);
  SideMemory& operator=(const SideMemory&) = delete;
  ~SideMemory();

  void read(std::uint32_t address, std::span<std::uint8_t> bytes) const;
  void write(std::uint32_t address, std::span<const std::uint8_t> bytes);

 private:
  static constexpr std::uint32_t pageSize = 1U << 16;
  static constexpr std::uint32_t pageCount = 1U << 16;

  std::uint8_t blank_;
  std::uint8_t** pages_ = nullptr;
};

}  // namespace cem
