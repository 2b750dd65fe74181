#pragma once

#include "targets/interpreter/handlers/step.h"

namespace cem::interpreter {

/// The sum wraps as the program's own pointers do.
template <Width pointer, Addressing addressing>
Bits<pointer> addressOf(const Registers& registers) {
  using Pointer = Bits<pointer>;
  using Sum = std::conditional_t<pointer == Width::Bits64, std::uint64_t, std::uint32_t>;
  constexpr bool hasFrame = addressing >= Addressing::FrameAndIndex;
  constexpr Place basePlace = accumulatesBase(addressing) ? Place::Accumulator : Place::Slot;
  constexpr Place indexPlace = accumulatesIndex(addressing) ? Place::Accumulator : Place::Slot;

  const Operation& operation = *registers.operation;
  auto sum = static_cast<Sum>(operation.constant);
  if constexpr (hasFrame) sum += static_cast<Sum>(registers.frame - registers.memory);
  if constexpr (hasBase(addressing)) sum += fetch<Pointer, basePlace>(registers, operation.left);
  if constexpr (hasIndex(addressing))
    sum += fetch<Pointer, indexPlace>(registers, operation.right) * Sum(operation.extra);
  return static_cast<Pointer>(sum);
}

template <Width pointer, Addressing addressing>
struct Address {
  static constexpr bool exists = pointer != Width::Bits8 && addressing >= Addressing::Index;

  static bool step(Registers& registers) {
    return produce(registers, addressOf<pointer, addressing>(registers));
  }
};

// A load or store tests only its first byte. The machine maps spare bytes after the program's last.

template <Type stored, Width result, Width pointer, Addressing addressing>
struct Load {
  static constexpr bool fillsResult = widthOf(stored) == result && !isSigned(stored);
  // Words of 64 bits are too rare to be worth loads that extend a sign.
  static constexpr bool extends = widthOf(stored) < result && (!isSigned(stored) || result != Width::Bits64);
  static constexpr bool exists = !isReal(stored) && result != Width::Bits8 && (fillsResult || extends) &&
                                 pointer != Width::Bits8 && addressing != Addressing::Frame;

  static bool step(Registers& registers) {
    const std::uint64_t address = addressOf<pointer, addressing>(registers);
    if (address >= registers.core->memorySize) [[unlikely]]
      return stop(registers, Stop::BadAddress, address);
    return produce(registers, static_cast<Bits<result>>(read<Native<stored>>(registers.memory + address)));
  }
};

template <Width stored, Place place, Width pointer, Addressing addressing>
struct Store {
  static constexpr bool exists =
      pointer != Width::Bits8 && addressing != Addressing::Frame &&
      (place != Place::Accumulator || !(accumulatesBase(addressing) || accumulatesIndex(addressing)));

  static bool step(Registers& registers) {
    using T = Bits<stored>;
    const std::uint64_t address = addressOf<pointer, addressing>(registers);
    if (address >= registers.core->memorySize) [[unlikely]]
      return stop(registers, Stop::BadAddress, address);
    const std::int32_t& source = registers.operation->result;
    write<T>(registers.memory + address,
             place == Place::Constant ? static_cast<T>(source) : fetch<T, place>(registers, source));
    return proceed(registers);
  }
};

}  // namespace cem::interpreter
