#include "targets/llvm/portable/portable_procedure.h"

#include <llvm/IR/PatternMatch.h>

#include "targets/runtime/monitor/calls.h"
#include "targets/runtime/startup.h"
#include "utils/support/error.h"

namespace cem::native {

using em::Opcode;

PortableProcedure::PortableProcedure(PortableProgram& program, em::EntityId procedure)
    : Translator(
          program.linked().modules[program.linked().procedures[procedure].module],
          program.linked().procedures[procedure], *program.routine(procedure).function,
          integerType(program.routine(procedure).function->getContext(), program.linked().pointerSize)),
      program_(program),
      moduleIndex_(program.linked().procedures[procedure].module),
      plan_(program.routine(procedure).plan) {}

void PortableProcedure::enter() {
  readPositions();
  openFrame();
  createPrivateSlots();
  if (DebugInfo* unit = program_.debugUnitOf(moduleIndex_)) describeFrame(*unit);
  if (plan_.isLanding) openLanding();
}

/// A variable in the program's memory is found through a copy of its base in the native frame.
void PortableProcedure::describeFrame(DebugInfo& unit) {
  std::map<Value*, Value*> copies;
  locations_ = unit.describe(procedure_, builder_, [&](std::int64_t offset) -> DebugPlace {
    Value* base = offset < 0 && localBase_ != nullptr ? localBase_ : argumentBase_;
    for (const auto& [slot, variable] : privateSlots_) {
      if (slot.offset == offset) return {variable};
    }
    Value*& copy = copies[base];
    if (copy == nullptr) {
      copy = allocate(builder_, builder_.getPtrTy(), llvm::Align(sizeof(std::uint64_t)));
      builder_.CreateStore(program_.hostAddress(builder_, base), copy, /*isVolatile=*/true);
    }
    return {copy, offset};
  });
}

void PortableProcedure::openFrame() {
  argumentBase_ = function_.getArg(0);
  stackPointer_ = allocate(builder_, builder_.getInt64Ty(), llvm::Align(sizeof(std::uint64_t)));
  builder_.CreateStore(argumentBase_, stackPointer_);
  if (plan_.isFrameless) return;

  localBase_ = below(argumentBase_, 2 * stack_.roundToWords(module_.pointerSize));
  if (const std::uint64_t alignment = program_.model().greatestAlignment(); alignment > wordSize_) {
    localBase_ = builder_.CreateAnd(localBase_, -alignment);
  }
  const std::uint64_t size = memorySize(module_.pointerSize);
  Value* bottom = below(localBase_, std::min(stack_.roundToWords(procedure_.localBytes), size));
  Value* deepest = below(bottom, std::min(plan_.greatestDepth, size));
  rarely(builder_.CreateICmpSLT(deepest, held(Register::StackLimit)), [&] { fail(Trap::Stack); });
  builder_.CreateStore(bottom, stackPointer_);

  if (program_.habits().walksFrames) {
    callerBase_ = held(Register::LocalBase);
    hold(Register::LocalBase, localBase_);
    put(narrow(callerBase_), narrow(localBase_));
    put(narrow(argumentBase_), narrow(localBase_), module_.pointerSize);
  }
}

void PortableProcedure::createPrivateSlots() {
  std::vector<Slot> slots = plan_.directParameters.value_or(std::vector<Slot>{});
  const std::size_t directCount = slots.size();
  for (const Slot& slot : plan_.privateSlots) {
    if (slot.offset < 0 || !plan_.directParameters) slots.push_back(slot);
  }
  for (const Slot& slot : slots) {
    llvm::AllocaInst* variable = allocateBytes(builder_, slot.size, llvm::Align(sizeof(std::uint64_t)));
    if (privateSlots_.size() < directCount) {
      builder_.CreateStore(function_.getArg(privateSlots_.size() + 1), variable);
    } else if (slot.offset >= 0) {
      load(localPlace(slot.offset, slot.size), slot.size);
      store({variable}, slot.size);
    } else if (slot.size <= largestScalar) {
      // To LLVM, the use of an uninitialised variable would be a licence to do anything.
      stack_.pushZeros(stack_.roundToWords(slot.size));
      store({variable}, slot.size);
    } else {
      builder_.CreateMemSet(variable, builder_.getInt8(0), slot.size, variable->getAlign());
    }
    privateSlots_.emplace_back(slot, variable);
  }
}

void PortableProcedure::leave(std::uint64_t resultSize) {
  Type* type = function_.getReturnType();
  Value* result = nullptr;
  if (resultSize != 0) {
    result = reinterpret(builder_, stack_.pop(resultSize == sizeOf(type) ? type : integer(resultSize)), type);
  } else if (!type->isVoidTy()) {
    result = llvm::Constant::getNullValue(type);
  }
  if (landing_ != nullptr) callRuntime("cem_leave_landing", {landing_});
  if (callerBase_ != nullptr) hold(Register::LocalBase, callerBase_);
  builder_.CreateRet(result);
}

Value* PortableProcedure::call(const em::Line& line) {
  if (line.opcode == Opcode::Cai) {
    Value* identifier = popPointer();
    return program_.callIndirectly(builder_, identifier, placeArguments(), place());
  }
  const em::EntityId callee = program_.linked().resolve(moduleIndex_, line.index);
  if (callee == em::noEntity) {
    fail(Trap::BadProgramCounter);
    return nullptr;
  }
  const std::string_view provided = providedCallee(program_.linked(), moduleIndex_, line);
  if (provided.empty()) return callDirectly(program_.routine(callee));
  const std::optional<Provided> kind = providedNamed(provided);
  if (kind == Provided::SetJump) return setJump();
  if (kind == Provided::Monitor || kind == Provided::MonitorReal) {
    if (Value* result = inlineMonitorCall()) return result;
  }
  return program_.callProvided(builder_, provided, placeArguments(), place());
}

Value* PortableProcedure::callDirectly(const PortableProgram::Routine& routine) {
  const auto& parameters = routine.plan.directParameters;
  const bool isInMemory = !parameters || plan_.hasMemoryStack;
  std::vector<Value*> arguments{isInMemory ? placeArguments() : stackPointer()};
  std::vector<StackEntry> operands = stack_.entries();
  for (const Slot& parameter : parameters.value_or(std::vector<Slot>{})) {
    Type* type = program_.parameterType(parameter);
    arguments.push_back(isInMemory ? fetch(type, narrow(arguments.front()), parameter.offset)
                                   : stack_.pop(type));
  }
  stack_.assign(std::move(operands));
  Value* result = builder_.CreateCall(routine.function, arguments);
  return result->getType()->isVoidTy() ? nullptr : result;
}

Value* PortableProcedure::placeArguments() {
  if (plan_.hasMemoryStack) {
    flushStack();
    return stackPointer();
  }
  std::uint64_t size = stack_.depth();
  if (const auto signature = em::signatureOfCall(module_, procedure_.code, index())) {
    std::uint64_t listed = signature->result.isAggregate() ? stack_.roundToWords(module_.pointerSize) : 0;
    for (const em::ValueType& argument : signature->arguments) listed += stack_.roundToWords(argument.size);
    size = std::min(size, listed);
  }
  Value* address = below(stackPointer(), size);
  std::vector<StackEntry> operands = stack_.entries();
  stack_.popInto({program_.hostAddress(builder_, address)}, size);
  stack_.assign(std::move(operands));
  return address;
}

/// LLVM can do much with a `memcpy` or a `fabs` that it recognises.
Value* PortableProcedure::inlineMonitorCall() {
  if (plan_.hasMemoryStack) return nullptr;
  std::vector<StackEntry> operands = stack_.entries();
  Type* real = floatType(builder_.getContext(), program_.model().doubleFloat.size);
  Value* result = llvm::Constant::getNullValue(integer(program_.model().longInteger.size));
  switch (constantOf(popWord()).value_or(0)) {
    case MonitorMove: {
      Value* target = popPointer();
      Value* source = popPointer();
      copyBlock(target, source, wide(popPointer()));
      break;
    }
    case MonitorFill: {
      Value* target = placeAt(popPointer(), 0).address;
      Value* byte = builder_.CreateTrunc(popWord(), builder_.getInt8Ty());
      builder_.CreateMemSet(target, byte, confine(wide(popPointer())), llvm::Align());
      break;
    }
    case MonitorFabs: result = builder_.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, stack_.pop(real)); break;
    case MonitorSqrt: {
      Value* operand = stack_.pop(real);
      stack_.assign(operands);
      // The monitor sets errno.
      rarely(builder_.CreateFCmpOLT(operand, llvm::Constant::getNullValue(real)),
             [&] { program_.callProvided(builder_, "__monitor_real", placeArguments(), place()); });
      result = builder_.CreateUnaryIntrinsic(llvm::Intrinsic::sqrt, operand);
      break;
    }
    default: result = nullptr;
  }
  stack_.assign(std::move(operands));
  return result;
}

