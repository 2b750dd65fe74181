#pragma once

// What code compiled with --check tells the interpreter of C's objects and types. None of it changes what
// the instructions do, or where anything lies.

#include "em/messages/mes.h"

namespace cem::em::mes {

/// The module has the messages below.
struct Checked {
  static constexpr Message number = Message::Checked;
  static Checked from(Arguments& arguments) { return {arguments.integer() != 0}; }
  bool operator==(const Checked&) const = default;

  /// Its dialect lets a procedure walk from one argument to the next, and be called in any way.
  bool hasLooseCalls = false;
};

/// The name is empty for a literal or a temporary.
struct Declaration {
  bool operator==(const Declaration&) const = default;

  std::string_view name;
  std::string_view file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

struct StaticObject {
  static constexpr Message number = Message::StaticObject;
  static StaticObject from(Arguments& arguments);
  bool operator==(const StaticObject&) const = default;

  SymbolId label = noSymbol;
  std::int64_t size = 0;
  Declaration declaration;
};

/// A variable or a temporary. It may be described after a line that gives its number.
struct LocalObject {
  enum class Kind : std::uint8_t {
    Register,
    PointerRegister,
    Exact,   ///< In memory, and never moved with the padding of its slot.
    Padded,  ///< In memory.
  };

  static constexpr Message number = Message::LocalObject;
  static LocalObject from(Arguments& arguments);
  bool operator==(const LocalObject&) const = default;

  std::int64_t id = 0;
  Kind kind{};
  std::int64_t offset = 0;
  std::int64_t room = 0;
  std::int64_t size = 0;
  Declaration declaration;
};

/// The operand of the next instruction lies in that LocalObject.
struct LocalUse {
  static constexpr Message number = Message::LocalUse;
  static LocalUse from(Arguments& arguments) { return {arguments.count()}; }
  bool operator==(const LocalUse&) const = default;

  std::int64_t id = 0;
};

/// A fact about the place where it stands, or about the values on top of the stack.
struct Remark {
  enum class Kind : std::uint8_t {
    Open,        ///< A block begins.
    Close,       ///< It ends.
    Declare,     ///< The LocalObject `amount` belongs to the block, and is about to be initialised.
    Unset,       ///< Likewise, but it has no initialiser.
    Exempt,      ///< `text` lists the procedure's no_sanitize names.
    Loaded,      ///< The instruction before has loaded a pointer.
    Pointer,     ///< The top is a pointer.
    Truth,       ///< The top is a `_Bool`.
    NonNull,     ///< The top is a pointer that the function `text` promises is not null.
    Member,      ///< The top points to the member array `text`, of `amount` bytes.
    Record,      ///< The top becomes a pointer to a record of `amount` bytes.
    Advance,     ///< The top, of `amount` bytes, is to be added to the pointer under it.
    Step,        ///< `amount` is to be added to the pointer on top.
    Argument,    ///< The top points to a variable argument, which is taken as the signature type `text`.
    RoomWanted,  ///< The top is the size, in `amount` bytes, of a variable array or an `alloca`.
    RoomMade,    ///< The top points to that room.
    RoomNamed,   ///< That room is the variable array `text`.
    NoResult,    ///< The top stands for a result that the procedure does not give.
    Narrowing,   ///< The top, of `amount` bytes, is converted; `text` is the two kinds, as in "ui".
    Wrapping,    ///< The unsigned operator `text` is to work on the two words on top.
    Reordered,   ///< The top is the value of the frame's slot `amount`, with its bytes in another order.
    NonZero,     ///< The zero bits at one end of the top, of `amount` bytes, are to be counted.
    NoRecord,    ///< The top points to a result of `amount` bytes that the procedure does not give.
  };

  static constexpr Message number = Message::Remark;
  static Remark from(Arguments& arguments);
  bool operator==(const Remark&) const = default;

  Kind kind{};
  std::int64_t amount = 0;
  std::string_view text{};
};

Line write(Module& module, const Checked& checked);
Line write(Module& module, const StaticObject& object);
Line write(Module& module, const LocalObject& object);
Line write(Module& module, const LocalUse& use);
Line write(Module& module, const Remark& remark);

}  // namespace cem::em::mes
