#pragma once

// A procedure's frame, from high addresses to low:
//
//   arguments in memory, return address, caller's rbp  <- rbp
//   saved registers, canary, slots, spilled operands, then what `alloca` takes  <- rsp
//
// EM's offsets only name the slots. Each gets a place of its own here, or a register.

#include <vector>

#include "targets/x86_64/code/call_layout.h"
#include "targets/x86_64/object/object.h"

namespace cem::x86_64 {

struct Slot {
  [[nodiscard]] Place home() const { return Place::at(Rbp, displacement); }
  [[nodiscard]] Place place() const { return holder != None ? Place(holder) : home(); }
  /// Such a slot has room to spare, and starts at the first aligned address from its home on.
  [[nodiscard]] bool isOveraligned() const { return alignment > stackAlignment; }

  std::int64_t offset = 0;
  std::int64_t size = 0;
  std::int64_t alignment = 0;
  std::int64_t priority = 0;
  std::int32_t displacement = 0;  ///< Of its home, from `rbp`.
  Register holder = None;
  bool isVariable = false;  ///< A scalar that fits a register, and that nothing points at.
  bool isFloat = false;
};

class Frame {
 public:
  void start();
  void add(const mes::Register& variable);
  void add(const mes::MemorySlot& slot);

  /// Gives registers to the most used variables. A procedure without calls has more to give.
  void chooseRegisters(const CallLayout& layout, bool isLeaf);
  /// Gives each slot a home.
  void layOut(const CallLayout& layout, bool hasCanary);

  /// The slot that holds the byte at an offset of EM's.
  [[nodiscard]] const Slot& slotAt(std::int64_t offset) const {
    const Slot* likely = byLowBits_[lowBitsOf(offset)];
    return likely != nullptr && likely->offset == offset ? *likely : search(offset);
  }

  /// Room that lasts as long as the procedure. Take it before the first spill.
  Place reserve(std::uint64_t size, std::uint64_t alignment);
  /// Room for an operand, which lasts until the stack is next empty.
  Place spillRoom(std::uint64_t size);
  void releaseSpills() { spillBytes_ = 0; }
  [[nodiscard]] std::uint64_t spillBytes() const { return spillBytes_; }
  void keepSpills(std::uint64_t bytes) { spillBytes_ = std::max(spillBytes_, bytes); }

  /// What the prologue takes from `rsp` after it has pushed the saved registers.
  [[nodiscard]] std::uint32_t growth() const;
  [[nodiscard]] std::int64_t largestBuffer() const { return largestBuffer_; }
  [[nodiscard]] Place canary() const { return canary_; }
  /// Registers that the caller relies on, in the order in which they are pushed.
  [[nodiscard]] std::span<const Register> savedRegisters() const;
  /// Variables in registers that a call does not preserve.
  [[nodiscard]] std::span<const Slot* const> exposedVariables() const { return exposed_; }

 private:
  static constexpr std::size_t shortcutCount = 64;
  static std::size_t lowBitsOf(std::int64_t offset) {
    return static_cast<std::size_t>(offset) / wordSize % shortcutCount;
  }

  [[nodiscard]] const Slot& search(std::int64_t offset) const;
  void addSlot(const Slot& slot);
  void placeSlots(bool areVariables);

  std::vector<Slot> parameters_;                        ///< By rising offset.
  std::vector<Slot> locals_;                            ///< By falling offset.
  std::array<const Slot*, shortcutCount> byLowBits_{};  ///< Spares most searches.
  std::vector<Slot*> candidates_;
  std::vector<const Slot*> exposed_;
  std::size_t savedCount_ = 0;
  std::int64_t largestBuffer_ = 0;  ///< Of the slots whose address is taken.
  Place canary_;
  std::uint64_t fixedBytes_ = 0;
  std::uint64_t spillBytes_ = 0;
  std::uint64_t mostSpillBytes_ = 0;
};

/// From `rbp` to the first argument in memory.
constexpr std::int32_t argumentsDisplacement = 16;

}  // namespace cem::x86_64