Value* PortableProcedure::localAddress(std::int64_t offset) {
  return narrow(builder_.CreateAdd(offset < 0 ? localBase_ : argumentBase_, builder_.getInt64(offset)));
}

Place PortableProcedure::localPlace(std::int64_t offset, std::uint64_t size) {
  for (const auto& [slot, variable] : privateSlots_) {
    if (slot.contains(offset, size)) return {addBytes(builder_, variable, offset - slot.offset)};
  }
  const bool isNear = offset >= -procedure_.localBytes && offset < std::int64_t{pageSize} && size < pageSize;
  if (!isNear) return placeAt(localAddress(offset), size);
  return {
      addBytes(builder_, program_.hostAddress(builder_, offset < 0 ? localBase_ : argumentBase_), offset)};
}

Value* PortableProcedure::globalAddress(const em::Line& line) {
  std::uint64_t address = line.value;
  if (line.kind == em::OperandKind::Data) {
    address += program_.image().addressOf(program_.linked().resolve(moduleIndex_, line.index));
  }
  return llvm::ConstantInt::get(pointerType_, address);
}

Value* PortableProcedure::procedureAddress(em::SymbolId symbol) {
  return llvm::ConstantInt::get(pointerType_,
                                program_.identifierOf(program_.linked().resolve(moduleIndex_, symbol)));
}

