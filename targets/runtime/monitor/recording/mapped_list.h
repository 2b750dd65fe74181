#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <string_view>
#include <type_traits>

namespace cem {

/// A growing array that needs neither C++'s library, which stand-alone programs lack, nor `malloc`, which a
/// signal's handler must not call.
template <class Item>
class MappedList {
  static_assert(std::is_trivially_copyable_v<Item>);

 public:
  MappedList() = default;
  MappedList(const MappedList&) = delete;
  MappedList& operator=(const MappedList&) = delete;
  ~MappedList() {
    if (items_ != nullptr) munmap(items_, capacity_ * sizeof(Item));
  }

  void add(const Item& item) {
    resize(size_ + 1);
    back() = item;
  }
  void append(std::span<const Item> more) {
    resize(size_ + more.size());
    std::ranges::copy(more, end() - more.size());
  }
  void resize(std::size_t size) {
    if (size > capacity_) grow(2 * size);
    size_ = size;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Item* begin() const { return items_; }
  [[nodiscard]] Item* end() const { return items_ + size_; }
  [[nodiscard]] Item& back() const { return items_[size_ - 1]; }
  Item& operator[](std::size_t index) const { return items_[index]; }

 private:
  void grow(std::size_t capacity) {
    const std::size_t bytes = capacity * sizeof(Item);
    void* room = items_ != nullptr
                     ? mremap(items_, capacity_ * sizeof(Item), bytes, MREMAP_MAYMOVE)
                     : mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room == MAP_FAILED) {
      constexpr std::string_view message = "cem: error: no memory is left to record the run\n";
      [[maybe_unused]] const auto written = ::write(STDERR_FILENO, message.data(), message.size());
      _exit(EXIT_FAILURE);
    }
    items_ = static_cast<Item*>(room);
    capacity_ = capacity;
  }

  Item* items_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace cem
