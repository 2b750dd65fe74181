// Looks at text many bytes at a time. Whatever is scanned must be followed by `scanPadding`
// readable bytes, of which the first is zero; source files are.
#pragma once

#include <array>
#include <bit>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace cem {

inline constexpr std::size_t scanPadding = 64;

/// Sixteen bytes in the compiler's portable vector type. Comparing gives 0 or -1 in each byte.
using ByteVector [[gnu::vector_size(16)]] = signed char;
inline constexpr unsigned vectorWidth = sizeof(ByteVector);

/// One bit for each byte of a stretch of text; the lowest stands for the first.
using ByteMask = std::uint32_t;
inline constexpr unsigned maskWidth = 2 * vectorWidth;
inline constexpr ByteMask wholeVectorMask = (ByteMask{1} << vectorWidth) - 1;

inline ByteVector loadVector(const void* bytes) {
  ByteVector vector;
  std::memcpy(&vector, bytes, sizeof vector);
  return vector;
}

/// The first `length` of the `vectorWidth` bytes at `text`, and then zeros.
[[gnu::always_inline]] inline ByteVector loadPrefix(const char* text, std::size_t length) {
  static constexpr auto onesThenZeros = [] {
    std::array<char, std::size_t{2} * vectorWidth> bytes{};
    for (unsigned index = 0; index < vectorWidth; ++index) bytes[index] = '\xFF';
    return bytes;
  }();
  return loadVector(text) & loadVector(&onesThenZeros[vectorWidth - length]);
}

/// No byte may be negative.
inline unsigned sumOfBytes(ByteVector vector) {
#ifdef __SSE2__
  const __m128i halves = _mm_sad_epu8(std::bit_cast<__m128i>(vector), _mm_setzero_si128());
  return static_cast<unsigned>(halves[0] + halves[1]);
#else
  unsigned sum = 0;
  for (unsigned index = 0; index < vectorWidth; ++index) sum += static_cast<unsigned char>(vector[index]);
  return sum;
#endif
}

/// The bytes whose sign bit is set.
inline ByteMask signMask(ByteVector vector) {
#ifdef __SSE2__
  return static_cast<ByteMask>(_mm_movemask_epi8(std::bit_cast<__m128i>(vector)));
#else
  ByteMask mask = 0;
  for (unsigned index = 0; index < vectorWidth; ++index)
    mask |= static_cast<ByteMask>(vector[index] < 0) << index;
  return mask;
#endif
}

/// Which of the `vectorWidth` bytes at `text` equal one of `Wanted`.
template <char... Wanted>
[[gnu::always_inline]] inline ByteMask matchVector(const char* text) {
  const ByteVector bytes = loadVector(text);
  return signMask(((bytes == Wanted) | ...));
}

/// The same for `maskWidth` bytes.
template <char... Wanted>
[[gnu::always_inline]] inline ByteMask matchMask(const char* text) {
  return matchVector<Wanted...>(text) | matchVector<Wanted...>(text + vectorWidth) << vectorWidth;
}

/// All ones in each byte from `First` to `Last`. Moving that range to the top leaves one comparison.
template <char First, char Last>
[[gnu::always_inline]] inline ByteVector inRange(ByteVector bytes) {
  using Wrapping [[gnu::vector_size(vectorWidth)]] = unsigned char;
  const Wrapping moved = std::bit_cast<Wrapping>(bytes) + static_cast<unsigned char>(SCHAR_MAX - Last);
  return std::bit_cast<ByteVector>(moved) > static_cast<signed char>(SCHAR_MAX - (Last - First) - 1);
}

/// The first byte at or after `text` that is one of `Wanted`, or zero.
template <char... Wanted>
const char* findFirst(const char* text) {
  for (;; text += maskWidth) {
    if (const ByteMask found = matchMask<'\0', Wanted...>(text)) return text + std::countr_zero(found);
  }
}

}  // namespace cem
