#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <memory>
#include <string_view>

namespace cem::x86_64 {

static_assert(std::endian::native == std::endian::little, "numbers are written as they lie in memory");

constexpr std::uint64_t roundUp(std::uint64_t size, std::uint64_t alignment) {
  return (size + alignment - 1) & -alignment;
}

/// A growing run of bytes, with the forms in which ELF and DWARF write numbers.
class Bytes {
 public:
  /// Gives the end, with room for `count` bytes after it. Call `endAt` when they are written.
  char* room(std::size_t count) {
    if (capacity_ - size_ < count) [[unlikely]]
      grow(count);
    return start_.get() + size_;
  }
  void endAt(const char* end) { size_ = static_cast<std::size_t>(end - start_.get()); }

  template <class Plain>
  void put(const Plain& value) {
    std::memcpy(room(sizeof value), &value, sizeof value);
    size_ += sizeof value;
  }
  void add(std::initializer_list<int> bytes) {
    char* end = room(bytes.size());
    for (const int byte : bytes) *end++ = static_cast<char>(byte);
    size_ += bytes.size();
  }
  void append(std::string_view bytes) { size_ += bytes.copy(room(bytes.size()), bytes.size()); }
  void addString(std::string_view text) {
    append(text);
    put('\0');
  }
  void padTo(std::size_t size) { endAt(std::fill_n(room(size - size_), size - size_, '\0')); }

  /// LEB128: seven bits in each byte, and the eighth says that more follow.
  void addUnsigned(std::uint64_t number) {
    for (; number >= 0x80; number >>= 7) put(static_cast<std::uint8_t>(number | 0x80));
    put(static_cast<std::uint8_t>(number));
  }
  void addSigned(std::int64_t number) {
    for (; number < -0x40 || number >= 0x40; number >>= 7) put(static_cast<std::uint8_t>(number | 0x80));
    put(static_cast<std::uint8_t>(number & 0x7F));
  }

  /// Leaves four bytes to be patched, and gives their offset.
  std::uint32_t addGap() {
    put(std::uint32_t{0});
    return size() - 4;
  }
  void patch(std::uint32_t gap, std::uint32_t value) {
    assert(gap + sizeof value <= size_);
    std::memcpy(start_.get() + gap, &value, sizeof value);
  }
  void patchByte(std::uint32_t offset, std::uint32_t value) {
    assert(offset < size_ && value < 0x80);
    start_.get()[offset] = static_cast<char>(value);
  }
  /// Fills a gap with the number of bytes after it.
  void patchLength(std::uint32_t gap) { patch(gap, size() - gap - 4); }

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(size_); }
  [[nodiscard]] std::string_view view() const { return {start_.get(), size_}; }

 private:
  struct Free {
    void operator()(char* bytes) const { std::free(bytes); }
  };

  /// `realloc` often grows a block where it lies, and touches no page that is not used.
  [[gnu::noinline]] void grow(std::size_t count) {
    capacity_ = std::max({2 * capacity_, size_ + count, std::size_t{1024}});
    start_.reset(static_cast<char*>(std::realloc(start_.release(), capacity_)));
    if (!start_) throw std::bad_alloc();
  }

  std::unique_ptr<char, Free> start_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace cem::x86_64
