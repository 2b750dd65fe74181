#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "preprocessor/token.h"

namespace cem {

/// A list of tokens for the expander's inner loops, which write straight into the room at its end.
class TokenBuffer {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<Token> tokens() { return {storage_.data(), size_}; }
  [[nodiscard]] std::span<const Token> tokens() const { return {storage_.data(), size_}; }
  [[nodiscard]] Token& operator[](std::size_t index) { return storage_[index]; }
  [[nodiscard]] Token& back() { return storage_[size_ - 1]; }

  /// Where the next `count` tokens may be written. They are part of the list only after `setEnd`.
  [[gnu::always_inline]] Token* room(std::size_t count) {
    if (size_ + count > capacity_) [[unlikely]]
      grow(size_ + count);
    return storage_.data() + size_;
  }
  void setEnd(const Token* end) { size_ = static_cast<std::size_t>(end - storage_.data()); }
  void truncate(std::size_t size) { size_ = size; }

  [[gnu::always_inline]] Token& add(const Token& token) {
    Token& added = *room(1) = token;
    ++size_;
    return added;
  }
  [[gnu::always_inline]] void add(std::span<const Token> tokens) {
    Token* end = room(tokens.size());
    for (const Token& token : tokens) *end++ = token;  // Most are too few to be worth a call.
    size_ += tokens.size();
  }

 private:
  [[gnu::noinline]] void grow(std::size_t least) {
    capacity_ = std::max(least, 2 * capacity_);
    storage_.resize(capacity_);
  }

  std::vector<Token> storage_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace cem