Place PortableProcedure::placeAt(Value* pointer, std::uint64_t size) {
  if (size > memorySize(module_.pointerSize)) throw Error("an object is larger than the memory");
  // A member's small offset is added after the pointer is widened, where the processor does it for nothing.
  // That differs only if the sum would wrap round, and then it traps.
  namespace pattern = llvm::PatternMatch;
  Value* base = nullptr;
  std::uint64_t offset = 0;
  if (!match(pointer, pattern::m_Add(pattern::m_Value(base), pattern::m_ConstantInt(offset))) ||
      offset >= std::min(pageSize, memorySize(module_.pointerSize) / 2)) {
    base = pointer;
    offset = 0;
  }
  return {addBytes(builder_, program_.hostAddress(builder_, confine(wide(base))), offset)};
}

Value* PortableProcedure::confine(Value* value) {
  const auto* extension = llvm::dyn_cast<llvm::ZExtInst>(value);
  const std::uint64_t limit = memorySize(module_.pointerSize);
  if (extension != nullptr && extension->getSrcTy()->getIntegerBitWidth() <= llvm::Log2_64(limit))
    return value;
  if (const auto known = constantOf(value)) return builder_.getInt64(std::min<std::uint64_t>(*known, limit));
  return builder_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, value, builder_.getInt64(limit));
}

void PortableProcedure::copyBlock(Value* target, Value* source, Value* size) {
  Value* to = placeAt(target, 0).address;
  Value* from = placeAt(source, 0).address;
  builder_.CreateMemMove(
      to, llvm::Align(), from, llvm::Align(), confine(size),
      em::mes::readBefore<em::mes::Volatile>(module_, procedure_.code, index()).has_value());
}

/// Floating and long constants lie in `rom`, where LLVM could not see them.
void PortableProcedure::loadGlobal(const em::Line& line, std::uint64_t size) {
  const em::DataBlock* block = line.kind == em::OperandKind::Data ? constantData(line.index) : nullptr;
  if (block == nullptr || !block->references.empty() || size > largestScalar || line.value < 0 ||
      line.value + size > block->size) {
    Translator::loadGlobal(line, size);
    return;
  }
  llvm::APInt bits(size * byteBits, 0);
  const llvm::StringRef bytes = llvm::StringRef(block->bytes).substr(line.value, size);
  for (std::size_t at = 0; at < bytes.size(); ++at)
    bits.insertBits(bytes.bytes_begin()[at], at * byteBits, byteBits);
  stack_.push(builder_.getInt(bits));
}

const em::DataBlock* PortableProcedure::constantData(em::SymbolId symbol) {
  const em::EntityId entity = program_.linked().resolve(moduleIndex_, symbol);
  if (entity == em::noEntity) return nullptr;
  const em::LinkedData& data = program_.linked().data[entity];
  return data.isReadOnly ? &data : nullptr;
}

Value* PortableProcedure::held(Register which) {
  return builder_.CreateLoad(builder_.getInt64Ty(), program_.registerAddress(builder_, which),
                             /*isVolatile=*/which == Register::SignalHasArrived);
}

void PortableProcedure::hold(Register which, Value* value) {
  builder_.CreateStore(wide(value), program_.registerAddress(builder_, which));
}

Value* PortableProcedure::fetch(Type* type, Value* pointer, std::int64_t offset) {
  return builder_.CreateAlignedLoad(type, placeAt(advanceBy(pointer, offset), 0).address, llvm::Align());
}

void PortableProcedure::put(Value* value, Value* pointer, std::int64_t offset) {
  builder_.CreateAlignedStore(value, placeAt(advanceBy(pointer, offset), 0).address, llvm::Align());
}

llvm::CallInst* PortableProcedure::callRuntime(std::string_view name, llvm::ArrayRef<Value*> arguments,
                                               Type* result) {
  return program_.callRuntime(builder_, name, result != nullptr ? result : builder_.getVoidTy(), arguments);
}

}  // namespace cem::native
