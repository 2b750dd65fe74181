#pragma once

// EM's instructions on operands of any size, which are mostly the sets of Pascal and Modula-2. Both engines
// put such operands in memory and carry the instruction out here.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "em/opcode.h"
#include "targets/runtime/monitor/memory_view.h"

namespace cem {

class SetInstruction {
 public:
  /// Nothing, if the instruction takes only numbers.
  static std::optional<SetInstruction> of(em::Opcode opcode, std::uint64_t size, unsigned word) {
    using enum em::Opcode;
    const auto made = [&](std::uint64_t popped, std::uint64_t pushed) {
      return SetInstruction(opcode, size, word, popped, pushed);
    };
    switch (opcode) {
      case And:
      case Ior:
      case Xor: return made(2 * size, size);
      case Com: return made(size, size);
      case Cms: return made(2 * size, word);
      case Exg: return made(2 * size, 2 * size);
      case Zer: return made(0, size);
      case Rol:
      case Ror: return made(word + size, size);
      case Inn: return made(word + size, word);
      case Set: return made(word, size);
      default: return std::nullopt;
    }
  }

  [[nodiscard]] std::uint64_t popped() const { return popped_; }
  [[nodiscard]] std::uint64_t pushed() const { return pushed_; }

  /// Replaces the operands at `top` by the result, for which the stack must have room. Gives false if a bit
  /// lies outside its set.
  [[nodiscard]] bool execute(std::uint8_t* top) const {
    using enum em::Opcode;
    const Bytes result(top + popped_ - pushed_, pushed_);
    switch (opcode_) {
      case Com:
        for (std::uint8_t& byte : result) byte = ~byte;
        break;
      case Cms: writeInteger(result.data(), word_, std::equal(top, top + size_, top + size_) ? 0 : 1); break;
      case Exg: std::swap_ranges(top, top + size_, top + size_); break;
      case Zer: std::ranges::fill(result, 0); break;
      case Rol:
      case Ror: rotate(result, wordAt(top)); break;
      case Inn:
      case Set: return selectBit(top, result);
      default: combine(result, top);
    }
    return true;
  }

 private:
  using Bytes = std::span<std::uint8_t>;

  SetInstruction(em::Opcode opcode, std::uint64_t size, unsigned word, std::uint64_t popped,
                 std::uint64_t pushed)
      : opcode_(opcode), size_(size), word_(word), popped_(popped), pushed_(pushed) {}

  [[nodiscard]] std::int64_t wordAt(const std::uint8_t* top) const {
    return signedValue(readUnsigned(top, word_), word_);
  }

  void combine(Bytes left, const std::uint8_t* right) const {
    for (std::uint8_t& byte : left) {
      if (opcode_ == em::Opcode::And) byte &= *right;
      if (opcode_ == em::Opcode::Ior) byte |= *right;
      if (opcode_ == em::Opcode::Xor) byte ^= *right;
      ++right;
    }
  }

  void rotate(Bytes bytes, std::int64_t count) const {
    const auto bits = std::int64_t(size_ * bitsInByte);
    const std::int64_t leftward =
        (bits + (opcode_ == em::Opcode::Rol ? count % bits : -(count % bits))) % bits;
    std::rotate(bytes.begin(), bytes.end() - (leftward / bitsInByte), bytes.end());
    const unsigned shift = leftward % bitsInByte;
    unsigned below = bytes.back();
    for (std::uint8_t& byte : bytes) {
      const unsigned original = byte;
      byte = original << shift | below >> (bitsInByte - shift);
      below = original;
    }
  }

  [[nodiscard]] bool selectBit(const std::uint8_t* top, Bytes result) const {
    const std::int64_t bit = wordAt(top);
    const bool isInside = std::uint64_t(bit) < size_ * bitsInByte;
    if (opcode_ == em::Opcode::Inn) {
      writeInteger(result.data(), word_,
                   isInside ? top[word_ + (bit / bitsInByte)] >> (bit % bitsInByte) & 1U : 0);
      // It is no fault to ask whether a set holds a negative number.
      return isInside || bit < 0;
    }
    std::ranges::fill(result, 0);
    if (isInside) result[bit / bitsInByte] = 1U << (bit % bitsInByte);
    return isInside;
  }

  em::Opcode opcode_;
  std::uint64_t size_;
  unsigned word_;
  std::uint64_t popped_;
  std::uint64_t pushed_;
};

}  // namespace cem
