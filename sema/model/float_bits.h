#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>

#include "sema/model/machine.h"
#include "utils/support/quad.h"

namespace cem {

/// The format of a floating type of that size.
inline FloatFormat floatFormatOf(std::uint64_t size, const Machine& machine) {
  if (size < sizeof(float)) return FloatFormat::Half;
  if (size == sizeof(float)) return FloatFormat::Single;
  return size == sizeof(double) ? FloatFormat::Double : machine.wideFloat;
}

/// Of a value that binary16 holds exactly. Scaling gives a `float` the same exponent field, subnormal or not.
inline std::uint16_t bitsOfHalf(float value) {
  constexpr float differenceOfBiases = 0x1p-112F;
  constexpr unsigned droppedBits = 13;
  constexpr std::uint32_t signBit = 0x8000;
  const auto bits = std::bit_cast<std::uint32_t>(value * differenceOfBiases);
  return static_cast<std::uint16_t>((bits >> 16 & signBit) | (bits >> droppedBits & (signBit - 1)));
}

/// The nearest `double`, and the nearest to what that leaves.
inline std::pair<double, double> partsOfDoubleDouble(Quad value) {
  const auto greater = static_cast<double>(value);
  return {greater, std::isfinite(greater) ? static_cast<double>(value - greater) : 0.0};
}

/// How the format stores the value, as a number, so without a byte order.
inline __uint128_t bitsOfFloat(Quad value, FloatFormat format) {
  __uint128_t bits = 0;
  switch (format) {
    case FloatFormat::Single: bits = std::bit_cast<std::uint32_t>(static_cast<float>(value)); break;
    case FloatFormat::Double: bits = std::bit_cast<std::uint64_t>(static_cast<double>(value)); break;
    case FloatFormat::Extended: {
      // The compiler's own `long double` has this format, followed by padding.
      constexpr std::size_t extendedBytes = 10;
      const auto extended = static_cast<long double>(value);
      std::memcpy(&bits, &extended, extendedBytes);
      break;
    }
    case FloatFormat::Half: bits = bitsOfHalf(static_cast<float>(value)); break;
    case FloatFormat::Quad: std::memcpy(&bits, &value, sizeof bits); break;
    case FloatFormat::DoubleDouble: {
      const auto [greater, lesser] = partsOfDoubleDouble(value);
      bits = __uint128_t{std::bit_cast<std::uint64_t>(greater)} << 64 | std::bit_cast<std::uint64_t>(lesser);
    }
  }
  return bits;
}

}  // namespace cem
