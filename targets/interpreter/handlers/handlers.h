#pragma once

// The catalogue of operations. Each function gives the handler for one variant, or null if there is none.
//
// Unless its comment says otherwise, an operation reads the operands `left` and `right`, and writes its
// result both to the slot `result` and to the accumulator of its type. A constant operand is in `constant`. A
// jump goes `result` bytes on from its own operation.

#include <cstdint>

#include "targets/interpreter/handlers/operation.h"

namespace cem::interpreter {

// Each of these enumerations ends with Count, so that handlers can be tabulated by it.
enum class Width : std::uint8_t { Bits8, Bits16, Bits32, Bits64, Count };
enum class Type : std::uint8_t { U8, U16, U32, U64, I8, I16, I32, I64, F32, F64, Count };
enum class Place : std::uint8_t { Slot, Accumulator, Constant, Count };
enum class Relation : std::uint8_t { Equal, Less, LessOrEqual, Count };
enum class Sense : std::uint8_t { IfTrue, IfFalse, Count };

enum class Operator : std::uint8_t {
  Add,
  Multiply,
  And,
  Or,
  Xor,
  Subtract,
  Divide,
  Remainder,
  ShiftLeft,
  ShiftRight,
  Count
};

/// The parts of an address besides `constant`: a base, which is `left` or the frame, and an index, which is
/// `right` times `extra`. The accumulator stands in for the part that it is named with.
enum class Addressing : std::uint8_t {
  Absolute,
  Base,
  AccumulatedBase,
  Index,
  AccumulatedIndex,
  BaseAndIndex,
  BaseAndAccumulatedIndex,
  AccumulatedBaseAndIndex,
  FrameAndIndex,
  FrameAndAccumulatedIndex,
  Frame,
  Count
};

constexpr bool isReal(Type type) { return type >= Type::F32; }
constexpr bool isSigned(Type type) { return type >= Type::I8 && !isReal(type); }
constexpr bool isCommutative(Operator operation) { return operation <= Operator::Xor; }
constexpr Type unsignedType(Width width) { return static_cast<Type>(width); }
constexpr Type signedType(Width width) { return static_cast<Type>(int(Type::I8) + int(width)); }
constexpr Width widthOf(Type type) {
  if (isReal(type)) return type == Type::F32 ? Width::Bits32 : Width::Bits64;
  return static_cast<Width>(int(type) % int(Width::Count));
}
constexpr std::int32_t bytesIn(Width width) { return 1 << int(width); }

constexpr bool accumulatesBase(Addressing addressing) {
  return addressing == Addressing::AccumulatedBase || addressing == Addressing::AccumulatedBaseAndIndex;
}
constexpr bool accumulatesIndex(Addressing addressing) {
  return addressing == Addressing::AccumulatedIndex || addressing == Addressing::BaseAndAccumulatedIndex ||
         addressing == Addressing::FrameAndAccumulatedIndex;
}
constexpr bool hasIndex(Addressing addressing) {
  return addressing >= Addressing::Index && addressing != Addressing::Frame;
}
constexpr bool hasBase(Addressing addressing) {
  return addressing < Addressing::FrameAndIndex && addressing != Addressing::Absolute &&
         addressing != Addressing::Index && addressing != Addressing::AccumulatedIndex;
}

/// The bits of a shift's count that matter. On real 16-bit machines a shift by 16 clears the word, and
/// programs such as zlib rely on it.
constexpr unsigned shiftCountMask(std::int64_t size) {
  constexpr unsigned narrowMask = 31;
  constexpr unsigned wideMask = 63;
  return size == sizeof(std::uint64_t) ? wideMask : narrowMask;
}

// Arithmetic.

/// Integer arithmetic wraps, and is asked for with an unsigned type unless the sign matters.
Handler binaryHandler(Type type, Operator operation, Place left, Place right);
/// The same on two slots, but stopping after an overflow or a floating exception.
Handler checkedBinaryHandler(Type type, Operator operation);
/// A checked left shift that also holds its value to the rule NegativeShift.
Handler nonNegativeShiftHandler(Type type);
/// Also moves, where the two types are the same. A floating value that does not fit saturates, and stops.
Handler convertHandler(Type from, Type to, Place source);
/// Leaves -1, 0 or 1 in the accumulator alone.
Handler threeWayHandler(Type type);
/// Leaves 0 or 1, flipped by `extra`, in the accumulator alone. The left operand is a slot.
Handler testHandler(Type type, Relation relation, Place right);
/// Stops unless the slot `left` lies between the numbers `right` and `extra`.
Handler rangeCheckHandler(Type type);

// Memory. Addresses count from Registers::memory.

/// Computes an address, or any other sum of that form.
Handler addressHandler(Width pointer, Addressing addressing);
Handler loadHandler(Type stored, Width result, Width pointer, Addressing addressing);
/// The value is in the slot `result`, or is the number `result`.
Handler storeHandler(Width stored, Place value, Width pointer, Addressing addressing);
/// Copies `constant` bytes from the address in the slot `left` to that in the slot `right`, less `extra`
/// each.
Handler copyHandler(Width pointer);
/// Copies `constant` bytes from the slot `left` to the slot `result`.
Handler copySlotsHandler();
/// For --check: stops unless `right` bytes, at `constant` past the pointer in the slot `left`, are aligned to
/// `extra` and no worse than the Shadow `result`.
Handler accessCheckHandler(Width pointer);

// Control.

Handler branchHandler(Type type, Relation relation, Sense sense, Place left, Place right);
Handler jumpHandler();
/// Jumps, unless a signal has arrived.
Handler pollHandler();
/// `constant` points to `right` Cases and the default. The keys of a dense table count up from `extra`; those
/// of another are sorted.
Handler denseCaseHandler(Width width, Place index);
Handler sparseCaseHandler(Width width, Place index);
/// A faster denseCaseHandler, for at most so many Cases.
constexpr std::size_t mostPredictedCases = 256;
Handler predictedCaseHandler(Width width, Place index);
/// The callee's frame is at the slot `left`; it starts at `constant`, and needs `extra` bytes. Its return
/// puts `right` bytes in the slot `result`.
Handler callHandler();
/// As callHandler, to the procedure whose identifier is in the slot `extra`.
Handler indirectCallHandler(Width pointer);
Handler returnHandler(Width width, Place value);
/// Stops for the reason `extra`.
Handler stopHandler();
/// Adds one to the counter numbered `constant`.
Handler countHandler();
/// Belongs in Core::exit.
Handler exitHandler();

// Shortcuts. Each comes before a call that ends in the monitor, and skips it if it can give the result.

/// In the order of MonitorCall.
enum class ByteCall : std::uint8_t { Move, Fill, Compare, Length, Count };

enum class MathCall : std::uint8_t { Unary, Binary, SquareRoot, Count };

/// `constant` is a host function of one or two doubles, which lie from the slot `left` on.
Handler realShortcutHandler(bool isBinary);
/// The same where `double` has the type `real`.
Handler mathShortcutHandler(Type real, MathCall call);
/// The arguments are in the slots `left`, `right` and `extra`; `constant` is subtracted from each address.
Handler byteShortcutHandler(ByteCall call, Width pointer);

// The operand stack of a procedure whose depth varies: it is kept at Activation::stackPointer.

/// Starts the stack at the slot `left`.
Handler enterHandler();
/// Move `constant` bytes from the slot `left` to the stack, and from the stack to the slot `result`.
Handler pushHandler();
Handler popHandler();
/// Removes `constant` bytes from the stack.
Handler discardHandler();
/// As indirectCallHandler, with the callee's frame at the stack pointer. Where that is no multiple of
/// `constant`, the `left` bytes of arguments are first copied to an address that is.
Handler dynamicCallHandler(Width pointer);

/// Does the work of an operation and of the one after it, if they are an idiom that writes both results.
Handler fusedHandler(Handler first, Handler second);

}  // namespace cem::interpreter
