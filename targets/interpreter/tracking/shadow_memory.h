#pragma once

// What --check knows of a running program, all of it outside the program's memory.
//
// Each byte has a state. A pointer has a tag, which names the object that it was made from; the tag of a
// pointer lies at a place that its own address gives, whether it is in a variable or on the operand stack.
// An uninitialised bit is called a doubt. Addresses count from Registers::memory.

#include <cstdint>
#include <cstring>
#include <vector>

#include "targets/interpreter/handlers/operation.h"

namespace cem::interpreter {

/// The bits of a byte's state. The lowest two hold a Shadow.
enum StateBit : std::uint8_t {
  ShadowBits = 3,
  AbsentBit = 2,  ///< Unallocated or freed.
  UnsetBit = 4,   ///< It has doubts: in all its bits, from its object's birth, unless it has CopiedBit too.
  PointerBit = 8,
  CopiedBit = 16,  ///< Its doubts and their origin are in ShadowMemory::storedDoubts.
};

/// An index into the catalogue of objects, with a serial number above it that tells one lifetime from the
/// next.
using ObjectKey = std::uint32_t;
constexpr unsigned objectIndexBits = 20;
constexpr ObjectKey objectIndexMask = (ObjectKey{1} << objectIndexBits) - 1;

/// The bytes that a pointer may reach. The tag of all zeros allows everything.
struct PointerTag {
  static PointerTag of(std::uint64_t start, std::uint64_t size, ObjectKey key) {
    return {std::uint32_t(start), ~std::uint32_t(start + size), std::uint32_t(start + 1), key};
  }
  [[nodiscard]] std::uint64_t high() const { return ~highComplement; }
  [[nodiscard]] bool isBlank() const { return low == 0 && highComplement == 0; }
  [[nodiscard]] bool covers(std::uint64_t address, std::uint64_t size) const {
    return address >= low && address + size <= high();
  }

  std::uint32_t low = 0;
  std::uint32_t highComplement = 0;
  std::uint32_t lock = 0;  ///< One more than the address of the whole object.
  ObjectKey key = 0;       ///< What ShadowMemory::locks holds there while the object lives.
};

/// The uninitialised bits of a scalar, and the object in which they were born.
struct Doubt {
  std::uint64_t bits = 0;
  ObjectKey origin = 0;
};

/// A mask of doubts and an origin for each byte.
struct DoubtMap {
  [[nodiscard]] Doubt at(std::uint64_t address, unsigned size) const;
  void set(std::uint64_t address, unsigned size, Doubt doubt) const;

  std::uint8_t* masks = nullptr;
  ObjectKey* origins = nullptr;
};

struct Step;

/// A routine that has met a doubt, and follows doubts from then on.
struct CarefulRoutine {
  const Operation* first = nullptr;
  const Operation* end = nullptr;
  const Step* steps = nullptr;
  std::int64_t localBytes = 0;
  std::int64_t parameterBytes = 0;
};

/// Why a careful routine has stopped.
enum class DoubtfulUse : std::uint8_t { Branch, Address, Index, Callee, Argument, Result };

struct ShadowMemory {
  /// No two pointers start within two bytes, so their tags do not overlap.
  static constexpr std::uint64_t tagBytesPerByte = sizeof(PointerTag) / 2;

  [[nodiscard]] PointerTag& tagAt(std::uint64_t address) const {
    return *reinterpret_cast<PointerTag*>(tags + (address * tagBytesPerByte));
  }
  [[nodiscard]] bool isAlive(const PointerTag& tag) const { return locks[tag.lock] == tag.key; }
  /// Its serial number is never 0, which is that of a static object.
  ObjectKey newKey(ObjectKey object) {
    if (++serial << objectIndexBits == 0) ++serial;
    return serial << objectIndexBits | object;
  }
  /// The states of those bytes, or-ed together.
  [[nodiscard]] std::uint8_t statesIn(std::uint64_t address, std::uint64_t size) const;

  // `owner` is the object that the bytes belong to, which is the origin of doubts that were never copied.
  [[nodiscard]] Doubt doubtInMemory(std::uint64_t address, unsigned size, ObjectKey owner) const;
  /// Makes the shadow follow a memmove.
  void copy(std::uint64_t to, std::uint64_t from, std::uint64_t size, ObjectKey owner) const;
  /// Makes the bytes that may be written plain.
  void markWritten(std::uint64_t address, std::uint64_t size) const;
  /// Notes the doubts of a value that has been written to memory.
  void storeDoubt(std::uint64_t address, unsigned size, Doubt doubt) const;

  void setValueDoubt(std::uint64_t address, unsigned size, Doubt doubt);
  void moveValueDoubts(std::uint64_t to, std::uint64_t from, std::uint64_t size);
  void clearValueDoubtsBelow(std::uint64_t address);

  std::uint8_t* states = nullptr;
  std::uint8_t* tags = nullptr;
  ObjectKey* locks = nullptr;
  /// By Width: the low bits that must be clear in the address of such a scalar.
  std::array<std::uint32_t, 4> alignmentMasks{};
  std::uint32_t serial = 0;

  /// The tag of the pointer that a procedure has returned. It counts only for that very value.
  PointerTag returnedTag;
  std::uint64_t returnedPointer = 0;

  DoubtMap storedDoubts;
  /// Of the values in frames: registers and operands. Only careful routines read or write it, and they leave
  /// it clear when they return.
  DoubtMap valueDoubts;
  std::uint64_t lowestValueDoubt = ~std::uint64_t{0};
  Doubt pending;  ///< On its way from one operation to the next, or to the machine.
  DoubtfulUse use{};
  std::vector<CarefulRoutine> carefulRoutines;  ///< By rising address.
  CarefulRoutine latestCareful;
};

}  // namespace cem::interpreter
