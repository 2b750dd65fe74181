#pragma once

#include "targets/x86_64/code/operand_stack.h"
#include "targets/x86_64/debug/debug_info.h"
#include "targets/x86_64/debug/unwind_table.h"

namespace cem::x86_64 {

using em::Line;

/// Translates procedures to machine code, each in one pass. Its methods lie in a file for each group below.
class Translator {
 public:
  /// `debugInfo` may be null.
  Translator(Object& object, DebugInfo* debugInfo)
      : object_(object), module_(object.module), debugInfo_(debugInfo) {}

  /// Translates the procedure whose `pro` is at `line`, and gives the line after its `end`.
  const Line* translate(const Line* line);

 private:
  enum class Relation : std::uint8_t { Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater };
  enum class Division : std::uint8_t { Signed, Unsigned, SignedRemainder, UnsignedRemainder };

  /// A value on its way to a register.
  struct Move {
    Register target;
    Value value;
  };
  struct Case {
    std::int64_t key;
    em::LabelId label;
  };

  // translator.cpp
  void translateLine(const Line& line);
  void readMessage(const Line& line);
  /// Takes the next line if it is that instruction.
  const Line* accept(Opcode opcode) { return next_->opcode == opcode ? next_++ : nullptr; }

  // entry_and_exit.cpp
  void enter();
  std::uint32_t growStack(const Value& distance);
  void readSlots();
  [[nodiscard]] bool wantsCanary() const;
  void saveVariableArguments();
  void receiveParameters();
  void receive(const Passing& argument, const Slot& slot);
  void leave(std::uint32_t resultSize);
  void checkCanary();
  void finish();

  // memory.cpp
  void loadLocal(std::int64_t offset, std::uint32_t size);
  void storeLocal(std::int64_t offset, std::uint32_t size);
  void stepLocal(std::int64_t offset, Binary operation);
  void addressLocal(std::int64_t offset);
  Place placeIn(const Slot& slot, std::int64_t offset);
  Place placeOfGlobal(const Line& line);
  Register addressOfThreadLocal(SymbolId id);
  void loadFrom(const Place& source, std::uint32_t size);
  void storeAt(const Place& target, std::uint32_t size);
  void moveBlock(std::int64_t size);
  void pushZero(std::uint32_t size);
  void accessStackPointer(const Line& line);

  // integers.cpp
  void calculate(Binary operation, std::uint32_t size);
  Register destinationFor(const Value& left);
  void addToPointer(std::uint32_t size);
  void divide(Division kind, std::uint32_t size);
  void shift(Unary direction, std::uint32_t size);
  void invert(Unary operation, std::uint32_t size);
  void compare(Ordering ordering, std::uint32_t size);
  void convertInteger(bool isSigned);
  Value resized(Value value, std::uint32_t from, std::uint32_t to, bool isSigned);

  // wide_integers.cpp
  void calculateWide(Binary operation);
  void shiftWide(Unary direction);
  void invertWide(Unary operation);
  void compareWide(Ordering ordering);
  Value widened(const Value& value, bool isSigned);
  void loadPair(const Value& value);
  Value savePair();

  // floats.cpp
  void calculateFloat(Scalar operation, Plain extendedOperation, std::uint32_t size);
  void negateFloat(std::uint32_t size);
  void compareFloats(std::uint32_t size);
  void resizeFloat();
  void convertToFloat(bool isSigned);
  void convertFromFloat(bool isSigned);
  Register floatOfUnsigned(const Value& value, std::uint32_t size);
  Register unsignedOfFloat(const Value& value);
  Value integerOfExtended(const Value& value);
  void loadExtended(const Value& value);
  Value saveExtended(std::uint32_t size);

  // control.cpp
  void placeLabel(const Line& line);
  void jump(em::LabelId label);
  Ordering popComparison();
  void branch(Relation relation, const Line& line);
  void compareAndBranch(Relation relation, const Line& line);
  void pushTruth(Relation relation);
  void readCaseTable();
  void jumpByIndex(Register selector, std::uint32_t size, em::LabelId otherwise);
  void search(Register selector, std::uint32_t size, std::span<const Case> cases, em::LabelId otherwise);
  void applyConstant(Binary operation, std::uint32_t size, Register holder, std::int64_t number);

  // calls.cpp
  void call(const Line& line);
  void callLibrary(std::string_view name, std::string_view signature);
  void callProcedure(SymbolId callee, const CallLayout& layout);
  void emitCall(SymbolId callee);
  void passInRegisters(const Passing& passing, const Value& value);
  void performMoves();
  void storeRegisters(const Passing& passing, const Place& target);
  void takeResult(const Passing& result, const Value& hiddenPointer);
  void saveExposedVariables();
  void restoreExposedVariables();

  // builtins.cpp
  void callBuiltin(std::string_view name, const CallLayout& layout);
  void startVariableArguments();
  void takeVariableArgument(const CallLayout& layout);
  void gatherSavedArgument(const Place& list, const system_v::Eightbytes& kinds, Register address);
  void countZeros(Binary scan, std::uint32_t size);
  void swapBytes(const Passing& type);
  void prefetch();
  void inspectFrame(bool wantsReturnAddress);

  // atomics.cpp
  bool callAtomic(std::string_view name, const CallLayout& layout);
  void updateAtomically(std::string_view name, std::uint32_t size);
  void compareAndExchange(std::uint32_t size);

  Object& object_;
  em::Module& module_;
  DebugInfo* debugInfo_;
  Assembler code_{object_.pool};
  Frame frame_;
  OperandStack stack_{code_, frame_};
  CallLayouts layouts_;
  UnwindTable unwindTable_{object_};

  // Of the present procedure.
  const Line* next_ = nullptr;
  SymbolId procedure_ = noSymbol;
  const CallLayout* layout_ = nullptr;
  std::uint32_t growthEnd_ = 0;  ///< Of the instruction that makes room for the frame.
  Place saveArea_;               ///< For the registers of variable arguments.
  Place resultImage_;            ///< Of an aggregate that returns in registers.

  // What messages say of the next instruction.
  const CallLayout* callLayout_ = nullptr;
  bool isVolatile_ = false;

  std::vector<Move> moves_;
  std::vector<em::Operand> caseTable_;
  std::vector<Case> cases_;
};

constexpr std::uint32_t wideSize = 16;

}  // namespace cem::x86_64
