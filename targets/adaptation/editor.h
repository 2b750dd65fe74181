#pragma once

#include <map>
#include <span>

#include "em/link/linker.h"
#include "targets/runtime/monitor/calls.h"

namespace cem::adaptation {

/// An instruction or a label, with the messages before it, which must stay there. A remark of --check
/// speaks of what came before it, so it ends a step too.
struct Step {
  [[nodiscard]] const em::Line& line() const { return lines.back(); }

  std::span<const em::Line> lines;
  std::size_t index = 0;  ///< Of the last line, in the procedure's code.
};

/// Writes new code for a linked procedure, while its old code is read step by step.
class Editor {
 public:
  /// The messages that head the procedure are kept, so what is emitted first runs first.
  Editor(em::Program& program, em::EntityId procedure);

  [[nodiscard]] bool isAtEnd() const { return next_ == procedure.code.size(); }
  /// Whether the module was compiled with --check.
  [[nodiscard]] bool isChecked() const;
  [[nodiscard]] Step peek() const;
  Step take();
  void keep(const Step& step) { code_.insert(code_.end(), step.lines.begin(), step.lines.end()); }
  /// Keeps the step's messages alone.
  void keepMessages(const Step& step) { keep({step.lines.first(step.lines.size() - 1)}); }
  /// Keeps the steps that are left, and replaces the procedure's code.
  void finish();

  void emit(const em::Line& line) { code_.push_back(line); }
  void emit(em::Opcode opcode) { emit(em::Line{opcode}); }
  void emit(em::Opcode opcode, std::int64_t value) { emit({opcode, em::OperandKind::Integer, 0, value}); }
  void emitLabel(em::Opcode opcode, em::LabelId label) { emit({opcode, em::OperandKind::Label, 0, label}); }
  em::LabelId newLabel() { return ++lastLabel_; }

  /// Pushes a number of that many bytes, or of a word if that is more.
  void pushConstant(std::uint64_t value, std::int64_t size);
  void pushAddressOf(em::EntityId entity, bool isProcedure, std::int64_t offset = 0);
  /// Calls a procedure, and pops its arguments.
  void call(em::EntityId callee, std::int64_t argumentBytes);
  /// The same for the monitor, whose arguments after the number have been pushed.
  void callMonitor(MonitorCall number, std::int64_t argumentBytes);

  /// The offset of a new slot, or of the one that was given before for the same request. A register holds a
  /// value as it is on the stack, and its address is not taken.
  enum class Scratch : std::uint8_t { Value, Pointer, SecondPointer, Memory };
  std::int64_t scratch(Scratch kind, std::int64_t size);
  void loadLocal(std::int64_t offset, std::int64_t size);
  void storeLocal(std::int64_t offset, std::int64_t size);

  em::Program& program;
  em::LinkedProcedure& procedure;
  em::Module& module;
  const std::int64_t wordSize;
  const std::int64_t pointerSize;  ///< On the stack.

 private:
  em::SymbolId symbolFor(em::EntityId entity, bool isProcedure);

  std::size_t headingSize_ = 0;
  std::size_t next_ = 0;
  std::vector<em::Line> slots_;
  std::vector<em::Line> code_;
  std::map<std::pair<Scratch, std::int64_t>, std::int64_t> scratch_;
  em::LabelId lastLabel_ = 0;
};

}  // namespace cem::adaptation
