#pragma once

#include "targets/interpreter/handlers/arithmetic_steps.h"
#include "targets/interpreter/tracking/shadow_memory.h"
#include "targets/interpreter/tracking/tracking.h"

namespace cem::interpreter {

inline std::uint64_t addressOfSlot(const Registers& registers, std::int64_t slot) {
  return registers.frame - registers.memory + slot;
}

inline PointerTag& tagOfSlot(const Registers& registers, std::int64_t slot) {
  return registers.core->shadowMemory->tagAt(addressOfSlot(registers, slot));
}

inline bool askMachine(Registers& registers) { return stop(registers, Stop::Inspection); }

/// Where a dynamicCallHandler puts its callee's frame.
inline std::uint64_t dynamicFrameOf(const Registers& registers) {
  const Operation& call = *registers.operation;
  const std::uint64_t top = registers.activation->stackPointer - registers.memory;
  const std::uint64_t mask = call.constant - 1;
  const bool hasRoom =
      registers.activation->stackPointer - registers.core->stackLimit >= call.left + call.constant;
  return (top & mask) == 0 || !hasRoom ? top : (top - call.left) & ~mask;
}

/// The states of the bytes of a scalar, each with those bits.
template <Width size>
constexpr Bits<size> eachByte(std::uint8_t bits) {
  return static_cast<Bits<size>>(Bits<size>(-1) / UINT8_MAX * bits);
}

template <Width pointer, Reach reach, Width size, Access access>
struct Guard {
  using Pointer = Bits<pointer>;
  static constexpr bool exists = pointer != Width::Bits8 && (!movesPointer(access) || size == pointer);
  static constexpr bool hasBase = reach >= Reach::Untagged && reach <= Reach::TaggedIndexed;

  /// False if the address may be a bad one.
  static bool locate(const Registers& registers, std::uint64_t& address) {
    const Operation& guard = *registers.operation;
    const auto base = [&] { return fetch<Pointer, Place::Slot>(registers, guard.left); };
    const auto index = [&] {
      return std::uint64_t{fetch<Pointer, Place::Slot>(registers, guard.right)} * guard.extra;
    };
    const std::int64_t offset = static_cast<std::int32_t>(guard.constant);
    const std::uint64_t slack = std::uint64_t(guard.constant) >> reachOffsetBits;
    if constexpr (reach == Reach::Absolute) {
      address = guard.constant;
      return true;
    } else if constexpr (hasBase) {
      address = Pointer(base() + guard.constant + (reach == Reach::TaggedIndexed ? index() : 0));
      if (base() == 0 || address >= registers.core->memorySize) return false;
      if constexpr (reach == Reach::Untagged) return true;
      const PointerTag& tag = tagOfSlot(registers, guard.left);
      return tag.covers(address, bytesIn(size)) && registers.core->shadowMemory->isAlive(tag);
    } else if constexpr (reach == Reach::LocalIndexed) {
      const std::uint64_t inside = Pointer(offset + index());
      address = addressOfSlot(registers, guard.result) + inside;
      return inside <= slack;
    } else {
      address = Pointer(offset + index() + (reach == Reach::StaticSummed ? base() : 0));
      return address - std::uint32_t(guard.result) <= slack;
    }
  }

  /// Does all that the shadow needs, unless the machine must look.
  static bool admit(const Registers& registers, std::uint64_t& address) {
    const ShadowMemory& shadow = *registers.core->shadowMemory;
    if (!locate(registers, address)) [[unlikely]]
      return false;
    if constexpr (size != Width::Bits8 && reach != Reach::Absolute) {
      if ((address & shadow.alignmentMasks[std::size_t(size)]) != 0) [[unlikely]]
        return false;
    }
    std::uint8_t* const place = shadow.states + address;
    const auto states = read<Bits<size>>(place);
    if ((states & eachByte<size>(isWriting(access) ? +ShadowBits : AbsentBit | UnsetBit)) != 0) [[unlikely]]
      return false;

    constexpr auto pointerStates = eachByte<size>(PointerBit);
    const std::int32_t slot = registers.operation[1].result;
    if constexpr (access == Access::Write) {
      write<Bits<size>>(place, 0);
    } else if constexpr (access == Access::WritePointer) {
      shadow.tagAt(address) = tagOfSlot(registers, slot);
      write(place, pointerStates);
    } else if constexpr (access == Access::ReadPointer) {
      static constexpr PointerTag blank;
      tagOfSlot(registers, slot) =
          *((states & pointerStates) == pointerStates ? &shadow.tagAt(address) : &blank);
    }
    return true;
  }

