#pragma once

// The catalogue of idioms: runs of operations that share a handler, and hand their results to each other.

#include <cstddef>
#include <cstdint>
#include <span>

#include "targets/interpreter/handlers/operation.h"

namespace cem::interpreter {

/// One of the members of an operation that can name a slot.
using Field = std::int32_t Operation::*;

enum class Handover : std::uint8_t {
  Written,  ///< As in any operation: to its slot and to the accumulator.
  Passed,   ///< To the accumulator alone, from which its only reader takes it.
  Fed,      ///< Straight to its only reader, which is in the same handler.
  Shared,   ///< Written, and also given straight to a reader in the same handler.
};

/// One operation of an idiom.
struct Part {
  Handler handler = nullptr;  ///< Its own.
  Handover handover{};
  std::uint8_t distance = 0;  ///< To the reader of what is Fed or Shared,
  Field field = nullptr;      ///< and where that names the slot.
};

/// A run of operations, with a choice for each of them, and a handler for every combination.
struct Idiom {
  std::span<const std::span<const Part>> choices;
  std::span<const Handler> handlers;  ///< The last choice varies fastest.
};

/// One of the choices for an idiom's first operation.
struct Opening {
  const Idiom* idiom = nullptr;
  std::size_t choice = 0;
};

std::span<const std::span<const Idiom>> idiomFamilies();
std::span<const Opening> idiomsOpenedBy(Handler first);

}  // namespace cem::interpreter
