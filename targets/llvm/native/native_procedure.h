#pragma once

#include "targets/llvm/abi/abi.h"
#include "targets/llvm/native/debug_info.h"
#include "targets/llvm/native/native_module.h"
#include "targets/llvm/translator.h"

namespace cem::native {

/// Translates a procedure for a native target. A pointer is the processor's, each slot of the frame is a
/// variable of its own, and calls follow their signatures.
class NativeProcedure final : public Translator {
 public:
  /// `debugInfo` is null where none is wanted.
  NativeProcedure(NativeModule& owner, const em::Procedure& procedure, DebugInfo* debugInfo);

 private:
  struct Variable {
    Slot slot;
    Value* address = nullptr;
    Type* type = nullptr;  ///< Of a scalar whose address is never taken.
  };

  void enter() override;
  void leave(std::uint64_t resultSize) override;
  Value* call(const em::Line& line) override;
  Value* localAddress(std::int64_t offset) override;
  Value* globalAddress(const em::Line& line) override;
  Value* procedureAddress(em::SymbolId symbol) override {
    return reinterpret(builder_, owner_.global(symbol), pointerType_);
  }
  Value* advance(Value* pointer, Value* distance) override;
  Place localPlace(std::int64_t offset, std::uint64_t size) override;
  Place placeAt(Value* pointer, std::uint64_t size) override;
  void copyBlock(Value* target, Value* source, Value* size) override;
  Value* signedBinary(BinaryOperator operation, Value* left, Value* right) override;
  const em::DataBlock* constantData(em::SymbolId symbol) override { return owner_.data(symbol); }
  void missCase() override;
  bool translateSpecial(const em::Line& line) override;

  void addVariable(Slot slot);
  [[nodiscard]] const Variable& variableAt(std::int64_t offset) const;
  void refuseParameters();
  void receiveParameters();
  void receive(std::int64_t offset, const ValueType& type, const Passing& passing, llvm::Argument*& next);
  Value* callFunction(const em::Line& line, Value* callee, Signature signature);
  /// Extends a narrow integer to the word that EM passes.
  Value* widen(Value* value, const ValueType& type);
  Value* takeVariableArgument(const ValueType& type);
  bool translateStackPointer(const em::Line& line);

  // pieces.cpp
  /// Pops one argument, and appends LLVM's values for it.
  void takeArgument(const ValueType& type, const Passing& passing, std::vector<Value*>& arguments);
  /// Appends the pieces of the `size` bytes at `image`.
  void loadPieces(Value* image, std::uint64_t size, const Passing& passing, std::vector<Value*>& values);
  void storePieces(llvm::ArrayRef<Value*> values, Value* image, std::uint64_t size, const Passing& passing);
  /// Room for pieces that reach past the end of an image, or else null.
  Value* longerImage(std::uint64_t size, const Passing& passing);
  [[nodiscard]] std::uint64_t alignmentOf(const ValueType& type) const;
  [[nodiscard]] llvm::Align alignmentAt(Value* image, std::uint64_t offset) const;

  // unusual_exits.cpp
  llvm::CallBase* callOrInvoke(llvm::FunctionType* type, Value* callee, llvm::ArrayRef<Value*> arguments);
  llvm::AllocaInst* exceptionSlot();
  void resumeUnwinding();
  /// Makes it a tail call, and gives null.
  Value* leaveBy(llvm::CallBase& call);
  Value* abortOnOverflow(BinaryOperator operation, Value* left, Value* right);

  NativeModule& owner_;
  const Abi& abi_;
  DebugInfo* debugInfo_;
  Signature signature_;
  CallLayout layout_;
  std::map<std::int64_t, Variable> variables_;  ///< By offset.
  std::vector<llvm::DebugLoc> locations_;       ///< By line.
  llvm::AllocaInst* exception_ = nullptr;       ///< Holds what is unwinding the stack while cleanups run.
  Value* freshRoom_ = nullptr;                  ///< What `ass` made, until `lor 1` asks for it.
};

}  // namespace cem::native
