#pragma once

#include <utility>
#include <vector>

#include "targets/x86_64/code/instructions.h"
#include "targets/x86_64/object/object.h"

namespace cem::x86_64 {

constexpr bool fitsImmediate(std::int64_t number) { return std::in_range<std::int32_t>(number); }

/// Appends instructions to an object's pool. A `size` is that of the operands, in bytes; instructions that do
/// not vary with it take 4.
class Assembler {
 public:
  /// The gap in a jump to a point that has no label.
  using Skip = std::uint32_t;

  explicit Assembler(Contents& pool) : pool_(pool), bytes_(pool.bytes) {}

  void emit(Binary operation, std::uint32_t size, Register holder, const Place& place) {
    encode(static_cast<std::uint32_t>(operation), size, static_cast<unsigned>(holder), place);
  }
  void emit(Unary operation, std::uint32_t size, const Place& place) {
    const auto code = static_cast<std::uint32_t>(operation);
    encode(code, size, code >> encoding::digitShift, place);
  }
  void emit(Plain operation);

  /// For `add` to `cmp`.
  void withImmediate(Binary operation, std::uint32_t size, const Place& place, std::int64_t number);
  void multiply(std::uint32_t size, Register product, const Place& factor, std::int64_t number);
  void shift(Unary direction, std::uint32_t size, const Place& place, std::int64_t count);
  void storeImmediate(std::uint32_t size, const Place& place, std::int64_t number);
  /// Leaves the flags alone.
  void loadImmediate(Register holder, std::int64_t number);
  void set(Condition condition, Register holder);
  void push(Register holder) { withRegisterInOpcode(0x50, wordSize, holder); }
  void pop(Register holder) { withRegisterInOpcode(0x58, wordSize, holder); }
  void swapBytes(std::uint32_t size, Register holder) {
    withRegisterInOpcode(encoding::escaped | 0xC8, size, holder);
  }
  void call(SymbolId procedure);
  /// Changes what the linker is to put for the symbol in the last instruction.
  void relocateAs(std::uint8_t type) { pool_.relocations.back().type = type; }
  /// Makes the last four bytes a symbol's offset from the thread's pointer.
  void relocateAsThreadOffset(SymbolId symbol) {
    pool_.relocations.push_back({here() - 4, symbol, 0, R_X86_64_TPOFF32});
  }

  // Labels belong to one procedure.
  void define(em::LabelId label);
  [[nodiscard]] bool isDefined(em::LabelId label) const {
    return label < labels_.size() && labels_[label] != 0;
  }
  void jump(Condition condition, em::LabelId label);
  /// Adds four bytes that hold the distance from their end to the label.
  void addDistanceTo(em::LabelId label) { uses_.push_back({bytes_.addGap(), label}); }
  void resolveLabels();

  Skip skip(Condition condition);
  /// Loads the address of the point where it lands.
  Skip addressAhead(Register holder);
  void land(Skip gap) { bytes_.patchLength(gap); }
  void jumpBack(Condition condition, std::uint32_t target);

  [[nodiscard]] std::uint32_t here() const { return bytes_.size(); }
  /// Changes the last four bytes of the instruction that ends there.
  void patchBefore(std::uint32_t end, std::uint32_t number) { bytes_.patch(end - 4, number); }

 private:
  struct LabelUse {
    std::uint32_t gap;
    em::LabelId label;
  };

  void encode(std::uint32_t code, std::uint32_t size, unsigned field, const Place& place,
              std::uint32_t immediateSize = 0, std::int64_t immediate = 0);
  [[gnu::noinline]] void relocateAddress(const Place& place, std::uint32_t distance);
  void withRegisterInOpcode(std::uint32_t code, std::uint32_t size, Register holder);

  Contents& pool_;
  Bytes& bytes_;
  std::vector<std::uint32_t>
      labels_;  ///< Offsets in the pool. No label is at 0, since a prologue comes first.
  std::vector<LabelUse> uses_;
};

}  // namespace cem::x86_64
