#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace cem {

/// Hands out memory by moving a pointer, and takes it back all at once. No destructor is run.
class Arena {
 public:
  /// A point to which the arena can return.
  struct Mark {
    std::size_t blocksInUse = 0;
    char* next = nullptr;
    char* end = nullptr;
  };

  static constexpr std::size_t granule = 8;

  [[nodiscard]] void* allocate(std::size_t size) {
    size = (size + granule - 1) & ~(granule - 1);
    if (size > static_cast<std::size_t>(top_.end - top_.next)) [[unlikely]]
      startBlock(size);
    return std::exchange(top_.next, top_.next + size);
  }

  template <class T, class... Arguments>
  [[nodiscard]] T* make(Arguments&&... arguments) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= granule);
    return new (allocate(sizeof(T))) T{std::forward<Arguments>(arguments)...};
  }

  /// An array of value-initialised elements.
  template <class T>
  [[nodiscard]] std::span<T> makeArray(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= granule);
    T* first = static_cast<T*>(allocate(count * sizeof(T)));
    std::uninitialized_value_construct_n(first, count);
    return {first, count};
  }

  template <class T>
  [[nodiscard]] std::span<std::remove_const_t<T>> copy(std::span<T> items) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= granule);
    auto* first = static_cast<std::remove_const_t<T>*>(allocate(items.size_bytes()));
    std::uninitialized_copy(items.begin(), items.end(), first);
    return {first, items.size()};
  }

  [[nodiscard]] std::string_view copy(std::string_view text) {
    return {copy(std::span(text.data(), text.size())).data(), text.size()};
  }

  /// Moves the items from `start` on out of a list that nested constructs share as a stack.
  template <class T>
  [[nodiscard]] std::span<T> takeTail(std::vector<T>& stack, std::size_t start) {
    const std::span<T> items = copy(std::span(stack).subspan(start));
    stack.erase(stack.begin() + static_cast<std::ptrdiff_t>(start), stack.end());
    return items;
  }

  [[nodiscard]] Mark mark() const { return top_; }

  /// Frees what was allocated since `mark`. The blocks stay, to be used again.
  void release(Mark mark) { top_ = mark; }

  [[nodiscard]] std::size_t bytesReserved() const;

 private:
  struct Block {
    std::unique_ptr<char[]> bytes;
    std::size_t size = 0;
  };

  void startBlock(std::size_t leastSize);

  Mark top_;
  std::vector<Block> blocks_;
};

}  // namespace cem
