// Looks at text many bytes at a time. Whatever is scanned must be followed by `scanPadding`
// readable bytes, of which the first is zero; source files are.
#pragma once

#include <bit>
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

inline ByteVector loadVector(const void* bytes) {
  ByteVector vector;
  std::memcpy(&vector, bytes, sizeof vector);
  return vector;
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

/// Applies `test`, from vector to vector, to the `maskWidth` bytes at `text`.
template <class Test>
ByteMask scanMask(const char* text, Test test) {
  return signMask(test(loadVector(text))) | signMask(test(loadVector(text + vectorWidth))) << vectorWidth;
}

/// Which of the `maskWidth` bytes at `text` equal one of `Wanted`.
template <char... Wanted>
ByteMask matchMask(const char* text) {
  return scanMask(text, [](ByteVector bytes) { return ((bytes == Wanted) | ...); });
}

/// How many of the `maskWidth` bytes at `left` and `right` agree before the first that differs.
inline std::size_t commonPrefix(const char* left, const char* right) {
  const ByteMask low = signMask(loadVector(left) == loadVector(right));
  const ByteMask high = signMask(loadVector(left + vectorWidth) == loadVector(right + vectorWidth));
  return static_cast<std::size_t>(std::countr_one(low | high << vectorWidth));
}

/// The first byte at or after `text` that is one of `Wanted`, or zero.
template <char... Wanted>
const char* findFirst(const char* text) {
  for (;; text += maskWidth) {
    if (const ByteMask found = matchMask<'\0', Wanted...>(text)) return text + std::countr_zero(found);
  }
}

}  // namespace cem
