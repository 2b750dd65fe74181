#include "em/messages/mes.h"

#include <utility>

namespace cem::em::mes {

Sizes Sizes::from(Arguments& arguments) { return {arguments.count(), arguments.count()}; }

Line write(Module& module, const Sizes& sizes) {
  return compose(module, Sizes::number, Operand::integer(sizes.word), Operand::integer(sizes.pointer));
}

/// Other compilers may leave out the class and the priority.
Register Register::from(Arguments& arguments) {
  if (!arguments.hasMore()) return {.endsList = true};
  Register slot{arguments.integer(), arguments.count()};
  if (arguments.hasMore()) slot.registerClass = static_cast<RegisterClass>(arguments.integer());
  if (arguments.hasMore()) slot.priority = arguments.integer();
  return slot;
}

Line write(Module& module, const Register& slot) {
  if (slot.endsList) return compose(module, Register::number);
  return compose(module, Register::number, Operand::integer(slot.offset), Operand::integer(slot.size),
                 Operand::integer(static_cast<std::int64_t>(slot.registerClass)),
                 Operand::integer(slot.priority));
}

Line write(Module& module, const ParameterBytes& parameters) {
  return compose(module, ParameterBytes::number, Operand::integer(parameters.bytes));
}

Line write(Module& module, const Model& model) {
  return compose(module, Model::number, module.string(model.description));
}

MemorySlot MemorySlot::from(Arguments& arguments) {
  return {arguments.integer(), arguments.count(), arguments.alignment()};
}

Line write(Module& module, const MemorySlot& slot) {
  return compose(module, MemorySlot::number, Operand::integer(slot.offset), Operand::integer(slot.size),
                 Operand::integer(slot.alignment));
}

Line write(Module& module, const Signature& signature) {
  return compose(module, Signature::number, module.string(signature.text));
}

DynamicStack DynamicStack::from(Arguments& arguments) {
  Arguments ahead = arguments;
  return {ahead.integer() == 0 ? 0 : arguments.alignment()};
}

Line write(Module& module, const DynamicStack& room) {
  return compose(module, DynamicStack::number, Operand::integer(room.alignment));
}

Position Position::from(Arguments& arguments) {
  Position position{static_cast<std::uint32_t>(arguments.integer()),
                    static_cast<std::uint32_t>(arguments.integer())};
  if (arguments.hasMore()) position.file = arguments.text();
  return position;
}

Line write(Module& module, const Position& position) {
  const Operand line = Operand::integer(position.line);
  const Operand column = Operand::integer(position.column);
  return position.file ? compose(module, Position::number, line, column, module.string(*position.file))
                       : compose(module, Position::number, line, column);
}

Line write(Module& module, const Likely& likely) {
  return compose(module, Likely::number, Operand::integer(likely.isTaken ? 1 : 0));
}

std::optional<Message> kindOf(const Module& module, const Line& line) {
  if (line.opcode != Opcode::Mes) return std::nullopt;
  const std::int64_t number = module.arguments(line).front().value;
  if (!std::in_range<std::uint8_t>(number)) return std::nullopt;
  return static_cast<Message>(number);
}

}  // namespace cem::em::mes
