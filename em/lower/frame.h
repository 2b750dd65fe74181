#pragma once

#include <cassert>
#include <vector>

#include "em/lower/unit.h"

namespace cem::lower {

using SlotId = std::uint32_t;

/// The room of a parameter, a local or a temporary, in whole words.
struct Slot {
  const Symbol* symbol = nullptr;
  std::int64_t offset = 0;
  std::uint64_t size = 0;
  std::uint32_t alignment = 0;
  std::uint32_t uses = 0;
  em::RegisterClass registerClass{};
  /// A scalar that nothing points at. It is held as it is on the stack: extended to a word.
  bool isRegister = false;
  bool isPart = false;  ///< Of another slot, which it shares with variables of other blocks.
};

/// The slots of the procedure being lowered. A local gets one when it is first used.
class Frame {
 public:
  explicit Frame(Unit& unit) : unit_(unit) {}

  void start();

  /// The next parameter. The symbol may be null.
  SlotId addParameter(const Symbol* symbol, const Type* type, bool staysInMemory);
  SlotId slotOf(const Symbol& local) {
    const SlotId known = local.loweringIndex - 1;
    return known < slots_.size() && slots_[known].symbol == &local ? known : addLocal(local);
  }

  /// A slot that is free again after releaseTemporaries().
  SlotId temporary(const Type* type);
  SlotId memoryTemporary(std::uint64_t size, std::uint32_t alignment);
  [[nodiscard]] std::size_t temporaryCount() const { return busyTemporaries_.size(); }
  void releaseTemporaries(std::size_t kept) {
    assert(kept <= busyTemporaries_.size());
    if (busyTemporaries_.size() != kept) release(busyTemporaries_, kept);
  }

  // Blocks that are never open at once can keep their variables in the same room.

  /// Makes one slot for all that `share` will place.
  void reserveSharedRoom(std::uint64_t size);
  /// What a variable takes of it.
  [[nodiscard]] std::uint64_t sharedSize(const Symbol& local) const;
  /// Places the variable there if it fits, and else lends it a slot.
  void share(const Symbol& local);
  /// Gives it a temporary's slot.
  void lendUntilEndOfBlock(const Symbol& local);
  struct BlockMark {
    std::uint64_t sharedBytes;
    std::size_t loans;
  };
  [[nodiscard]] BlockMark startBlock() const { return {sharedBytes_, loans_.size()}; }
  void endBlock(BlockMark mark) {
    assert(mark.loans <= loans_.size() && mark.sharedBytes <= sharedBytes_);
    sharedBytes_ = mark.sharedBytes;
    if (loans_.size() != mark.loans) release(loans_, mark.loans);
  }

  Slot& operator[](SlotId slot) { return slots_[slot]; }
  [[nodiscard]] std::uint64_t localBytes() const { return localBytes_; }
  [[nodiscard]] std::uint64_t parameterBytes() const { return parameterBytes_; }

  /// Adds the messages that describe the slots.
  void describe(bool allowsRegisters);

 private:
  [[nodiscard]] Slot slotFor(const Type* type, bool staysInMemory) const;
  [[gnu::noinline]] SlotId addLocal(const Symbol& local);
  SlotId allocate(Slot slot);
  SlotId takeTemporary(const Slot& wanted);
  [[gnu::noinline]] void release(std::vector<SlotId>& taken, std::size_t kept);
  void addPart(const Symbol& local, std::int64_t offset);

  Unit& unit_;
  std::vector<Slot> slots_;
  std::vector<SlotId> busyTemporaries_;
  std::vector<SlotId> freeTemporaries_;
  std::vector<SlotId> loans_;
  Slot sharedRoom_;
  std::uint64_t sharedBytes_ = 0;  ///< Of it, that open blocks use.
  std::uint64_t localBytes_ = 0;
  std::uint64_t parameterBytes_ = 0;
};

}  // namespace cem::lower
