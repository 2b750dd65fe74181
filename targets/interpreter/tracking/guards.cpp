// The operations that test an access before it is made.
#include "targets/interpreter/tracking/tracking_steps.h"

namespace cem::interpreter {
namespace {

/// The translator knows that the access lies in a live variable, so only its state matters.
template <Width size, Access access>
struct SlotGuard {
  static constexpr bool exists = size != Width::Bits8 || !movesPointer(access);

  static bool step(Registers& registers) {
    const std::uint64_t address = addressOfSlot(registers, registers.operation->left);
    const ShadowMemory& shadow = *registers.core->shadowMemory;
    constexpr auto pointerStates = eachByte<size>(PointerBit);
    if constexpr (isWriting(access)) {
      write<Bits<size>>(shadow.states + address, movesPointer(access) ? pointerStates : 0);
    } else {
      const auto states = read<Bits<size>>(shadow.states + address);
      if (movesPointer(access) && states == pointerStates) return proceed(registers);
      if (movesPointer(access)) shadow.tagAt(address) = {};
      if ((states & eachByte<size>(UnsetBit)) != 0) [[unlikely]]
        return askMachine(registers);
    }
    return proceed(registers);
  }
};

template <Access access>
struct WideSlotGuard {
  static constexpr bool exists = !movesPointer(access);

  static bool step(Registers& registers) {
    const Operation& guard = *registers.operation;
    const std::uint64_t address = addressOfSlot(registers, guard.left);
    const ShadowMemory& shadow = *registers.core->shadowMemory;
    if (isWriting(access)) {
      shadow.markWritten(address, guard.right);
    } else if ((shadow.statesIn(address, guard.right) & UnsetBit) != 0) {
      return askMachine(registers);
    }
    return proceed(registers);
  }
};

/// Whether the tagged pointer in a slot gives leave to use `size` bytes at `address`.
template <Width pointer>
bool admitsBlock(const Registers& registers, std::int32_t slot, std::uint64_t address, std::uint64_t size,
                 std::uint64_t alignment, std::uint8_t refused) {
  const Core& core = *registers.core;
  const PointerTag& tag = tagOfSlot(registers, slot);
  return fetch<Bits<pointer>, Place::Slot>(registers, slot) != 0 && (address & (alignment - 1)) == 0 &&
         address <= core.memorySize && size <= core.memorySize - address && tag.covers(address, size) &&
         core.shadowMemory->isAlive(tag) && (core.shadowMemory->statesIn(address, size) & refused) == 0;
}

template <Width pointer, Access access>
struct BlockGuard {
  static constexpr bool exists = pointer != Width::Bits8 && !movesPointer(access);

  static bool step(Registers& registers) {
    const Operation& guard = *registers.operation;
    const Bits<pointer> address = fetch<Bits<pointer>, Place::Slot>(registers, guard.left) + guard.constant;
    if (!admitsBlock<pointer>(registers, guard.left, address, guard.right, guard.extra,
                              isWriting(access) ? +ShadowBits : AbsentBit | UnsetBit)) {
      return stop(registers, Stop::Inspection, address);
    }
    if (isWriting(access)) registers.core->shadowMemory->markWritten(address, guard.right);
    return proceed(registers);
  }
};

template <Width pointer>
struct CopyGuard {
  static constexpr bool exists = pointer != Width::Bits8;

  static bool step(Registers& registers) {
    using Pointer = Bits<pointer>;
    const Operation& guard = *registers.operation;
    const Pointer from = fetch<Pointer, Place::Slot>(registers, guard.left) - guard.extra;
    const Pointer to = fetch<Pointer, Place::Slot>(registers, guard.right) - guard.extra;
    if (!admitsBlock<pointer>(registers, guard.left, from, guard.constant, guard.result, AbsentBit) ||
        !admitsBlock<pointer>(registers, guard.right, to, guard.constant, guard.result, ShadowBits)) {
      return stop(registers, Stop::Inspection, from, to);
    }
    registers.core->shadowMemory->copy(to, from, guard.constant, tagOfSlot(registers, guard.left).key);
    return proceed(registers);
  }
};

}  // namespace

Handler guardHandler(Width pointer, Reach reach, Width size, Access access) {
  return findHandler<Guard>(pointer, reach, size, access);
}

Handler guardedAccessHandler(const Flow& guard, const Flow& access) {
  if (access.kind == Flow::Kind::Load)
    return findHandler<GuardedLoad>(guard.pointer, guard.reach, access.type, widthOf(access.result),
                                    guard.access);
  if (access.kind != Flow::Kind::Store) return nullptr;
  return findHandler<GuardedStore>(guard.pointer, guard.reach, widthOf(access.type),
                                   access.left == Place::Constant ? Place::Constant : Place::Slot,
                                   guard.access);
}

Handler slotGuardHandler(Width size, Access access) { return findHandler<SlotGuard>(size, access); }
Handler wideSlotGuardHandler(Access access) { return findHandler<WideSlotGuard>(access); }
Handler blockGuardHandler(Width pointer, Access access) { return findHandler<BlockGuard>(pointer, access); }
Handler copyGuardHandler(Width pointer) { return findHandler<CopyGuard>(pointer); }

}  // namespace cem::interpreter
