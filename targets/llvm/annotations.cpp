#include "targets/llvm/annotations.h"

#include <fmt/core.h>

#include <bit>

#include "utils/support/error.h"

namespace cem::native {

std::optional<Annotation> Annotation::of(const em::Module& module, const em::Line& line,
                                         em::Message message) {
  if (line.opcode != em::Opcode::Mes) return std::nullopt;
  const auto arguments = module.arguments(line);
  if (arguments.empty() || arguments[0].value != static_cast<std::int64_t>(message)) return std::nullopt;
  return Annotation(module, message, arguments.subspan(1));
}

const em::Operand& Annotation::operand(std::size_t index) const {
  require(index < size(), index);
  return arguments_[index];
}

std::int64_t Annotation::integer(std::size_t index) const {
  const em::OperandKind kind = operand(index).kind;
  require(kind == em::OperandKind::Integer || kind == em::OperandKind::Signed ||
              kind == em::OperandKind::Unsigned,
          index);
  return operand(index).value;
}

std::uint64_t Annotation::alignment(std::size_t index) const {
  const auto bytes = static_cast<std::uint32_t>(integer(index));
  require(std::has_single_bit(bytes), index);
  return bytes;
}

std::string_view Annotation::text(std::size_t index) const {
  require(operand(index).kind == em::OperandKind::String, index);
  return module_->text(operand(index));
}

em::SymbolId Annotation::symbol(std::size_t index) const {
  const em::OperandKind kind = operand(index).kind;
  require(kind == em::OperandKind::Data || kind == em::OperandKind::Procedure, index);
  return operand(index).index;
}

void Annotation::require(bool condition, std::size_t index) const {
  if (condition) return;
  throw Error(fmt::format("argument {} of 'mes {}' is missing or malformed", index + 1, int(message_)));
}

std::optional<Annotation> annotationBefore(const em::Module& module, std::span<const em::Line> code,
                                           std::size_t index, em::Message message) {
  for (; index > 0 && code[index - 1].opcode == em::Opcode::Mes; --index) {
    if (auto annotation = Annotation::of(module, code[index - 1], message)) return annotation;
  }
  return std::nullopt;
}

std::size_t nextStatement(std::span<const em::Line> code, std::size_t index) {
  ++index;
  while (index < code.size() && code[index].opcode == em::Opcode::Mes) ++index;
  return index;
}

std::optional<Signature> signatureOf(const em::Module& module, const em::Procedure& procedure) {
  if (procedure.code.empty()) return std::nullopt;
  const auto annotation = Annotation::of(module, procedure.code.front(), em::Message::Signature);
  if (!annotation) return std::nullopt;
  return Signature::parse(annotation->text(0), module.pointerSize);
}

std::optional<Signature> signatureOfCall(const em::Module& module, std::span<const em::Line> code,
                                         std::size_t index) {
  const auto annotation = annotationBefore(module, code, index, em::Message::Signature);
  if (!annotation) return std::nullopt;
  return Signature::parse(annotation->text(0), module.pointerSize);
}

std::vector<Slot> slotsOf(const em::Module& module, const em::Procedure& procedure) {
  std::vector<Slot> slots;
  for (const em::Line& line : procedure.code) {
    if (const auto slot = Annotation::of(module, line, em::Message::MemorySlot)) {
      slots.push_back({slot->integer(0), static_cast<std::uint64_t>(slot->integer(1)), slot->alignment(2)});
    }
    if (const auto slot = Annotation::of(module, line, em::Message::Register); slot && slot->size() > 0) {
      slots.push_back({slot->integer(0), static_cast<std::uint64_t>(slot->integer(1)), 1,
                       static_cast<em::RegisterClass>(slot->size() > 2 ? slot->integer(2) : 0)});
    }
  }
  return slots;
}

}  // namespace cem::native
