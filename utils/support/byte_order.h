#pragma once

#include <cstdint>

namespace cem {

enum class ByteOrder : std::uint8_t {
  Little,
  Big,
  SwappedWords,  ///< The PDP-11's: the most significant pair of bytes is first, and each pair is
                 ///< little-endian.
};

/// A number's pieces of this many bytes lie in the reverse of little-endian order.
constexpr unsigned reversedPiece(ByteOrder order, unsigned size) {
  if (order == ByteOrder::Little) return size;
  return order == ByteOrder::Big || size == 1 ? 1 : 2;
}

/// The number whose little-endian bytes are those of `value` in that order. A second call undoes the first.
constexpr std::uint64_t reordered(std::uint64_t value, unsigned size, ByteOrder order) {
  const unsigned piece = reversedPiece(order, size);
  if (piece == size) return value;
  std::uint64_t result = 0;
  for (unsigned done = 0; done < size; done += piece, value >>= piece * 8)
    result = (result << piece * 8) | (value & ((1U << piece * 8) - 1));
  return result;
}

}  // namespace cem
