#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "targets/interpreter/translator/frame_survey.h"
#include "targets/interpreter/translator/loaded_program.h"
#include "targets/interpreter/translator/operand_stack.h"

namespace cem::interpreter {

/// The translator's partner under --check. It guards each access, and sees that a pointer's tag goes where
/// the pointer goes. For as long as it knows a pointer's object, no tag is made at all.
class Tracker {
 public:
  /// `line` is the translator's place in the procedure's code.
  Tracker(const LoadedProgram& program, Routine& routine, CodeBuilder& code, OperandStack& stack,
          const std::size_t& line);

  // tracker.cpp: the frame, and the flow of control.
  void enter();
  void remark(const em::mes::Remark& remark);
  /// The stack is flushed, but for `kept` values that the jump takes.
  void beforeJump(em::LabelId label, std::size_t kept = 0);
  /// The stack has been reset.
  void afterLabel(em::LabelId label);
  /// The fields are those of the call that is emitted next.
  void beforeCall(const Fields& fields, bool isDirect);
  void afterCall();
  /// A scalar result is a slot or a constant.
  void beforeReturn(std::int64_t size);
  void finish();

  // tracker_memory.cpp
  /// That of the address which the current instruction names.
  [[nodiscard]] Provenance provenanceOfOperand() const;
  [[nodiscard]] bool isInsideVariable(const Value& address, Slot slot, std::int64_t size) const;
  /// Gives the provenance of the value.
  Provenance beforeSlotRead(const Value& address, Slot slot, std::int64_t size);
  void afterSlotWrite(const Value& address, Slot slot, std::int64_t size, const Provenance& written);
  [[nodiscard]] bool loadsPointer(std::int64_t size) const;
  /// Gives the value to be stored a tag, if it is a pointer.
  Access prepareStoredValue(std::int64_t size);
  /// Gives an address a form that a guard can take.
  void shapeAddress(std::size_t position, std::int64_t size);
  /// The load or store must be emitted next.
  void guard(const Value& address, std::int64_t size, Access access);
  void guardBlock(const Value& address, std::int64_t size, Access access, Slot home);
  /// The two addresses are on top, and stay there as slots.
  void guardCopy(std::int64_t size, std::int64_t alignment);
  /// Adds the index on top to the pointer under it.
  void addIndex();
  void beforePointerDifference();

 private:
  using Remark = em::mes::Remark;

  void judgeValue(const Remark& remark);
  void omitResult(const Remark& remark);
  void makeRoom(const Remark& remark);
  void endLives();
  void setStates(Slot slot, std::int64_t size, std::uint8_t state);
  void forgetUndescribedFrame();
  void tagArguments(Slot arguments, const CallShape& shape);
  void checkCallee(const Fields& fields, std::int32_t calleeShape, bool isKnown);
  [[nodiscard]] bool asksForBlock() const;
  void ask(Verdict verdict, std::int64_t size, const Fields& fields, std::int32_t detail = 0);

  /// Makes the value a slot that has its tag.
  void publish(std::size_t position);
  void narrowToMember(const Remark& remark);
  void widenForRecord(std::int64_t size);
  /// From the start of the bounds, if the translator knows both.
  [[nodiscard]] std::optional<std::int64_t> knownOffsetOf(const Value& address) const;
  [[nodiscard]] Provenance wholeObject(ObjectKey object) const;
  void emitSlotGuard(Slot slot, std::int64_t size, Access access, ObjectKey object);
  void emitStep(Handler handler, const Fields& fields, Step step);
  [[nodiscard]] const em::Line& currentLine() const { return procedure_.code[line_]; }
  [[nodiscard]] std::int64_t lowestAddress() const { return std::int64_t(program_.lowestAddress()); }

  const LoadedProgram& program_;
  Catalogue& catalogue_;
  const em::LinkedProcedure& procedure_;
  const em::Module& module_;
  const CheckSet rules_;
  const bool isDescribed_;
  const std::int64_t pointer_;  ///< Its size on the stack.
  const Width pointerWidth_;
  const CallShape& ownShape_;
  Routine& routine_;
  CodeBuilder& code_;
  OperandStack& stack_;
  const std::size_t& line_;
  FrameSurvey survey_;
  std::unordered_map<ObjectKey, const FrameSurvey::Variable*> variables_;
  /// By label: the homes that hold tagged pointers on every way there.
  std::unordered_map<em::LabelId, std::vector<Slot>> pointersAtLabels_;
  /// The steps of calls and returns, which the translator emits itself: their places, and what to tell them.
  std::vector<std::pair<std::size_t, Step>> amendments_;
  ObjectKey latestRoom_ = Catalogue::none;
  bool awaitsPointer_ = false;
  bool takesAddresses_ = false;
};

}  // namespace cem::interpreter
