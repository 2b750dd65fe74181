#pragma once

// The `mes` lines of docs/em-messages.md as structs. Only this folder knows the order and the spelling of
// their arguments:
//
//   module.lines.push_back(mes::write(module, mes::Likely{true}));
//   if (const auto position = mes::read<mes::Position>(module, line)) ...
//
// A string_view that was read points into the module, and is valid until the module gains more text.

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "em/messages/arguments.h"

namespace cem::em::mes {

/// A message without arguments.
template <Message Number>
struct Mark {
  static constexpr Message number = Number;
  static Mark from(Arguments& /*arguments*/) { return {}; }
  bool operator==(const Mark&) const = default;
};

using UsesFloats = Mark<Message::UsesFloats>;
using NonLocalGotoTarget = Mark<Message::NonLocalGotoTarget>;
using Volatile = Mark<Message::Volatile>;
using Unaligned = Mark<Message::Unaligned>;
using PackedData = Mark<Message::PackedData>;
using Wrapping = Mark<Message::Wrapping>;
using Collectable = Mark<Message::Collectable>;

struct Sizes {
  static constexpr Message number = Message::Sizes;
  static Sizes from(Arguments& arguments);
  bool operator==(const Sizes&) const = default;

  std::int64_t word = 0;
  std::int64_t pointer = 0;
};

/// A slot whose address is never taken.
struct Register {
  static constexpr Message number = Message::Register;
  static Register from(Arguments& arguments);
  bool operator==(const Register&) const = default;

  std::int64_t offset = 0;
  std::int64_t size = 0;
  RegisterClass registerClass = RegisterClass::Any;
  std::int64_t priority = 0;
  bool endsList = false;  ///< It has no arguments, and says that no more follow.
};

struct ParameterBytes {
  static constexpr Message number = Message::ParameterBytes;
  static ParameterBytes from(Arguments& arguments) { return {arguments.integer()}; }
  bool operator==(const ParameterBytes&) const = default;

  std::int64_t bytes = 0;
};

struct Model {
  static constexpr Message number = Message::Model;
  static Model from(Arguments& arguments) { return {arguments.text()}; }
  bool operator==(const Model&) const = default;

  std::string_view description;
};

struct MemorySlot {
  static constexpr Message number = Message::MemorySlot;
  static MemorySlot from(Arguments& arguments);
  bool operator==(const MemorySlot&) const = default;

  std::int64_t offset = 0;
  std::int64_t size = 0;
  std::int64_t alignment = 1;
};

/// The text is for em::Signature::parse, and comes from a SignatureWriter.
struct Signature {
  static constexpr Message number = Message::Signature;
  static Signature from(Arguments& arguments) { return {arguments.text()}; }
  bool operator==(const Signature&) const = default;

  std::string_view text;
};

struct DynamicStack {
  static constexpr Message number = Message::DynamicStack;
  static DynamicStack from(Arguments& arguments);
  bool operator==(const DynamicStack&) const = default;

  std::int64_t alignment = 0;  ///< Of the room that is made; 0 where room is freed.
};

struct Position {
  static constexpr Message number = Message::Position;
  static Position from(Arguments& arguments);
  bool operator==(const Position&) const = default;

  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::optional<std::string_view> file{};  ///< Left out while it stays the same.
};

struct Likely {
  static constexpr Message number = Message::Likely;
  static Likely from(Arguments& arguments) { return {arguments.integer() != 0}; }
  bool operator==(const Likely&) const = default;

  bool isTaken = false;
};

template <Message Number>
Line write(Module& module, Mark<Number> /*mark*/) {
  return compose(module, Number);
}
Line write(Module& module, const Sizes& sizes);
Line write(Module& module, const Register& slot);
Line write(Module& module, const ParameterBytes& parameters);
Line write(Module& module, const Model& model);
Line write(Module& module, const MemorySlot& slot);
Line write(Module& module, const Signature& signature);
Line write(Module& module, const DynamicStack& room);
Line write(Module& module, const Position& position);
Line write(Module& module, const Likely& likely);

/// Gives nothing unless the line is that message. Throws Error if it is, but is malformed.
template <class Kind>
std::optional<Kind> read(const Module& module, const Line& line) {
  if (!module.isMessage(line, Kind::number)) return std::nullopt;
  Arguments arguments(module, line);
  return Kind::from(arguments);
}

/// The message of that kind among those directly before `code[index]`.
template <class Kind>
std::optional<Kind> readBefore(const Module& module, std::span<const Line> code, std::size_t index) {
  for (; index > 0 && code[index - 1].opcode == Opcode::Mes; --index) {
    if (auto message = read<Kind>(module, code[index - 1])) return message;
  }
  return std::nullopt;
}

/// Which message the line is. Gives nothing for other lines, and for numbers that are too great for Message.
std::optional<Message> kindOf(const Module& module, const Line& line);

}  // namespace cem::em::mes
