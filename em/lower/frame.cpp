// Lays out a procedure's frame. Parameters lie at rising offsets from 0, and locals at falling offsets below
// it, in the order of their first use. A temporary is free again after its statement, for the next one of
// the same size and class. The large variables of inner blocks are stacked in one slot, so that it has the
// size of the deepest nest, not of all the blocks.

#include "em/lower/frame.h"

#include <algorithm>

#include <bit>
#include <cassert>
#include "sema/types/layout.h"

namespace cem::lower {

void Frame::start() {
  slots_.clear();
  busyTemporaries_.clear();
  freeTemporaries_.clear();
  loans_.clear();
  sharedRoom_ = {};
  localBytes_ = parameterBytes_ = sharedBytes_ = 0;
}

Slot Frame::slotFor(const Type* type, bool staysInMemory) const {
  Slot slot{.size = unit_.model.roundToWords(type->size),
            .alignment = std::max(type->alignment, unit_.model.wordSize())};
  slot.isRegister = type->isSimple() && !type->isVolatile() && !staysInMemory;
  if (type->isPointer()) slot.registerClass = em::RegisterClass::Pointer;
  // A back end takes the format of a float from the size of its slot.
  if (type->isFloating() && type->kind != TypeKind::Float16 && !isForeignQuad(type, unit_.model.machine()))
    slot.registerClass = em::RegisterClass::Float;
  return slot;
}

SlotId Frame::addParameter(const Symbol* symbol, const Type* type, bool staysInMemory) {
  Slot slot = slotFor(type, staysInMemory);
  slot.symbol = symbol;
  slot.offset = static_cast<std::int64_t>(std::exchange(parameterBytes_, parameterBytes_ + slot.size));
  if (!unit_.backEnd().placesParameters) slot.alignment = unit_.model.wordSize();
  slots_.push_back(slot);
  if (symbol != nullptr) symbol->loweringIndex = static_cast<std::uint32_t>(slots_.size());
  return static_cast<SlotId>(slots_.size() - 1);
}

SlotId Frame::allocate(Slot slot) {
  slot.size = std::max<std::uint64_t>(slot.size, unit_.model.wordSize());
  if (!unit_.backEnd().alignsLocals)
    slot.alignment =
        std::min(slot.alignment, std::max(unit_.model.greatestAlignment(), unit_.model.wordSize()));
  assert(std::has_single_bit(slot.alignment));
  localBytes_ = alignUp(localBytes_ + slot.size, slot.alignment);
  slot.offset = -static_cast<std::int64_t>(localBytes_);
  slots_.push_back(slot);
  return static_cast<SlotId>(slots_.size() - 1);
}

SlotId Frame::addLocal(const Symbol& local) {
  Slot slot = slotFor(local.type, local.isAddressTaken);
  slot.symbol = &local;
  slot.alignment = std::max(slot.alignment, local.alignment);
  const SlotId id = allocate(slot);
  local.loweringIndex = id + 1;
  return id;
}

SlotId Frame::takeTemporary(const Slot& wanted) {
  const auto found = std::ranges::find_if(freeTemporaries_, [&](SlotId id) {
    const Slot& slot = slots_[id];
    return slot.size == wanted.size && slot.alignment >= wanted.alignment &&
           slot.isRegister == wanted.isRegister && slot.registerClass == wanted.registerClass;
  });
  if (found == freeTemporaries_.end()) return busyTemporaries_.emplace_back(allocate(wanted));
  busyTemporaries_.push_back(std::exchange(*found, freeTemporaries_.back()));
  freeTemporaries_.pop_back();
  return busyTemporaries_.back();
}

SlotId Frame::temporary(const Type* type) { return takeTemporary(slotFor(type->unqualified, false)); }

SlotId Frame::memoryTemporary(std::uint64_t size, std::uint32_t alignment) {
  return takeTemporary(
      {.size = unit_.model.roundToWords(size), .alignment = std::max(alignment, unit_.model.wordSize())});
}

void Frame::release(std::vector<SlotId>& taken, std::size_t kept) {
  for (; taken.size() > kept; taken.pop_back()) freeTemporaries_.push_back(taken.back());
}

void Frame::reserveSharedRoom(std::uint64_t size) {
  sharedRoom_ = slots_[allocate(
      {.size = size, .alignment = std::max(unit_.model.greatestAlignment(), unit_.model.wordSize())})];
}

std::uint64_t Frame::sharedSize(const Symbol& local) const {
  return alignUp(unit_.model.roundToWords(local.type->size),
                 std::max(unit_.model.greatestAlignment(), unit_.model.wordSize()));
}

void Frame::addPart(const Symbol& local, std::int64_t offset) {
  Slot part = slotFor(local.type, true);
  part.symbol = &local;
  part.offset = offset;
  part.isPart = true;
  slots_.push_back(part);
  local.loweringIndex = static_cast<std::uint32_t>(slots_.size());
}

void Frame::share(const Symbol& local) {
  const bool fits = sharedBytes_ + sharedSize(local) <= sharedRoom_.size &&
                    std::max(local.alignment, local.type->alignment) <= sharedRoom_.alignment;
  if (!fits) return lendUntilEndOfBlock(local);
  addPart(local, sharedRoom_.offset + static_cast<std::int64_t>(sharedBytes_));
  sharedBytes_ += sharedSize(local);
}

void Frame::lendUntilEndOfBlock(const Symbol& local) {
  loans_.push_back(memoryTemporary(std::max<std::uint64_t>(local.type->size, 1),
                                   std::max(local.alignment, local.type->alignment)));
  busyTemporaries_.pop_back();
  addPart(local, slots_[loans_.back()].offset);
}

void Frame::describe(bool allowsRegisters) {
  // ACK's tools keep a priority in a short.
  constexpr std::uint32_t greatestPriority = 10'000;
  for (const Slot& slot : slots_) {
    const auto size = static_cast<std::int64_t>(slot.size);
    if (slot.isRegister && allowsRegisters) {
      const std::uint32_t priority =
          std::min(slot.uses, greatestPriority) +
          (slot.symbol != nullptr && slot.symbol->isRegister ? greatestPriority : 0);
      unit_.add(unit_.message(mes::Register{slot.offset, size, slot.registerClass, priority}));
    } else if (slot.size != 0 && !slot.isPart) {
      unit_.add(unit_.message(mes::MemorySlot{slot.offset, size, slot.alignment}));
    }
  }
  if (unit_.options.registerMessages) unit_.add(unit_.message(mes::Register{.endsList = true}));
}

}  // namespace cem::lower
