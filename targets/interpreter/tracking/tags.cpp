// The operations that make and move the tags of pointers, and that begin and end the lives of locals.
#include <algorithm>

#include "targets/interpreter/handlers/memory_steps.h"
#include "targets/interpreter/tracking/tracking_steps.h"

namespace cem::interpreter {
namespace {

struct SetTag {
  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    tagOfSlot(registers, operation.result) = {std::uint32_t(operation.left), std::uint32_t(operation.right),
                                              std::uint32_t(operation.extra), ObjectKey(operation.constant)};
    return proceed(registers);
  }
};

struct CopyTag {
  static bool step(Registers& registers) {
    tagOfSlot(registers, registers.operation->result) = tagOfSlot(registers, registers.operation->left);
    return proceed(registers);
  }
};

/// A life begins when its address is first taken, so a jump into a block needs no care.
struct LocalTag {
  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    ShadowMemory& shadow = *registers.core->shadowMemory;
    const auto object = ObjectKey(operation.constant);
    PointerTag tag = PointerTag::of(addressOfSlot(registers, operation.left), operation.right, 0);
    tag.lock = std::uint32_t(addressOfSlot(registers, operation.extra) + 1);
    ObjectKey& key = shadow.locks[tag.lock];
    if ((key & objectIndexMask) != object) key = shadow.newKey(object);
    tag.key = key;
    tagOfSlot(registers, operation.result) = tag;
    return proceed(registers);
  }
};

template <Width width, Addressing addressing>
struct MovePointer {
  static constexpr bool exists =
      width != Width::Bits8 && (addressing == Addressing::Base || addressing == Addressing::BaseAndIndex);

  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    tagOfSlot(registers, operation.result) = tagOfSlot(registers, operation.left);
    return produce(registers, addressOf<width, addressing>(registers));
  }
};

template <Width pointer>
struct MemberTag {
  static constexpr bool exists = pointer != Width::Bits8;

  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    const std::uint64_t start =
        fetch<Bits<pointer>, Place::Slot>(registers, operation.result) - operation.constant;
    PointerTag& tag = tagOfSlot(registers, operation.result);
    // A member that lies outside its object keeps the object's bounds, which the report then speaks of.
    if (tag.covers(start, 0) && start < registers.core->memorySize) {
      tag.highComplement = ~std::uint32_t(std::min(tag.high(), start + operation.right));
      tag.low = std::uint32_t(start);
    }
    return proceed(registers);
  }
};

template <Width width>
struct TakeTag {
  static constexpr bool exists = width != Width::Bits8;

  static bool step(Registers& registers) {
    const ShadowMemory& shadow = *registers.core->shadowMemory;
    const auto pointer = fetch<Bits<width>, Place::Slot>(registers, registers.operation->left);
    tagOfSlot(registers, registers.operation->result) =
        pointer == shadow.returnedPointer ? shadow.returnedTag : PointerTag{};
    return produce(registers, pointer);
  }
};

template <Width width>
struct GiveTag {
  static constexpr bool exists = width != Width::Bits8;

  static bool step(Registers& registers) {
    ShadowMemory& shadow = *registers.core->shadowMemory;
    shadow.returnedPointer = fetch<Bits<width>, Place::Slot>(registers, registers.operation->left);
    shadow.returnedTag = tagOfSlot(registers, registers.operation->left);
    return proceed(registers);
  }
};

struct ClearTags {
  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    std::fill_n(reinterpret_cast<std::uint8_t*>(&tagOfSlot(registers, operation.left)),
                operation.right * ShadowMemory::tagBytesPerByte, 0);
    return proceed(registers);
  }
};

struct PushTags {
  static bool step(Registers& registers) {
    const Operation& push = *registers.operation;
    const std::uint8_t* top = registers.activation->stackPointer;
    if (top - registers.core->stackLimit >= push.constant) {
      std::memmove(&tagOfSlot(registers, top - push.constant - registers.frame),
                   &tagOfSlot(registers, push.left), push.constant * ShadowMemory::tagBytesPerByte);
    }
    return proceed(registers);
  }
};

struct PopTags {
  static bool step(Registers& registers) {
    const Operation& pop = *registers.operation;
    const std::uint8_t* top = registers.activation->stackPointer;
    if (registers.core->stackTop - top >= pop.constant) {
      std::memmove(&tagOfSlot(registers, pop.result), &tagOfSlot(registers, top - registers.frame),
                   pop.constant * ShadowMemory::tagBytesPerByte);
    }
    return proceed(registers);
  }
};

struct AlignTags {
  static bool step(Registers& registers) {
    ShadowMemory& shadow = *registers.core->shadowMemory;
    const std::uint64_t top = registers.activation->stackPointer - registers.memory;
    if (const std::uint64_t frame = dynamicFrameOf(registers); frame != top) {
      std::memmove(&shadow.tagAt(frame), &shadow.tagAt(top),
                   registers.operation->left * ShadowMemory::tagBytesPerByte);
    }
    return proceed(registers);
  }
};

struct SetStates {
  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    std::memset(registers.core->shadowMemory->states + addressOfSlot(registers, operation.left),
                operation.extra, operation.right);
    return proceed(registers);
  }
};

/// Another block's variable may have the slot by now.
struct EndLife {
  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    ObjectKey& key = registers.core->shadowMemory->locks[addressOfSlot(registers, operation.left) + 1];
    if ((key & objectIndexMask) == operation.constant) key = 0;
    return proceed(registers);
  }
};

/// The stack's free bytes are always plain, so a frame needs no work for what it does not track.
struct Leave {
  static bool step(Registers& registers) {
    const auto& objects = *std::bit_cast<const FrameObjects*>(registers.operation->constant);
    const ShadowMemory& shadow = *registers.core->shadowMemory;
    for (const std::int32_t slot : objects.locked) shadow.locks[addressOfSlot(registers, slot) + 1] = 0;
    std::memset(shadow.states + addressOfSlot(registers, objects.low), 0, objects.high - objects.low);
    return proceed(registers);
  }
};

}  // namespace

Handler setTagHandler() { return handle<SetTag>; }
Handler copyTagHandler() { return handle<CopyTag>; }
Handler localTagHandler() { return handle<LocalTag>; }
Handler movePointerHandler(Width width, Addressing addressing) {
  return findHandler<MovePointer>(width, addressing);
}
Handler memberTagHandler(Width pointer) { return findHandler<MemberTag>(pointer); }
Handler takeTagHandler(Width width) { return findHandler<TakeTag>(width); }
Handler giveTagHandler(Width width) { return findHandler<GiveTag>(width); }
Handler clearTagsHandler() { return handle<ClearTags>; }
Handler pushTagsHandler() { return handle<PushTags>; }
Handler popTagsHandler() { return handle<PopTags>; }
Handler alignTagsHandler() { return handle<AlignTags>; }
Handler setStatesHandler() { return handle<SetStates>; }
Handler endLifeHandler() { return handle<EndLife>; }
Handler leaveHandler() { return handle<Leave>; }

}  // namespace cem::interpreter
