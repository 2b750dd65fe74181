// LLVM leaves division by zero, long shifts and conversions out of range undefined, so each is guarded here
// to give the interpreter's result or trap. Signals and non-local jumps, which also leave the ordinary flow,
// are here too.
#include <cassert>

#include "targets/llvm/portable/portable_procedure.h"

namespace cem::native {

using em::Opcode;

Value* PortableProcedure::binary(BinaryOperator operation, Value* left, Value* right) {
  if (!llvm::Instruction::isIntDivRem(operation)) return builder_.CreateBinOp(operation, left, right);
  const auto constant = [&](std::int64_t value) {
    return llvm::ConstantInt::getSigned(left->getType(), value);
  };
  if (constantOf(right).value_or(0) > 0) return builder_.CreateBinOp(operation, left, right);

  Value* isZero = builder_.CreateIsNull(right);
  trapIf(isZero, Trap::DivisionByZero);
  left = builder_.CreateSelect(isZero, constant(0), left);
  right = builder_.CreateSelect(isZero, constant(1), right);
  if (operation == BinaryOperator::SDiv || operation == BinaryOperator::SRem) {
    // The least integer divided by -1 wraps, where the processor would fault.
    Value* negates = builder_.CreateICmpEQ(right, constant(-1));
    left = builder_.CreateSelect(negates, builder_.CreateNeg(left), left);
    right = builder_.CreateSelect(negates, constant(1), right);
  }
  return builder_.CreateBinOp(operation, left, right);
}

Value* PortableProcedure::signedBinary(BinaryOperator operation, Value* left, Value* right) {
  if (!plan_.checksArithmetic) return builder_.CreateBinOp(operation, left, right);
  llvm::Intrinsic::ID checked = llvm::Intrinsic::sadd_with_overflow;
  if (operation == BinaryOperator::Sub) checked = llvm::Intrinsic::ssub_with_overflow;
  if (operation == BinaryOperator::Mul) checked = llvm::Intrinsic::smul_with_overflow;
  Value* outcome = builder_.CreateBinaryIntrinsic(checked, left, right);
  trapIf(builder_.CreateExtractValue(outcome, 1), Trap::IntegerOverflow);
  return builder_.CreateExtractValue(outcome, 0);
}

void PortableProcedure::checkRange(Opcode opcode, Value* result, Value* left, Value* right) {
  if (!plan_.checksArithmetic) return;
  const auto isZero = [&](Value* value) {
    return builder_.CreateFCmpOEQ(value, llvm::Constant::getNullValue(value->getType()));
  };
  const auto isFiniteAndNotZero = [&](Value* value) {
    return builder_.createIsFPClass(value, llvm::fcNormal | llvm::fcSubnormal);
  };
  switch (opcode) {
    case Opcode::Dvi:
      trapIf(builder_.CreateIsNeg(builder_.CreateAnd({left, right, result})), Trap::IntegerOverflow);
      break;
    case Opcode::Sli:
      trapIf(builder_.CreateICmpNE(shift(BinaryOperator::AShr, result, right), left), Trap::IntegerOverflow);
      break;
    case Opcode::Cii:
      trapIf(builder_.CreateICmpNE(builder_.CreateSExtOrTrunc(result, left->getType()), left),
             Trap::Conversion);
      break;
    case Opcode::Cui:
      if (sizeOf(result->getType()) >= sizeOf(left->getType())) break;
      trapIf(builder_.CreateIsNotNull(builder_.CreateLShr(left, result->getType()->getIntegerBitWidth() - 1)),
             Trap::Conversion);
      break;
    case Opcode::Cfi:
      trapIf(builder_.CreateFCmpUNE(builder_.CreateSIToFP(result, left->getType()),
                                    builder_.CreateUnaryIntrinsic(llvm::Intrinsic::trunc, left)),
             Trap::Conversion);
      break;
    case Opcode::Dvf: trapIf(isZero(right), Trap::RealDivisionByZero); [[fallthrough]];
    case Opcode::Adf:
    case Opcode::Sbf:
    case Opcode::Mlf:
      trapIf(builder_.CreateAnd({builder_.createIsFPClass(result, llvm::fcInf),
                                 builder_.createIsFPClass(left, llvm::fcFinite),
                                 builder_.createIsFPClass(right, llvm::fcNormal)}),
             Trap::RealOverflow);
      if (opcode == Opcode::Adf || opcode == Opcode::Sbf) break;
      trapIf(builder_.CreateAnd({isZero(result), isFiniteAndNotZero(left), isFiniteAndNotZero(right)}),
             Trap::RealUnderflow);
      break;
    default: break;
  }
}

Value* PortableProcedure::shift(BinaryOperator operation, Value* value, Value* count) {
  // As on real 16-bit machines, a word can be shifted out altogether.
  llvm::IntegerType* type = integer(std::max(sizeOf(value->getType()), sizeof(std::int32_t)));
  Value* extended = builder_.CreateIntCast(value, type, operation == BinaryOperator::AShr);
  Value* shifted =
      Translator::shift(operation, extended, builder_.CreateURem(count, word(type->getBitWidth())));
  return builder_.CreateTrunc(shifted, value->getType());
}

Value* PortableProcedure::floatToInteger(Value* value, Type* type, bool isSigned) {
  return builder_.CreateIntrinsic(type, isSigned ? llvm::Intrinsic::fptosi_sat : llvm::Intrinsic::fptoui_sat,
                                  {value});
}

void PortableProcedure::beforeBranch(bool closesLoop) {
  if (plan_.hasMemoryStack) flushStack();
  if (!closesLoop || !program_.habits().catchesSignals) return;
  rarely(builder_.CreateIsNotNull(held(Register::SignalHasArrived)),
         [&] { callRuntime("cem_deliver_signals", {stackPointer()}); });
}

void PortableProcedure::rarely(Value* condition, const std::function<void()>& action) {
  if (constantOf(condition) == 0) return;
  BasicBlock* rare = addBlock(builder_);
  BasicBlock* next = addBlock(builder_);
  next->moveAfter(builder_.GetInsertBlock());
  builder_.CreateCondBr(condition, rare, next,
                        llvm::MDBuilder(builder_.getContext()).createUnlikelyBranchWeights());
  builder_.SetInsertPoint(rare);
  action();
  if (isBlockOpen()) builder_.CreateBr(next);
  builder_.SetInsertPoint(next);
}

void PortableProcedure::trapIf(Value* condition, Trap trap) {
  rarely(condition, [&] {
    if (program_.habits().resumesTraps) {
      raise(word(int(trap)));
    } else {
      fail(trap);
    }
  });
}

void PortableProcedure::raise(Value* trap) {
  callRuntime("cem_raise", {wide(trap), stackPointer(), place()});
}

void PortableProcedure::fail(Trap trap) {
  // Without a trap procedure or a handler no stack is needed, and its pointer can die early.
  const ProgramHabits& habits = program_.habits();
  const bool needsStack = habits.resumesTraps || habits.catchesSignals;
  program_.fail(builder_, trap, needsStack ? stackPointer() : builder_.getInt64(0), place());
}

void PortableProcedure::readPositions() {
  std::string_view file;
  for (std::size_t at = 0; at < procedure_.code.size(); ++at) {
    const auto position = em::mes::read<em::mes::Position>(module_, procedure_.code[at]);
    if (!position) continue;
    file = position->file.value_or(file);
    positions_[at] = {file, position->line};
  }
}

Value* PortableProcedure::place() {
  if (positions_.empty())
    return program_.text(builder_,
                         fmt::format("{}: in {}", module_.name, module_.symbol(procedure_.symbol).name));
  const auto next = positions_.lower_bound(index());
  const auto [file, line] = (next == positions_.begin() ? next : std::prev(next))->second;
  return program_.text(builder_, fmt::format("{}:{}", file, line));
}

/// The host's `setjmp` is called once, on entry. All of the frame lies in the program's memory, so a jump
/// back needs only a label and a stack pointer.
void PortableProcedure::openLanding() {
  assert(privateSlots_.empty() && localBase_ != nullptr && "all of a landing's frame is in memory");
  landing_ = allocateBytes(builder_, landingSize);
  callRuntime("cem_enter_landing", {landing_, localBase_});
  llvm::CallInst* hasJumped = callRuntime("_setjmp", {landing_}, builder_.getInt32Ty());
  hasJumped->setCanReturnTwice();
  hasJumped->getCalledFunction()->addFnAttr(llvm::Attribute::ReturnsTwice);
  function_.addFnAttr(llvm::Attribute::NoInline);

  rarely(builder_.CreateIsNotNull(hasJumped), [&] {
    builder_.CreateStore(localBase_, stackPointer_);
    moveStackPointer(held(Register::JumpStackPointer));
    keepResult(held(Register::JumpResult));
    Value* label = held(Register::JumpLabel);
    BasicBlock* unknown = addBlock(builder_);
    landingSwitch_ = llvm::SwitchInst::Create(label, unknown, 0);
    for (const em::LabelId target : tabledLabels()) {
      lastLabelIdentifier_ = PortableProgram::identifierOfLabel(target);
      landingSwitch_->addCase(builder_.getInt64(lastLabelIdentifier_), flow_.edgeTo(target));
    }
    builder_.Insert(landingSwitch_);
    builder_.SetInsertPoint(unknown);
    fail(Trap::BadGoto);
  });
}

std::set<em::LabelId> PortableProcedure::tabledLabels() const {
  std::set<em::LabelId> labels;
  for (const em::LabelTable& table : procedure_.tables)
    labels.insert(table.labels.begin(), table.labels.end());
  return labels;
}

/// Fills the `jmp_buf` with a descriptor of `gto`, for a label of its own.
Value* PortableProcedure::setJump() {
  assert(landingSwitch_ != nullptr && "the plan makes each caller of setjmp a landing");
  Value* arguments = narrow(placeArguments());
  Value* buffer = fetch(pointerType_, arguments);
  llvm::ConstantInt* label = builder_.getInt64(++lastLabelIdentifier_);
  put(narrow(label), buffer);
  put(arguments, buffer, module_.pointerSize);
  put(narrow(localBase_), buffer, std::int64_t{2} * module_.pointerSize);
  hold(Register::JumpResult, word(0));

  BasicBlock* resume = addBlock(builder_);
  landingSwitch_->addCase(label, resume);
  builder_.CreateBr(resume);
  builder_.SetInsertPoint(resume);
  return builder_.CreateTrunc(held(Register::JumpResult), wordType_);
}

}  // namespace cem::native
