#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <string>

namespace cem {

/// Holds any integer of any target. An `unsigned __int128` is held by its bits.
__extension__ using Wide = __int128;
__extension__ using UnsignedWide = unsigned __int128;
constexpr unsigned wideBits = 128;

/// The low `bits` bits of a value, extended.
constexpr Wide truncated(Wide value, unsigned bits, bool isSigned) {
  const unsigned spare = wideBits - bits;
  const UnsignedWide raised = static_cast<UnsignedWide>(value) << spare;
  return isSigned ? static_cast<Wide>(raised) >> spare : static_cast<Wide>(raised >> spare);
}

constexpr Wide lowMask(unsigned bits) { return bits == 0 ? 0 : truncated(-1, bits, false); }

std::string decimalText(Wide value);

/// Keeps a 16-byte number without its alignment, which would pad the nodes that hold one.
template <class T>
class Unaligned {
 public:
  Unaligned(T value = {}) { std::memcpy(bytes_.data(), &value, sizeof value); }
  operator T() const {
    T value;
    std::memcpy(&value, bytes_.data(), sizeof value);
    return value;
  }

 private:
  std::array<std::byte, sizeof(T)> bytes_{};
};

}  // namespace cem
