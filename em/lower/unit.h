#pragma once

#include <initializer_list>

#include "em/lower/lowering.h"
#include "em/messages/mes.h"

namespace cem::lower {

namespace mes = em::mes;
using em::LabelId;
using em::Line;
using em::Message;
using em::Opcode;
using em::Operand;
using em::OperandKind;
using em::SymbolId;

/// What every part of lowering needs to know of the translation unit.
struct Unit {
  /// The line for one of the structs of em/messages, which the caller places.
  template <class Typed>
    requires requires { Typed::number; }
  Line message(const Typed& typed) {
    return write(module, typed);
  }
  /// Likewise for a message that has no struct.
  template <class... Operands>
  Line message(Message kind, Operands... operands) {
    return module.pseudo(Opcode::Mes,
                         {Operand::integer(static_cast<std::int64_t>(kind)), asOperand(operands)...});
  }
  [[nodiscard]] const BackEnd& backEnd() const { return model.machine().backEnd; }
  /// Adds a line outside any procedure. While one is being lowered, that is before it.
  void add(const Line& line) { module.lines.push_back(line); }

  Operand asOperand(const Operand& operand) { return operand; }
  Operand asOperand(std::string_view text) { return module.string(text); }
  Operand asOperand(std::integral auto number) { return Operand::integer(static_cast<std::int64_t>(number)); }

  Sema& sema;
  const DataModel& model;
  const em::LoweringOptions options;
  em::Module& module;
};

inline Line dataLabelLine(SymbolId symbol) { return {Opcode::Label, OperandKind::Data, symbol, 0}; }

}  // namespace cem::lower
