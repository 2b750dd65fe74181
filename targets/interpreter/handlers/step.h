#pragma once

// What handlers are made from. A kind of operation is a class with a function `step`, which changes the
// registers and says whether control has simply gone on to the next operation.

#include <array>
#include <bit>
#include <cstring>
#include <tuple>
#include <type_traits>
#include <utility>

#include "targets/interpreter/handlers/handlers.h"

namespace cem::interpreter {

template <Type type>
using Native =
    std::tuple_element_t<std::size_t(type),
                         std::tuple<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t, std::int8_t,
                                    std::int16_t, std::int32_t, std::int64_t, float, double>>;
template <Width width>
using Bits = Native<unsignedType(width)>;

template <typename T>
T read(const std::uint8_t* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

template <typename T>
void write(std::uint8_t* bytes, T value) {
  std::memcpy(bytes, &value, sizeof value);
}

template <typename T>
using BitsOf = Bits<Width(std::countr_zero(sizeof(T)))>;

template <typename T>
T valueOf(Handed handed) {
  return std::bit_cast<T>(static_cast<BitsOf<T>>(handed.bits));
}

/// `slot` is a field of the operation.
template <typename T, Place place>
T fetch(const Registers& registers, const std::int32_t& slot) {
  if constexpr (place == Place::Slot) {
    if (&slot == registers.toNext.operand) return valueOf<T>(registers.toNext);
    if (&slot == registers.toLater.operand) return valueOf<T>(registers.toLater);
    return read<T>(registers.frame + slot);
  } else if constexpr (place == Place::Constant) {
    return read<T>(reinterpret_cast<const std::uint8_t*>(&registers.operation->constant));
  } else if constexpr (std::is_same_v<T, double>) {
    return registers.real;
  } else if constexpr (std::is_same_v<T, float>) {
    return registers.single;
  } else {
    return static_cast<T>(registers.integer);
  }
}

template <typename T>
void setResult(Registers& registers, T value) {
  if (registers.writesSlot) write(registers.frame + registers.operation->result, value);
  registers.latestBits = std::bit_cast<BitsOf<T>>(value);
  if constexpr (std::is_same_v<T, double>) {
    registers.real = value;
  } else if constexpr (std::is_same_v<T, float>) {
    registers.single = value;
  } else {
    registers.integer = static_cast<std::make_unsigned_t<T>>(value);
  }
}

inline bool proceed(Registers& registers) {
  ++registers.operation;
  return true;
}

template <typename T>
bool produce(Registers& registers, T value) {
  setResult(registers, value);
  return proceed(registers);
}

inline bool jump(Registers& registers) {
  const auto* here = reinterpret_cast<const std::uint8_t*>(registers.operation);
  registers.operation = reinterpret_cast<const Operation*>(here + registers.operation->result);
  return false;
}

inline bool stop(Registers& registers, Stop reason) {
  registers.core->stop = reason;
  registers.core->stoppedAt = registers.operation;
  registers.operation = &registers.core->exit;
  registers.hasStopped = true;
  return false;
}

/// A floating operand is reported as the bits of a double.
template <typename T>
bool stop(Registers& registers, Stop reason, T culprit, T accomplice = 0) {
  if constexpr (std::is_floating_point_v<T>) {
    registers.core->culprit = std::bit_cast<std::uint64_t>(double{culprit});
    registers.core->accomplice = std::bit_cast<std::uint64_t>(double{accomplice});
  } else {
    registers.core->culprit = static_cast<std::uint64_t>(+culprit);
    registers.core->accomplice = static_cast<std::uint64_t>(+accomplice);
  }
  return stop(registers, reason);
}

/// Stops with a finding of --check, whose report spells the operation with these operands.
template <typename T>
bool breakRule(Registers& registers, CheckRule rule, T left, T right = 0) {
  registers.core->rule = rule;
  return stop(registers, Stop::BrokenRule, left, right);
}

/// Hands control back to the machine.
[[gnu::cold]] void saveAndReturn(const Operation* exit, std::uint8_t* frame, std::uint64_t integer,
                                 std::uint8_t* memory, Core* core, Activation* activation, double real,
                                 float single);

/// The handler that takes the given steps, for as long as control runs straight on.
template <typename... Steps>
[[gnu::flatten]] void handle(const Operation* operation, std::uint8_t* frame, std::uint64_t integer,
                             std::uint8_t* memory, Core* core, Activation* activation, double real,
                             float single) {
  Registers now{operation, frame, integer, memory, core, activation, real, single};
  static_cast<void>((Steps::step(now) && ...));
  // A way out of its own leaves the compiler more registers for the usual way.
  if (now.hasStopped) [[unlikely]]
    return saveAndReturn(operation, now.frame, now.integer, now.memory, now.core, now.activation, now.real,
                         now.single);
  const Handler next = now.detour != nullptr ? now.detour : now.operation->handler;
  next(now.operation, now.frame, now.integer, now.memory, now.core, now.activation, now.real, now.single);
}

/// The handlers of all variants of a kind of operation, for which its member `exists` is true.
template <template <auto...> typename Kind, typename... Keys>
class HandlerTable {
 public:
  static Handler find(Keys... keys) {
    static constexpr auto handlers = tabulate(std::make_index_sequence<(std::size_t(Keys::Count) * ...)>());
    std::size_t index = 0;
    ((index = index * std::size_t(Keys::Count) + std::size_t(keys)), ...);
    return handlers[index];
  }

 private:
  static constexpr std::array counts{std::size_t(Keys::Count)...};

  static constexpr std::size_t keyAt(std::size_t index, std::size_t position) {
    for (std::size_t later = position + 1; later < counts.size(); ++later) index /= counts[later];
    return index % counts[position];
  }

  template <std::size_t index, std::size_t... positions>
  static consteval Handler handlerAt(std::index_sequence<positions...> /*positions*/) {
    using Variant = Kind<static_cast<Keys>(keyAt(index, positions))...>;
    if constexpr (Variant::exists) {
      return handle<Variant>;
    } else {
      return nullptr;
    }
  }

  template <std::size_t... indices>
  static consteval std::array<Handler, sizeof...(indices)> tabulate(std::index_sequence<indices...> /*all*/) {
    return {handlerAt<indices>(std::index_sequence_for<Keys...>())...};
  }
};

template <template <auto...> typename Kind, typename... Keys>
Handler findHandler(Keys... keys) {
  return HandlerTable<Kind, Keys...>::find(keys...);
}

}  // namespace cem::interpreter
