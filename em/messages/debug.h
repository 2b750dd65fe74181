#pragma once

// `mes 110` to `113`, which describe a program to a debugger. Types refer to each other by number, so that
// they can form cycles and be described after their uses.

#include <string>
#include <vector>

#include "em/messages/mes.h"

namespace cem::em {

/// 0 is `void`.
using DebugTypeId = std::int64_t;

enum class DebugKind : std::uint8_t {
  Signed,
  Unsigned,
  Char,
  UnsignedChar,
  Bool,
  Float,
  Complex,
  Pointer,
  Const,
  Volatile,
  Typedef,
  Array,
  Function,
  Struct,
  Union,
  Enum,
};

/// With the number of an array's type after it, names the variable that holds that array's length.
constexpr std::string_view arrayLengthPrefix = "__length_of_";

namespace mes {

/// It owns its names, since readers keep types while they add to the module.
struct DebugType {
  struct Member {
    bool operator==(const Member&) const = default;

    std::string name;
    DebugTypeId type = 0;
    std::int64_t bitOffset = 0;
    std::int64_t bitWidth = 0;  ///< 0 unless it is a bit-field.
  };

  struct Enumerator {
    bool operator==(const Enumerator&) const = default;

    std::string name;
    std::int64_t value = 0;
  };

  static constexpr Message number = Message::DebugType;
  static DebugType from(Arguments& arguments);
  bool operator==(const DebugType&) const = default;

  DebugTypeId id = 0;
  DebugKind kind{};
  std::string name{};
  std::int64_t size = 0;  ///< -1 for an incomplete record.
  DebugTypeId base = 0;   ///< What it points at, qualifies, names, holds or returns; an enum's integer type.
  std::int64_t length = -1;  ///< Of an array, if it is known.
  std::vector<DebugTypeId> parameters{};
  std::vector<Member> members{};
  std::vector<Enumerator> enumerators{};
};

/// What a procedure and a variable have in common.
struct DebugName {
  bool operator==(const DebugName&) const = default;

  std::string_view name;
  DebugTypeId type = 0;
  std::string_view file;
  std::uint32_t line = 0;
};

struct DebugProcedure : DebugName {
  static constexpr Message number = Message::DebugProcedure;
  static DebugProcedure from(Arguments& arguments);
};

struct DebugVariable : DebugName {
  static constexpr Message number = Message::DebugVariable;
  static DebugVariable from(Arguments& arguments);
  [[nodiscard]] bool isStatic() const { return place.kind == OperandKind::Data; }
  [[nodiscard]] bool isParameter() const { return !isStatic() && place.value >= 0; }
  bool operator==(const DebugVariable&) const = default;

  Operand place;            ///< An offset in the frame, or a data label.
  bool isIndirect = false;  ///< The place holds its address.
};

struct DebugScope {
  static constexpr Message number = Message::DebugScope;
  static DebugScope from(Arguments& arguments) { return {arguments.integer() != 0}; }
  bool operator==(const DebugScope&) const = default;

  bool opens = false;
};

Line write(Module& module, const DebugType& type);
/// The names must not point into the same module, which grows as they are copied.
Line write(Module& module, const DebugProcedure& procedure);
Line write(Module& module, const DebugVariable& variable);
Line write(Module& module, const DebugScope& scope);

}  // namespace mes
}  // namespace cem::em
