#pragma once

// Where the x86-64 System V ABI puts arguments and results. A value of up to 16 bytes is cut into two
// "eightbytes", and the scalars in each decide which kind of register carries it. Nothing here knows a code
// generator, so every back end for that processor can share it. Section numbers are those of the ABI's
// processor supplement.

#include <array>
#include <cstdint>

#include "em/messages/signature.h"

namespace cem::system_v {

constexpr std::uint64_t eightbyte = 8;
constexpr std::uint64_t vectorBytes = 16;
constexpr unsigned generalRegisters = 6;
constexpr unsigned vectorRegisters = 8;

/// The classes of 3.2.3. X87 stands for both halves of a `long double`. VectorUp is the upper half of the
/// register that the eightbyte before it takes.
enum class RegisterKind : std::uint8_t { None, Vector, General, X87, Memory, VectorUp };

using Eightbytes = std::array<RegisterKind, 2>;
constexpr Eightbytes inMemory{RegisterKind::Memory, RegisterKind::Memory};

/// A vector of 16 bytes or more, which takes one register however wide it is.
constexpr Eightbytes inWholeVector{RegisterKind::Vector, RegisterKind::VectorUp};

/// A result that is in memory goes through a pointer. A complex `long double` is X87, in two registers.
Eightbytes classifyResult(const em::ValueType& type);
/// Never X87: such an argument is in memory.
Eightbytes classifyArgument(const em::ValueType& type);

/// Hands out the argument registers of one call, in order.
struct ArgumentRegisters {
  /// The pointer to a result in memory takes the first.
  explicit ArgumentRegisters(const em::ValueType& result);

  /// Takes all the registers that an argument needs, or gives false and takes none: it then goes on the
  /// stack.
  bool take(const Eightbytes& kinds);

  unsigned generalTaken = 0;
  unsigned vectorTaken = 0;
};

// The offsets of the fields of a `va_list` (3.5.7).
constexpr std::uint64_t generalOffsetField = 0;
constexpr std::uint64_t vectorOffsetField = 4;
constexpr std::uint64_t overflowAreaField = 8;
constexpr std::uint64_t saveAreaField = 16;

/// The room of one register in the area where a variadic function saves them.
constexpr std::uint64_t savedSize(RegisterKind kind) {
  return kind == RegisterKind::General ? eightbyte : vectorBytes;
}

/// Where the registers of that kind end in that area.
constexpr std::uint64_t savedEnd(RegisterKind kind) {
  return generalRegisters * eightbyte + (kind == RegisterKind::Vector ? vectorRegisters * vectorBytes : 0);
}

}  // namespace cem::system_v
