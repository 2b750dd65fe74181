#pragma once

#include "targets/interpreter/handlers/arithmetic_steps.h"

namespace cem::interpreter {

template <Type type, Relation relation, Sense sense, Place leftPlace, Place rightPlace>
struct Branch {
  static constexpr bool exists =
      canCompare(type, relation) && leftPlace != Place::Constant &&
      (rightPlace != Place::Accumulator || (isReal(type) && leftPlace == Place::Slot));

  static bool step(Registers& registers) {
    const bool outcome =
        holds<relation>(fetch<Native<type>, leftPlace>(registers, registers.operation->left),
                        fetch<Native<type>, rightPlace>(registers, registers.operation->right));
    if (outcome != (sense == Sense::IfTrue)) return proceed(registers);
    // Keeps this a branch, which the processor predicts. A conditional move would make it wait for the
    // operands.
    asm volatile("");
    return jump(registers);
  }
};

struct Jump {
  static bool step(Registers& registers) { return jump(registers); }
};

inline bool enter(Registers& registers, std::uint8_t* frame, const Entry& entry) {
  if (frame - registers.core->stackLimit < entry.frameSize) [[unlikely]]
    return stop(registers, Stop::StackOverflow);
  ++registers.activation;
  registers.activation->call = registers.operation;
  registers.activation->callerFrame = registers.frame;
  registers.frame = frame;
  registers.operation = entry.code;
  return false;
}

struct Call {
  static bool step(Registers& registers) {
    const Operation& call = *registers.operation;
    return enter(registers, registers.frame + call.left,
                 {std::bit_cast<const Operation*>(call.constant), call.extra});
  }
};

/// Stops and gives null, unless the identifier is that of a translated procedure.
template <Width pointer>
const Entry* calleeOf(Registers& registers) {
  const Core& core = *registers.core;
  const std::uint64_t identifier = fetch<Bits<pointer>, Place::Slot>(registers, registers.operation->extra);
  if (identifier < core.entryCount && core.entries[identifier].code != nullptr) [[likely]] {
    return &core.entries[identifier];
  }
  stop(registers, Stop::UnknownCallee, identifier);
  return nullptr;
}

template <Width pointer>
struct IndirectCall {
  static constexpr bool exists = pointer != Width::Bits8;

  static bool step(Registers& registers) {
    const Entry* callee = calleeOf<pointer>(registers);
    return callee != nullptr && enter(registers, registers.frame + registers.operation->left, *callee);
  }
};

template <Width width, Place place>
struct Return {
  static constexpr bool exists = width != Width::Bits8;

  static bool step(Registers& registers) {
    const auto value = fetch<Bits<width>, place>(registers, registers.operation->left);
    registers.operation = registers.activation->call;
    registers.frame = registers.activation->callerFrame;
    --registers.activation;
    registers.integer = value;
    write(registers.core->returnArea.data(), registers.integer);

    // Old programs call a procedure that returns one size as if it returned another.
    std::uint8_t* slot = registers.frame + registers.operation->result;
    const std::int32_t wanted = registers.operation->right;
    if (wanted == sizeof value) [[likely]] {
      write(slot, value);
    } else if (wanted != 0) [[unlikely]] {
      if (wanted == sizeof(std::uint16_t)) write<std::uint16_t>(slot, value);
      if (wanted == sizeof(std::uint32_t)) write<std::uint32_t>(slot, value);
      if (wanted == sizeof(std::uint64_t)) write<std::uint64_t>(slot, value);
    }
    ++registers.operation;
    return false;
  }
};

template <Width width, Place place>
struct DenseCase {
  static constexpr bool exists = width != Width::Bits8 && place != Place::Constant;

  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    const auto* cases = std::bit_cast<const Case*>(operation.constant);
    const std::uint64_t index = static_cast<Bits<width>>(
        fetch<Bits<width>, place>(registers, operation.left) - static_cast<Bits<width>>(operation.extra));
    const auto count = static_cast<std::uint32_t>(operation.right);
    if (index >= count) [[unlikely]] {
      asm volatile("");
      registers.operation = cases[count].target;
    } else {
      registers.operation = cases[index].target;
    }
    return false;
  }
};

/// The handler that goes to the Case of each number.
extern const std::array<Handler, mostPredictedCases> caseArmHandlers;

/// A DenseCase makes all that follows wait for its index, since every operand is found from the operation.
/// Here the index only chooses a handler, which the processor predicts.
template <Width width, Place place>
struct PredictedCase {
  static constexpr bool exists = DenseCase<width, place>::exists;

  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    const std::uint32_t count = operation.right;
    const Bits<width> index =
        fetch<Bits<width>, place>(registers, operation.left) - static_cast<Bits<width>>(operation.extra);
    if (index >= count) [[unlikely]] {
      registers.operation = std::bit_cast<const Case*>(operation.constant)[count].target;
    } else {
      registers.detour = caseArmHandlers[index];
      if (registers.detour == nullptr) __builtin_unreachable();
    }
    return false;
  }
};

}  // namespace cem::interpreter
