#pragma once

#include "em/instructions.h"
#include "em/messages/mes.h"
#include "em/messages/signature.h"
#include "targets/llvm/portable/portable_program.h"
#include "targets/llvm/translator.h"

namespace cem::native {

/// Translates a procedure for a portable model. A pointer is an offset into the program's own memory, and
/// each operation has the one result that the interpreter gives, so no program can reach outside.
///
/// A frame holds, from the top down: the arguments, two pointers (to them, and to the caller's frame), the
/// local base, and the locals. Its FramePlan says which of these are really written.
class PortableProcedure final : public Translator {
 public:
  PortableProcedure(PortableProgram& program, em::EntityId procedure);

 private:
  // portable_procedure.cpp: frames, calls and addresses.
  void enter() override;
  void leave(std::uint64_t resultSize) override;
  Value* call(const em::Line& line) override;
  Value* localAddress(std::int64_t offset) override;
  Value* globalAddress(const em::Line& line) override;
  Value* procedureAddress(em::SymbolId symbol) override;
  Value* advance(Value* pointer, Value* distance) override { return builder_.CreateAdd(pointer, distance); }
  Place localPlace(std::int64_t offset, std::uint64_t size) override;
  Place placeAt(Value* pointer, std::uint64_t size) override;
  void copyBlock(Value* target, Value* source, Value* size) override;
  void loadGlobal(const em::Line& line, std::uint64_t size) override;
  const em::DataBlock* constantData(em::SymbolId symbol) override;

  void openFrame();
  void createPrivateSlots();
  void describeFrame(DebugInfo& unit);
  Value* callDirectly(const PortableProgram::Routine& routine);
  /// Puts the arguments of the present call in memory, and gives their address.
  Value* placeArguments();
  /// Gives the result, if the call is of a kind that is done in place.
  Value* inlineMonitorCall();
  /// A 64-bit address or size, held to the program's memory.
  Value* confine(Value* value);

  // portable_traps.cpp: arithmetic without undefined cases, traps, and non-local jumps.
  Value* binary(BinaryOperator operation, Value* left, Value* right) override;
  Value* signedBinary(BinaryOperator operation, Value* left, Value* right) override;
  Value* shift(BinaryOperator operation, Value* value, Value* count) override;
  Value* floatToInteger(Value* value, Type* type, bool isSigned) override;
  void checkRange(em::Opcode opcode, Value* result, Value* left, Value* right) override;
  void missCase() override { fail(Trap::Case); }
  void beforeBranch(bool closesLoop) override;

  /// Runs `action` in a block of its own, which is seldom taken.
  void rarely(Value* condition, const std::function<void()>& action);
  void trapIf(Value* condition, Trap trap);
  void raise(Value* trap);
  void fail(Trap trap);
  void readPositions();
  /// The file and line of the present instruction, as a string.
  Value* place();
  /// The labels whose address the procedure takes.
  [[nodiscard]] std::set<em::LabelId> tabledLabels() const;
  void openLanding();
  Value* setJump();

  // machine_instructions.cpp: the stack in memory, and the instructions that cem's own code does not use.
  bool translateSpecial(const em::Line& line) override;
  StackEntry refillStack(std::uint64_t size) override;
  void withSize(Value* size, const std::function<void(std::uint64_t)>& action) override;
  void jumpByUnknownTable(em::Opcode opcode, std::uint64_t size) override;

  bool translateRegister(const em::Line& line);
  bool translateDynamicSize(const em::Line& line);
  bool translateLargeSet(const em::Line& line);
  bool translateDescriptor(const em::Line& line);
  void setPosition(Register which, Value* value);
  void flushStack();
  /// Traps unless the new stack pointer lies in the stack.
  void moveStackPointer(Value* address);
  void adjustStack(Value* bytes);
  void loadRegister(em::MachineRegister which);
  void storeRegister(em::MachineRegister which);
  Value* lexicalBase(std::int64_t levels);
  Value* inWholeWords(Value* size);
  void pushBytes(Value* source, Value* size);
  void popBytes(Value* target, Value* size);
  void accessArray(em::Opcode opcode, std::uint64_t size);
  void accessSet(em::Opcode opcode, std::uint64_t size);
  void splitFloat(em::Opcode opcode, std::uint64_t size);

  Value* wide(Value* value) { return builder_.CreateZExtOrTrunc(value, builder_.getInt64Ty()); }
  Value* narrow(Value* value) { return builder_.CreateZExtOrTrunc(value, pointerType_); }
  Value* stackPointer() { return builder_.CreateLoad(builder_.getInt64Ty(), stackPointer_); }
  Value* below(Value* address, std::uint64_t bytes) {
    return builder_.CreateSub(address, builder_.getInt64(bytes));
  }
  Value* held(Register which);
  void hold(Register which, Value* value);
  Value* fetch(Type* type, Value* pointer, std::int64_t offset = 0);
  void put(Value* value, Value* pointer, std::int64_t offset = 0);
  llvm::CallInst* callRuntime(std::string_view name, llvm::ArrayRef<Value*> arguments,
                              Type* result = nullptr);

  PortableProgram& program_;
  std::uint32_t moduleIndex_;
  const FramePlan& plan_;
  std::vector<std::pair<Slot, llvm::AllocaInst*>> privateSlots_;
  /// The file and line that each `mes 106` gives, by its index in the code.
  std::map<std::size_t, std::pair<std::string_view, std::int64_t>> positions_;
  std::vector<llvm::DebugLoc> locations_;  ///< For each line of the code, under `-g`.
  // As 64-bit offsets.
  Value* argumentBase_ = nullptr;
  Value* localBase_ = nullptr;
  Value* callerBase_ = nullptr;
  llvm::AllocaInst* stackPointer_ = nullptr;

  Value* landing_ = nullptr;
  llvm::SwitchInst* landingSwitch_ = nullptr;
  std::uint64_t lastLabelIdentifier_ = 0;
};

}  // namespace cem::native
