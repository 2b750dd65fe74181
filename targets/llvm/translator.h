#pragma once

#include "em/procedure.h"
#include "targets/llvm/annotations.h"
#include "targets/llvm/case_table.h"
#include "targets/llvm/control_flow.h"
#include "targets/llvm/operand_stack.h"

namespace cem::native {

/// Translates one procedure into an LLVM function, by running its instructions on an OperandStack.
///
/// This class has the instructions that mean the same on every machine. Native targets and the portable
/// models each derive from it, to say what an address is, how to call, and what happens where C leaves it
/// open.
class Translator {
 public:
  Translator(const Translator&) = delete;
  Translator& operator=(const Translator&) = delete;
  virtual ~Translator() = default;

  /// Throws an Error that names the procedure, if the machine cannot do what it says.
  void translate();

 protected:
  using BinaryOperator = llvm::Instruction::BinaryOps;

  Translator(const em::Module& module, const em::Procedure& procedure, llvm::Function& function,
             Type* pointerType, const Machine& machine = hostMachine);

  // Frames and calls.
  virtual void enter() = 0;
  /// `ret`, whose result is on the stack.
  virtual void leave(std::uint64_t resultSize) = 0;
  /// `cal` or `cai`, whose arguments stay on the stack. Gives the result, if there is one.
  virtual Value* call(const em::Line& line) = 0;

  // Addresses, as the program's pointers, and the places that they stand for.
  virtual Value* localAddress(std::int64_t offset) = 0;
  virtual Value* globalAddress(const em::Line& line) = 0;
  virtual Value* procedureAddress(em::SymbolId symbol) = 0;
  virtual Value* advance(Value* pointer, Value* distance) = 0;
  virtual Place localPlace(std::int64_t offset, std::uint64_t size) = 0;
  virtual Place placeAt(Value* pointer, std::uint64_t size) = 0;
  virtual void copyBlock(Value* target, Value* source, Value* size) = 0;
  virtual void loadGlobal(const em::Line& line, std::uint64_t size);

  // Arithmetic. These versions leave overflow, division by zero and long shifts undefined.
  virtual Value* binary(BinaryOperator operation, Value* left, Value* right);
  virtual Value* signedBinary(BinaryOperator operation, Value* left, Value* right);
  virtual Value* shift(BinaryOperator operation, Value* value, Value* count);
  virtual Value* floatToInteger(Value* value, Type* type, bool isSigned);
  /// Sees a result that can be out of range, once it has been made from these operands.
  virtual void checkRange(em::Opcode /*opcode*/, Value* /*result*/, Value* /*left*/, Value* /*right*/) {}

  // Control.
  /// The read-only data of that name, or null.
  virtual const em::DataBlock* constantData(em::SymbolId symbol) = 0;
  /// Ends the block of a case jump that finds no label.
  virtual void missCase() = 0;
  /// A `csa` or `csb` whose descriptor only the running program knows.
  virtual void jumpByUnknownTable(em::Opcode opcode, std::uint64_t size);
  /// `closesLoop` is set if the branch can go to an earlier line.
  virtual void beforeBranch(bool /*closesLoop*/) {}

  // The stack.
  virtual StackEntry refillStack(std::uint64_t size);
  /// Runs `action` with the value of a size. This version wants a constant.
  virtual void withSize(Value* size, const std::function<void(std::uint64_t)>& action);

  /// Lets the machine see each line first. Tells whether that has dealt with it.
  virtual bool translateSpecial(const em::Line& line) = 0;

  /// Runs `action` with the instruction's size, which is on the stack where the operand is left out.
  void withOperandSize(const em::Line& line, const std::function<void(std::uint64_t)>& action);
  /// The message of that kind that bears on the present line.
  template <class Kind>
  [[nodiscard]] std::optional<Kind> annotation() const {
    return mes::readBefore<Kind>(module_, procedure_.code, index_);
  }
  [[nodiscard]] std::uint64_t sizeOf(Type* type) const { return native::sizeOf(builder_, type); }
  Type* floating(std::uint64_t size) { return floatType(builder_.getContext(), size, processor_); }
  [[nodiscard]] bool isBlockOpen() const { return builder_.GetInsertBlock()->getTerminator() == nullptr; }
  /// The present line. It moves on when two instructions are translated as one.
  [[nodiscard]] std::size_t index() const { return index_; }
  llvm::IntegerType* integer(std::uint64_t size) { return integerType(builder_.getContext(), size); }
  Value* word(std::int64_t value) { return llvm::ConstantInt::getSigned(wordType_, value); }
  Value* popWord() { return stack_.pop(wordType_); }
  Value* popInteger(std::uint64_t size) { return stack_.pop(integer(size)); }
  Value* popPointer() { return stack_.pop(pointerType_); }
  Value* advanceBy(Value* pointer, std::int64_t distance);
  void load(Place place, std::uint64_t size);
  void store(Place place, std::uint64_t size);
  /// What the last call gave, until the next label. It may be null.
  [[nodiscard]] Value* lastResult() const { return result_; }
  void keepResult(Value* result);
  /// Ends the block with a switch, where a missing label is left to missCase.
  void jumpByCases(Value* selector, const CaseTable& table);

  const em::Module& module_;
  const em::Procedure& procedure_;
  llvm::Function& function_;
  const std::uint64_t wordSize_;
  Builder builder_;
  llvm::IntegerType* const wordType_;
  Type* const pointerType_;
  OperandStack stack_;
  ControlFlow flow_;

 private:
  void translateFrom(std::size_t start);
  void translateLine(const em::Line& line);

  // Each of these tells whether the instruction was one of its group.
  bool translateControl(const em::Line& line);
  bool translateStack(const em::Line& line);
  bool translateLoad(const em::Line& line);
  bool translateStore(const em::Line& line);
  bool translateAddress(const em::Line& line);
  bool translateArithmetic(const em::Line& line);
  bool translateSizedArithmetic(em::Opcode opcode, std::uint64_t size);

  void jump(em::LabelId label);
  void branch(Value* condition, em::LabelId label);
  void jumpByTable(em::Opcode opcode, std::uint64_t size);
  void loadResult(std::uint64_t size);
  void takeLocalAddress(std::int64_t offset);
  void takeGlobalAddress(const em::Line& line);
  void increment(const Place& place, std::int64_t amount);
  void compareValues(em::Opcode opcode, std::uint64_t size);
  void convert(em::Opcode opcode, std::uint64_t sourceSize, std::uint64_t targetSize);

  const Machine& processor_;  ///< The machine that runs the code.
  std::size_t index_ = 0;
  Value* result_ = nullptr;
  /// Holds results too, in a procedure where one is fetched after a label.
  llvm::AllocaInst* returnArea_ = nullptr;
};

}  // namespace cem::native
