#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <unordered_map>

#include "em/verify/stack_analysis.h"
#include "targets/interpreter/translator/code_builder.h"
#include "targets/interpreter/translator/loaded_program.h"
#include "targets/interpreter/translator/operand_stack.h"
#include "targets/interpreter/translator/routine.h"
#include "targets/interpreter/translator/tracker.h"

namespace cem::interpreter {

/// Turns one procedure's stack code into threaded code, in one pass.
class Translator {
 public:
  /// Fills in the routine, whose `procedure` says which.
  Translator(const LoadedProgram& program, Routine& routine);
  void translate();

 private:
  using Label = CodeBuilder::Label;

  // translator.cpp: the walk over the code.
  void translateLine(const em::Line& line);
  void translateMessage(const em::Line& line);
  void translatePosition(const em::Line& line);
  void translateSized(em::Opcode opcode, std::int64_t size);
  /// Pops a size, and calls `translate` for each value that it can have.
  void withPoppedSize(const std::function<void(std::int64_t)>& translate);
  /// Leaves the instruction to the machine.
  void delegate(em::Opcode opcode, std::int64_t operand);
  /// An instruction that traps whenever it is reached.
  void refuse(Trap trap);
  void applyStackEffect();
  [[nodiscard]] std::int64_t stackSizeOf(Type type) const {
    return std::max<std::int64_t>(bytesIn(widthOf(type)), word_);
  }
  /// The instruction or label `distance` on from the current one, past any messages but a remark.
  [[nodiscard]] const em::Line& peek(std::size_t distance = 1) const;
  const em::Line& advance();

  // translate_memory.cpp
  bool translateMemory(const em::Line& line);
  void pushAddress(const em::Line& line);
  void load(std::int64_t size);
  void loadScalar(std::int64_t size);
  void store(std::int64_t size);
  void storeScalar(std::int64_t size, Access access);
  void copyBlock(std::int64_t size, std::int64_t alignment);
  void step(const em::Line& line, std::int64_t amount);
  void emitCopy(const Value& from, const Value& to, std::int64_t size);
  [[nodiscard]] Value addressOfSlot(Slot slot) const;
  [[nodiscard]] std::optional<Slot> slotAt(const Value& address, std::int64_t size) const;
  void prepareAddress(std::size_t position, std::int64_t size);
  Addressing memoryOperand(const Value& address, Fields& fields) const;

  // translate_arithmetic.cpp
  bool translateArithmetic(em::Opcode opcode, std::int64_t size);
  bool translateRealArithmetic(em::Opcode opcode, std::int64_t size);
  void signedArithmetic(Operator operation, std::int64_t size);
  void wrappingArithmetic(Operator operation, std::int64_t size);
  void unsignedDivision(Operator operation, std::int64_t size);
  void shiftCheck(std::int64_t size);
  bool foldIntoSum(Operator operation);
  void binary(Type type, Operator operation);
  void checkedBinary(Type type, Operator operation);
  void checkedBinary(Type type, Operator operation, Handler handler);
  void overflowingBinary(Type type, Operator operation);
  void withConstant(Operator operation, std::int64_t size, std::int64_t constant);
  void addToPointer(std::int64_t size);
  void rangeCheck(std::int64_t size);
  void checkRange(Type type, std::int64_t lowest, std::int64_t highest);

  // translate_conversions.cpp
  void convert(em::Opcode opcode, std::int64_t from, std::int64_t to);
  void resize(std::int64_t from, std::int64_t to, bool isSigned);
  void checkNarrow(Type type, std::int64_t size, bool isSigned);
  void convertTop(Type from, Type to);

  // translate_control.cpp
  bool translateControl(const em::Line& line);
  Label labelFor(em::LabelId label);
  void compare(Type type, std::int64_t size);
  void finishComparison(Type type, const em::Line& user);
  void branch(Comparison comparison, em::LabelId target);
  void test(Comparison comparison);
  void caseJump(em::Opcode opcode, std::int64_t size);
  void call(const em::Line& line);
  void dynamicCall();
  void finishCall(Handler handler, Fields fields);
  void returnFromCall(std::int64_t size);

  // translate_joins.cpp
  void findJoins();
  [[nodiscard]] const em::Line* joinAt(em::LabelId label) const;
  void jumpTo(em::LabelId label);
  void bindLabel(em::LabelId label);

  // translate_shortcuts.cpp
  [[nodiscard]] std::optional<int> monitorCallOf(const em::Line& line) const;
  void emitShortcut(int number, Slot arguments);
  void emitWrapperShortcut(const em::Line& line, Slot arguments);

  const LoadedProgram& program_;
  const em::LinkedProcedure& procedure_;
  const em::Module& module_;
  const ModuleTraits traits_;
  const em::StackDepths depths_;
  const bool isDynamic_;
  const std::int64_t word_;
  const std::int64_t pointer_;  ///< Its size on the stack.
  const Width pointerWidth_;
  Routine& routine_;
  CodeBuilder code_;
  OperandStack stack_;
  std::unordered_map<em::LabelId, Label> labels_;
  std::unordered_map<em::LabelId, const em::Line*> joins_;  ///< The instruction that each path does itself.
  std::size_t index_ = 0;
  std::optional<Tracker> tracker_;  ///< Under --check.
};

}  // namespace cem::interpreter
