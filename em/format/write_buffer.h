#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <string_view>

namespace cem::em {

/// Growing bytes that are written through a plain pointer, so that one test for room serves many stores.
class WriteBuffer {
 public:
  /// Where the next byte goes, with room for `count` of them.
  [[nodiscard]] char* reserve(std::size_t count) {
    if (capacity_ - size_ < count) [[unlikely]]
      grow(count);
    return bytes_.get() + size_;
  }
  /// Takes in what was written up to `end`.
  void advanceTo(const char* end) { size_ = static_cast<std::size_t>(end - bytes_.get()); }

  void append(std::string_view text) { advanceTo(std::copy(text.begin(), text.end(), reserve(text.size()))); }
  void append(char character) { append(std::string_view(&character, 1)); }

  [[nodiscard]] std::string_view contents() const { return {bytes_.get(), size_}; }
  void clear() { size_ = 0; }

 private:
  void grow(std::size_t count) {
    capacity_ = 2 * (size_ + count);
    auto larger = std::make_unique_for_overwrite<char[]>(capacity_);
    std::copy_n(bytes_.get(), size_, larger.get());
    bytes_ = std::move(larger);
  }

  std::unique_ptr<char[]> bytes_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace cem::em