  static bool refuse(Registers& registers, std::uint64_t address) {
    return stop(registers, Stop::Inspection, address);
  }

  static bool step(Registers& registers) {
    std::uint64_t address = 0;
    return admit(registers, address) ? proceed(registers) : refuse(registers, address);
  }
};

template <Width pointer, Reach reach, Type stored, Width result, Access access>
struct GuardedLoad {
  using Test = Guard<pointer, reach, widthOf(stored), access>;
  static constexpr bool fillsResult = widthOf(stored) == result && !isSigned(stored);
  static constexpr bool extends = widthOf(stored) < result && result != Width::Bits64;
  static constexpr bool exists = Test::exists && pointer != Width::Bits64 && !isReal(stored) &&
                                 !isWriting(access) && result != Width::Bits8 &&
                                 (fillsResult || (extends && access == Access::Read));

  static bool step(Registers& registers) {
    std::uint64_t address = 0;
    if (!Test::admit(registers, address)) [[unlikely]]
      return Test::refuse(registers, address);
    ++registers.operation;
    return produce(registers, static_cast<Bits<result>>(read<Native<stored>>(registers.memory + address)));
  }
};

template <Width pointer, Reach reach, Width stored, Place place, Access access>
struct GuardedStore {
  using Test = Guard<pointer, reach, stored, access>;
  static constexpr bool exists =
      Test::exists && pointer != Width::Bits64 && isWriting(access) &&
      (place == Place::Slot || (place == Place::Constant && access == Access::Write));

  static bool step(Registers& registers) {
    using T = Bits<stored>;
    std::uint64_t address = 0;
    if (!Test::admit(registers, address)) [[unlikely]]
      return Test::refuse(registers, address);
    const std::int32_t source = (++registers.operation)->result;
    write<T>(registers.memory + address,
             place == Place::Constant ? static_cast<T>(source) : fetch<T, Place::Slot>(registers, source));
    return proceed(registers);
  }
};

template <Width width>
struct IndexCheck {
  static constexpr bool exists = width != Width::Bits8;

  static bool step(Registers& registers) {
    const auto index = fetch<Bits<width>, Place::Slot>(registers, registers.operation->left);
    if (index > static_cast<Bits<width>>(registers.operation->extra)) [[unlikely]]
      return stop(registers, Stop::OutOfRange, static_cast<Native<signedType(width)>>(index));
    return proceed(registers);
  }
};

template <Type type, Operator operation, Place leftPlace, Place rightPlace>
struct Overflowing {
  static constexpr bool exists = isSigned(type) && type != Type::I8 &&
                                 (operation <= Operator::Multiply || operation == Operator::Subtract) &&
                                 leftPlace != Place::Constant && rightPlace != Place::Accumulator;

  static bool step(Registers& registers) {
    using T = Native<type>;
    const T left = fetch<T, leftPlace>(registers, registers.operation->left);
    const T right = fetch<T, rightPlace>(registers, registers.operation->right);
    T result = 0;
    const bool overflowed = overflows<operation>(left, right, result);
    setResult(registers, result);
    if (overflowed) [[unlikely]]
      return stop(registers, Stop::Overflow, left, right);
    return proceed(registers);
  }
};

}  // namespace cem::interpreter
