#include "targets/adaptation/editor.h"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>

#include "em/messages/checking.h"
#include "targets/runtime/monitor/memory_view.h"

namespace cem::adaptation {

using em::Opcode;

Editor::Editor(em::Program& program, em::EntityId procedure)
    : program(program),
      procedure(program.procedures[procedure]),
      module(program.modules[this->procedure.module]),
      wordSize(program.wordSize),
      pointerSize(module.roundToWords(program.pointerSize)) {
  const std::vector<em::Line>& code = this->procedure.code;
  // Any signature but the first is that of a call.
  while (next_ < code.size() && code[next_].opcode == Opcode::Mes &&
         (next_ == 0 || !module.isMessage(code[next_], em::Message::Signature)))
    ++next_;
  headingSize_ = next_;
  for (const em::Line& line : code) {
    if (line.isInstructionLabel()) lastLabel_ = std::max(lastLabel_, static_cast<em::LabelId>(line.value));
  }
}

bool Editor::isChecked() const {
  constexpr std::size_t headingLines = 8;
  return std::ranges::any_of(
      std::span(module.lines).first(std::min(headingLines, module.lines.size())),
      [&](const em::Line& line) { return module.isMessage(line, em::Message::Checked); });
}

Step Editor::peek() const {
  assert(!isAtEnd());
  std::size_t last = next_;
  while (last + 1 < procedure.code.size() && procedure.code[last].opcode == Opcode::Mes &&
         !module.isMessage(procedure.code[last], em::Message::Remark))
    ++last;
  return {std::span(procedure.code).subspan(next_, last + 1 - next_), last};
}

Step Editor::take() {
  const Step step = peek();
  next_ = step.index + 1;
  return step;
}

void Editor::finish() {
  while (!isAtEnd()) keep(take());
  std::vector<em::Line>& code = procedure.code;
  code.resize(headingSize_);
  code.insert(code.begin() + (code.empty() ? 0 : 1), slots_.begin(), slots_.end());
  code.insert(code.end(), code_.begin(), code_.end());
}

void Editor::pushConstant(std::uint64_t value, std::int64_t size) {
  if (size <= wordSize) return emit(Opcode::Loc, signedValue(value, wordSize));
  if (size == 2 * wordSize) return emit(Opcode::Ldc, signedValue(value, size));
  // The engines' stack is little-endian, and grows downwards.
  pushConstant(value >> (size / 2 * bitsInByte), size / 2);
  pushConstant(value, size / 2);
}

em::SymbolId Editor::symbolFor(em::EntityId entity, bool isProcedure) {
  const std::string name = fmt::format("__entity{}", entity);
  const em::SymbolId symbol = isProcedure ? module.procedureNamed(name) : module.dataNamed(name);
  std::vector<em::EntityId>& entities = program.entities[procedure.module];
  entities.resize(module.symbolCount(), em::noEntity);
  entities[symbol] = entity;
  return symbol;
}

void Editor::pushAddressOf(em::EntityId entity, bool isProcedure, std::int64_t offset) {
  emit({isProcedure ? Opcode::Lpi : Opcode::Lae,
        isProcedure ? em::OperandKind::Procedure : em::OperandKind::Data, symbolFor(entity, isProcedure),
        offset});
}

void Editor::call(em::EntityId callee, std::int64_t argumentBytes) {
  assert(callee != em::noEntity);
  emit({Opcode::Cal, em::OperandKind::Procedure, symbolFor(callee, true), 0});
  emit(Opcode::Asp, argumentBytes);
}

void Editor::callMonitor(MonitorCall number, std::int64_t argumentBytes) {
  emit(Opcode::Loc, number);
  call(program.findProcedure("__monitor"), wordSize + argumentBytes);
}

std::int64_t Editor::scratch(Scratch kind, std::int64_t size) {
  size = module.roundToWords(size);
  const auto [entry, isNew] = scratch_.try_emplace({kind, size});
  if (!isNew) return entry->second;
  const std::int64_t alignment = std::min<std::int64_t>(size & -size, sizeof(std::uint64_t));
  const std::int64_t offset = -(procedure.localBytes + size) & -alignment;
  procedure.localBytes = -offset;
  const auto registerClass = kind == Scratch::Value ? em::RegisterClass::Any : em::RegisterClass::Pointer;
  slots_.push_back(kind == Scratch::Memory ? write(module, em::mes::MemorySlot{offset, size, wordSize})
                                           : write(module, em::mes::Register{offset, size, registerClass}));
  if (isChecked() && kind != Scratch::Memory && size == pointerSize) {
    // No number that lowering gives is so great.
    const std::int64_t id = std::int64_t{INT32_MAX} - std::ssize(scratch_);
    slots_.push_back(
        write(module,
              em::mes::LocalObject{id, em::mes::LocalObject::Kind::PointerRegister, offset, size, size, {}}));
  }
  return entry->second = offset;
}

void Editor::loadLocal(std::int64_t offset, std::int64_t size) {
  if (size == wordSize || size == 2 * wordSize)
    return emit(size == wordSize ? Opcode::Lol : Opcode::Ldl, offset);
  emit(Opcode::Lal, offset);
  emit(Opcode::Loi, size);
}

void Editor::storeLocal(std::int64_t offset, std::int64_t size) {
  if (size == wordSize || size == 2 * wordSize)
    return emit(size == wordSize ? Opcode::Stl : Opcode::Sdl, offset);
  emit(Opcode::Lal, offset);
  emit(Opcode::Sti, size);
}

}  // namespace cem::adaptation
