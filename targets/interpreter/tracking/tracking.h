#pragma once

// The operations that --check adds to threaded code. One that finds something wrong, or merely unusual, stops
// with Stop::Inspection, and the machine finishes its work. Each has a Step that tells the machine what it
// is.

#include <cstdint>
#include <vector>

#include "targets/interpreter/handlers/handlers.h"

namespace cem::interpreter {

/// What a guard knows of an address. The index is the slot `right` times `extra`, and the base the slot
/// `left`.
enum class Reach : std::uint8_t {
  Absolute,       ///< `constant`, which lies in an object.
  Untagged,       ///< A base and `constant`.
  Tagged,         ///< The same, held to the base's tag.
  TaggedIndexed,  ///< The same, with an index.
  // These are in an object that starts at `result`, and `constant` is made by `packReach`.
  StaticIndexed,
  StaticSummed,  ///< With a base and an index.
  LocalIndexed,  ///< `result` is a slot, and the offset counts from there.
  Count
};

/// A pointer takes its tag with it.
enum class Access : std::uint8_t { Read, Write, ReadPointer, WritePointer, Count };

constexpr bool isWriting(Access access) { return access == Access::Write || access == Access::WritePointer; }
constexpr bool movesPointer(Access access) { return access >= Access::ReadPointer; }

constexpr unsigned reachOffsetBits = 32;
/// `slack` is the size of the object less that of the access.
constexpr std::int64_t packReach(std::int64_t offset, std::int64_t slack) {
  return std::int64_t(std::uint64_t(slack) << reachOffsetBits | std::uint32_t(offset));
}

/// A test of values, at which the machine is asked only if it fails.
enum class Verdict : std::uint8_t {
  Truth,        ///< The slot `left` holds 0 or 1.
  NonNull,      ///< It is not zero.
  SameObject,   ///< The slots `left` and `right` point into one object.
  SameShape,    ///< The procedure in the slot `left` has the shape `right`, by the table at `constant`.
  KeepsMember,  ///< The pointer in the slot `left`, which now is one to `right` bytes, keeps its tag.
  NoWrap,       ///< The pointer in the slot `left` can have the slot `right` added to it.
  // These always ask.
  Narrowing,
  NextArgument,
  RoomWanted,
  RoomMade,
  Leaving,
  NoResult,
  NoRecord,
  WrongCall,
};

/// What an operation does to the doubts of its operands.
struct Flow {
  enum class Kind : std::uint8_t {
    Unknown,  ///< Its result, if it has one, has no doubts.
    Binary,
    Convert,
    Compare,
    Branch,
    Sum,
    Load,
    Store,
    MoveSlots,
    Case,
    Range,
    Call,
    IndirectCall,
    DynamicCall,
    Return,
    Push,
    Pop,
    Stop,
    Shortcut,
    Guard,
    SlotGuard,
    BlockGuard,
    CopyGuard,
    Verdict,
  };

  Kind kind{};
  Type type{};  ///< Of the operands. For a guard, that of the address.
  Type result{};
  Operator operation{};
  Relation relation{};
  Place left{};
  Place right{};
  Addressing addressing{};
  Reach reach{};
  Access access{};
  Verdict verdict{};
  Width pointer{};
};

/// An operation of a checked routine as it was before neighbours were fused.
struct Step {
  Handler handler = nullptr;
  Flow flow{};
  std::int32_t size = 0;    ///< Of its result, of its access, or of a call's arguments.
  std::int32_t detail = 0;  ///< The object that a guard knows of, or the number of a call.
};

/// What a routine must undo when it returns.
struct FrameObjects {
  std::int64_t low = 0;  ///< The slots that have states.
  std::int64_t high = 0;
  std::vector<std::int32_t> locked;  ///< The slots of the objects that have tags made for them.
};

/// That of an operation in handlers.h, or of the arithmetic below.
Flow flowOf(Handler handler);

// Guards. One for a scalar comes directly before its load or store, whose `result` has the tag.

Handler guardHandler(Width pointer, Reach reach, Width size, Access access);
/// Also does the load or store that follows. Null if there is no such variant.
Handler guardedAccessHandler(const Flow& guard, const Flow& access);
/// For the variable in the slot `left`, before it is read or after it is written.
Handler slotGuardHandler(Width size, Access access);
/// The same for `right` bytes.
Handler wideSlotGuardHandler(Access access);
/// For `right` bytes at `constant` past the tagged slot `left`, aligned to `extra`. They are read to the slot
/// `result`.
Handler blockGuardHandler(Width pointer, Access access);
/// Comes before a copyHandler with the same fields, and copies the shadow. `result` is the alignment.
Handler copyGuardHandler(Width pointer);

// Tags. These give one to the slot `result`.

/// `left`, `right`, `extra` and `constant` are its members.
Handler setTagHandler();
/// Of `right` bytes from the slot `left`, in the object `constant`, which starts at the slot `extra`.
Handler localTagHandler();
/// That of the slot `left`.
Handler copyTagHandler();
/// Computes a base, perhaps an index, and `constant`, with the base's tag.
Handler movePointerHandler(Width width, Addressing addressing);
/// Cuts the tag down to `right` bytes from the pointer, less `constant`.
Handler memberTagHandler(Width pointer);
/// Copies the slot `left`, which a call has just filled, with the tag that was returned.
Handler takeTagHandler(Width width);
/// Has the tag of the slot `left` returned.
Handler giveTagHandler(Width width);
/// Takes the tags from `right` bytes at the slot `left`.
Handler clearTagsHandler();
/// Comes before a pushHandler with the same fields.
Handler pushTagsHandler();
/// Likewise for a popHandler.
Handler popTagsHandler();
/// Comes before a dynamicCallHandler with the same fields.
Handler alignTagsHandler();

// Lifetimes.

/// Gives the state `extra` to `right` bytes at the slot `left`.
Handler setStatesHandler();
/// Ends the life of the object `constant` at the slot `left`.
Handler endLifeHandler();
/// Ends the FrameObjects at `constant`.
Handler leaveHandler();

// Values.

/// The slots have that width.
Handler verdictHandler(Verdict verdict, Width width);
/// As checkedBinaryHandler for a sum, a difference or a product, with operands in more places.
Handler overflowHandler(Type type, Operator operation, Place left, Place right);
/// As rangeCheckHandler, for a range that starts at 0.
Handler indexCheckHandler(Width width);
/// As fusedHandler, for pairs that only checked code has.
Handler fusedCheckHandler(Handler first, Handler second);
/// Takes the place of every handler in a careful routine. It follows the doubts, and then takes the Step.
Handler carefulHandler();

}  // namespace cem::interpreter
