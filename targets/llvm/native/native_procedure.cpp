#include "targets/llvm/native/native_procedure.h"

#include "em/instructions.h"
#include "targets/llvm/abi/microsoft.h"
#include "targets/llvm/native/builtins.h"
#include "targets/llvm/native/forbidden_calls.h"
#include "targets/llvm/native/naked.h"
#include "targets/llvm/processor/processor_call.h"
#include "utils/support/error.h"

namespace cem::native {

using em::Opcode;

NativeProcedure::NativeProcedure(NativeModule& owner, const em::Procedure& procedure, DebugInfo* debugInfo)
    : Translator(owner.source(), procedure, *llvm::cast<llvm::Function>(owner.global(procedure.symbol)),
                 llvm::PointerType::getUnqual(owner.global(procedure.symbol)->getContext()),
                 owner.abi().machine()),
      owner_(owner),
      abi_(owner.abi()),
      debugInfo_(debugInfo),
      signature_(owner.features().passedInCall(function_, nullptr,
                                               signatureOf(module_, procedure).value_or(Signature{}))),
      layout_(abi_.layOutCall(function_.getContext(), signature_)) {}

void NativeProcedure::enter() {
  builder_.setIsFPConstrained(function_.hasFnAttribute(llvm::Attribute::StrictFP));
  if (!owner_.settings().optimises()) stack_.shareCopies();
  for (const Slot& slot : slotsOf(module_, procedure_)) addVariable(slot);
  if (function_.hasFnAttribute(llvm::Attribute::Naked)) {
    refuseParameters();
  } else {
    receiveParameters();
  }
  if (debugInfo_ != nullptr) {
    locations_ = debugInfo_->describe(procedure_, builder_,
                                      [&](std::int64_t offset) { return DebugPlace{localAddress(offset)}; });
  }
}

void NativeProcedure::addVariable(Slot slot) {
  Type* type = nullptr;
  if (slot.registerClass == em::RegisterClass::Pointer) {
    type = pointerType_;
  } else if (slot.registerClass == em::RegisterClass::Float) {
    type = floating(slot.size);
  } else if (slot.registerClass) {
    type = integer(slot.size);
  }
  // A parameter arrives in whole words.
  if (slot.offset >= 0) slot.size = stack_.roundToWords(slot.size);
  Value* address = type != nullptr
                       ? allocate(builder_, type, abi_.accessAlignment(slot.size))
                       : allocateBytes(builder_, slot.size, abi_.localAlignment(slot.size, slot.alignment));
  if (slot.size > 0 || !variables_.contains(slot.offset)) variables_[slot.offset] = {slot, address, type};
}

const NativeProcedure::Variable& NativeProcedure::variableAt(std::int64_t offset) const {
  const auto after = variables_.upper_bound(offset);
  if (after == variables_.begin()) throw Error(fmt::format("no slot is described at offset {}", offset));
  return std::prev(after)->second;
}

/// Only its own assembly can reach the parameters of a naked function.
void NativeProcedure::refuseParameters() {
  for (const em::Line& line : procedure_.code) {
    if (em::infoOf(line.opcode).operand == em::OperandClass::Local && line.value >= 0)
      throw Error("C cannot use the parameters of a naked function");
  }
}

void NativeProcedure::receiveParameters() {
  llvm::Argument* next = function_.arg_begin();
  std::int64_t offset = 0;
  if (signature_.result.isAggregate()) {
    if (!variables_.contains(0)) addVariable({0, module_.pointerSize, 1, em::RegisterClass::Pointer});
    Value* result = next;
    if (layout_.result.kind == Passing::Kind::Memory) {
      ++next;
    } else {
      result = allocateBytes(builder_, stack_.roundToWords(signature_.result.size));
    }
    stack_.push(result);
    store(localPlace(0, module_.pointerSize), module_.pointerSize);
    offset = module_.pointerSize;
  }
  for (const auto& [type, passing] : llvm::zip(signature_.arguments, layout_.arguments)) {
    receive(offset, type, passing, next);
    offset += static_cast<std::int64_t>(stack_.roundToWords(type.size));
  }
}

void NativeProcedure::receive(std::int64_t offset, const ValueType& type, const Passing& passing,
                              llvm::Argument*& next) {
  const std::uint64_t size = stack_.roundToWords(type.size);
  // The variable at this offset is the next parameter's.
  if (size == 0 && passing.kind == Passing::Kind::Memory) {
    ++next;
    return;
  }
  if (!variables_.contains(offset)) addVariable({offset, size, alignmentOf(type)});
  Variable& variable = variables_[offset];
  if (passing.skipped != nullptr) ++next;
  switch (passing.kind) {
    case Passing::Kind::Scalar:
      stack_.push(widen(next++, type));
      store(localPlace(offset, size), size);
      break;
    case Passing::Kind::Registers: {
      std::vector<Value*> values(passing.pieces.size());
      for (Value*& value : values) value = next++;
      storePieces(values, variable.address, size, passing);
      break;
    }
    case Passing::Kind::Memory:
      // The copy that arrives will do, unless it is less aligned than its type or lacks the padding.
      if (next->getParamAlign().valueOrOne() < alignmentOf(type) ||
          (!next->hasByValAttr() && size != type.size)) {
        builder_.CreateMemCpy(variable.address, llvm::Align(), next++, llvm::Align(), type.size);
        break;
      }
      llvm::cast<llvm::Instruction>(variable.address)->eraseFromParent();
      variable.address = next++;
      break;
  }
}

void NativeProcedure::leave(std::uint64_t resultSize) {
  Type* type = function_.getReturnType();
  if (function_.hasFnAttribute(llvm::Attribute::Naked)) {
    runOffEnd(builder_);
  } else if (type->isVoidTy()) {
    builder_.CreateRetVoid();
  } else if (resultSize < stack_.roundToWords(signature_.result.isAggregate() ? 1 : sizeOf(type))) {
    builder_.CreateRet(llvm::UndefValue::get(type));
  } else if (layout_.result.kind == Passing::Kind::Scalar) {
    builder_.CreateRet(stack_.pop(type));
  } else {
    std::vector<Value*> values;
    loadPieces(popPointer(), signature_.result.size, layout_.result, values);
    if (values.size() == 1) {
      builder_.CreateRet(values.front());
    } else {
      builder_.CreateAggregateRet(values.data(), values.size());
    }
  }
}

Value* NativeProcedure::call(const em::Line& line) {
  const auto signature = signatureOfCall(module_, procedure_.code, index());
  if (!signature)
    throw Error(fmt::format("a call lacks the signature that the model '{}' needs", abi_.machine().name));
  Value* callee = line.opcode == Opcode::Cai ? popPointer() : nullptr;
  std::vector<StackEntry> operands = stack_.entries();

  const std::string_view name = callee == nullptr ? module_.symbol(line.index).name : "";
  Value* result = nullptr;
  if (name == "__cem_va_arg") {
    result = takeVariableArgument(signature->result);
  } else if (name == "__cem_resume") {
    resumeUnwinding();
  } else if (isProcessorCall(name)) {
    owner_.features().requireForBuiltin(function_, name);
    result = callProcessor(abi_, builder_, stack_, name, *signature);
  } else if (name.starts_with(em::intrinsicPrefix)) {
    result = callBuiltin(abi_, builder_, stack_, name, *signature);
  } else {
    result = callFunction(line, callee, *signature);
  }
  stack_.assign(std::move(operands));
  return result != nullptr ? widen(result, signature->result) : nullptr;
}

Value* NativeProcedure::callFunction(const em::Line& line, Value* callee, Signature signature) {
  const Value* defined = callee == nullptr && owner_.defines(line.index) ? owner_.global(line.index) : callee;
  signature = owner_.features().passedInCall(function_, llvm::dyn_cast_or_null<llvm::Function>(defined),
                                             std::move(signature));
  // The AVR's code has addresses of its own.
  callee = callee == nullptr ? owner_.global(line.index, &signature)
                             : reinterpret(builder_, callee, function_.getType());
  // A call without a prototype can be an ordinary one, now that the definition is known.
  const auto* known = llvm::dyn_cast<llvm::Function>(callee);
  if (known != nullptr && !known->isVarArg() && line.opcode == Opcode::Cal && owner_.defines(line.index) &&
      signature.fixedCount == signature.arguments.size()) {
    signature.isVariadic = false;
  }
  if (known != nullptr) owner_.features().requireForCallee(function_, *known);
  const CallLayout layout = abi_.layOutCall(builder_.getContext(), signature);

  assert(layout.arguments.size() == signature.arguments.size());
  std::vector<Value*> arguments;
  Value* hidden = signature.result.isAggregate() ? popPointer() : nullptr;
  const bool isTail = annotation<mes::TailCall>().has_value();
  if (layout.result.kind == Passing::Kind::Memory)
    arguments.push_back(isTail && function_.hasStructRetAttr() ? function_.arg_begin() : hidden);
  for (const auto& [type, passing] : llvm::zip(signature.arguments, layout.arguments))
    takeArgument(type, passing, arguments);

  llvm::CallBase* result = callOrInvoke(layout.type, callee, arguments);
  result->setAttributes(layout.attributes);
  result->setCallingConv(conventionOf(signature));
  if (builder_.getIsFPConstrained()) result->addFnAttr(llvm::Attribute::StrictFP);
  if (known != nullptr && known->hasFnAttribute(llvm::Attribute::ReturnsTwice))
    result->addFnAttr(llvm::Attribute::ReturnsTwice);
  if (line.opcode == Opcode::Cal) applyProperties(*result, owner_.properties(line.index));
  if (const auto reason = annotation<mes::ForbiddenCall>()) forbidCall(*result, *reason);
  if (isTail) return leaveBy(*result);
  if (hidden == nullptr) return result->getType()->isVoidTy() ? nullptr : result;

  std::vector<Value*> values(layout.result.pieces.size(), result);
  for (unsigned index = 0; values.size() > 1 && index < values.size(); ++index)
    values[index] = builder_.CreateExtractValue(result, index);
  storePieces(values, hidden, signature.result.size, layout.result);
  return hidden;
}

Value* NativeProcedure::takeVariableArgument(const ValueType& type) {
  Value* hidden = type.isAggregate() ? popPointer() : nullptr;
  // Only on x86-64 is it cem that places a wide integer. LLVM aligns one to its size, even a `_BitInt`.
  const bool hasOwnAlignment = type.isAggregate() || abi_.machine().processor.abi.starts_with("x86-64");
  Value* argument = abi_.nextVariableArgument(
      builder_, popPointer(), hasOwnAlignment ? type : ValueType::scalar(type.kind, type.size));
  if (hidden == nullptr) {
    return builder_.CreateAlignedLoad(scalarType(builder_.getContext(), type, abi_.machine()), argument,
                                      abi_.accessAlignment(type.size));
  }
  builder_.CreateMemCpy(hidden, llvm::Align(), argument, llvm::Align(), type.size);
  return hidden;
}

Value* NativeProcedure::widen(Value* value, const ValueType& type) {
  if (type.isAggregate() || type.size >= wordSize_) return value;
  if (type.kind == ValueKind::Float) return reinterpret(builder_, value, wordType_);
  return builder_.CreateIntCast(value, wordType_, type.kind == ValueKind::Signed);
}

Value* NativeProcedure::localAddress(std::int64_t offset) {
  const Variable& variable = variableAt(offset);
  return addBytes(builder_, variable.address, offset - variable.slot.offset);
}

Place NativeProcedure::localPlace(std::int64_t offset, std::uint64_t size) {
  const Variable& variable = variableAt(offset);
  const llvm::Align whole = variable.address->getPointerAlignment(function_.getDataLayout());
  const bool isWhole = offset == variable.slot.offset && size == variable.slot.size;
  return {localAddress(offset), llvm::commonAlignment(whole, offset - variable.slot.offset), false,
          isWhole ? variable.type : nullptr};
}

Value* NativeProcedure::globalAddress(const em::Line& line) {
  if (line.kind != em::OperandKind::Data) throw Error("an absolute address needs a portable model");
  const em::DataBlock* block = owner_.data(line.index);
  const std::size_t next = nextStatement(procedure_.code, index());
  if (block != nullptr && next < procedure_.code.size() &&
      em::infoOf(procedure_.code[next].opcode).flow == em::Flow::Case) {
    // The descriptor becomes a switch, and is not kept as data.
    return llvm::PoisonValue::get(pointerType_);
  }
  llvm::GlobalValue* global = owner_.global(line.index);
  Value* address = global;
  if (global->isThreadLocal()) address = builder_.CreateThreadLocalAddress(global);
  return addBytes(builder_, address, line.value);
}

Value* NativeProcedure::advance(Value* pointer, Value* distance) {
  return owner_.wrapsSignedArithmetic() || llvm::isa<llvm::ConstantPointerNull>(pointer)
             ? builder_.CreatePtrAdd(pointer, distance)
             : builder_.CreateInBoundsPtrAdd(pointer, distance);
}

Place NativeProcedure::placeAt(Value* pointer, std::uint64_t size) {
  return {pointer, annotation<mes::Unaligned>() ? llvm::Align() : abi_.accessAlignment(size)};
}

void NativeProcedure::copyBlock(Value* target, Value* source, Value* size) {
  builder_.CreateMemCpy(target, llvm::Align(), source, llvm::Align(), size,
                        annotation<mes::Volatile>().has_value());
}

Value* NativeProcedure::signedBinary(BinaryOperator operation, Value* left, Value* right) {
  if (owner_.settings().requests.has(em::Request::OverflowTraps) && !owner_.wrapsSignedArithmetic())
    return abortOnOverflow(operation, left, right);
  return owner_.wrapsSignedArithmetic() ? binary(operation, left, right)
                                        : Translator::signedBinary(operation, left, right);
}

void NativeProcedure::missCase() {
  builder_.CreateIntrinsic(builder_.getVoidTy(), llvm::Intrinsic::trap, {});
  builder_.CreateUnreachable();
}

bool NativeProcedure::translateSpecial(const em::Line& line) {
  if (!locations_.empty()) builder_.SetCurrentDebugLocation(locations_[index()]);
  stack_.releaseCopies();
  if (const auto use = mes::read<mes::SlotInUse>(module_, line)) {
    Value* address = variableAt(use->offset).address;
    use->isInUse ? builder_.CreateLifetimeStart(address) : builder_.CreateLifetimeEnd(address);
  }
  if (line.opcode != Opcode::Trp) return translateStackPointer(line);
  missCase();
  return true;
}

/// The instructions that serve variable arrays and `alloca`.
bool NativeProcedure::translateStackPointer(const em::Line& line) {
  const auto namesStackPointer = [](const em::Line& other, Opcode opcode) {
    return other.opcode == opcode && other.value == std::int64_t(em::MachineRegister::StackPointer);
  };
  if (namesStackPointer(line, Opcode::Lor)) {
    stack_.push(freshRoom_ != nullptr ? std::exchange(freshRoom_, nullptr) : builder_.CreateStackSave());
    return true;
  }
  if (line.opcode != Opcode::Ass && !namesStackPointer(line, Opcode::Str)) return false;
  const auto dynamicStack = annotation<mes::DynamicStack>();
  if (!dynamicStack) return false;

  if (line.opcode == Opcode::Str) {
    builder_.CreateStackRestore(popPointer());
    return true;
  }
  withOperandSize(line, [&](std::uint64_t size) {
    // In the entry block, LLVM would take room of a constant size for a part of the fixed frame.
    BasicBlock* block = addBlock(builder_);
    builder_.CreateBr(block);
    builder_.SetInsertPoint(block);
    llvm::AllocaInst* room =
        builder_.CreateAlloca(builder_.getInt8Ty(), builder_.CreateNeg(popInteger(size)));
    room->setAlignment(
        abi_.localAlignment(largestScalar, std::max<std::int64_t>(dynamicStack->alignment, 1)));
    freshRoom_ = room;
  });
  return true;
}

}  // namespace cem::native
