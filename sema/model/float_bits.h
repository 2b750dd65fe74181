#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "sema/model/machine.h"

namespace cem {

/// The format of a floating type of that size.
inline FloatFormat floatFormatOf(std::uint64_t size, const Machine& machine) {
  if (size == sizeof(float)) return FloatFormat::Single;
  return size == sizeof(double) ? FloatFormat::Double : machine.wideFloat;
}

/// How the format stores the value, as a number, so without a byte order.
inline __uint128_t bitsOfFloat(long double value, FloatFormat format) {
  __uint128_t bits = 0;
  switch (format) {
    case FloatFormat::Single: bits = std::bit_cast<std::uint32_t>(static_cast<float>(value)); break;
    case FloatFormat::Double: bits = std::bit_cast<std::uint64_t>(static_cast<double>(value)); break;
    case FloatFormat::Extended: {
      // The compiler's own `long double` has this format, followed by padding.
      constexpr std::size_t extendedBytes = 10;
      std::memcpy(&bits, &value, extendedBytes);
      break;
    }
  }
  return bits;
}

}  // namespace cem
