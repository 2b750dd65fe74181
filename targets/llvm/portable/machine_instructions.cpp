// The operand stack in memory, and the instructions that serve hand-written EM and other languages than C.
#include "em/instructions.h"
#include "em/messages/coverage.h"
#include "targets/llvm/portable/portable_procedure.h"
#include "targets/runtime/set_instruction.h"
#include "targets/runtime/trap_dispatch.h"
#include "utils/support/error.h"

namespace cem::native {

using em::MachineRegister;
using em::Opcode;

bool PortableProcedure::translateSpecial(const em::Line& line) {
  if (!locations_.empty()) builder_.SetCurrentDebugLocation(locations_[index()]);
  if (const auto count = mes::read<mes::Count>(module_, line)) program_.count(builder_, count->counter);
  return translateRegister(line) || translateDynamicSize(line) || translateLargeSet(line) ||
         translateDescriptor(line);
}

void PortableProcedure::flushStack() {
  const std::uint64_t size = stack_.depth();
  if (size == 0) return;
  moveStackPointer(below(stackPointer(), size));
  stack_.popInto({program_.hostAddress(builder_, stackPointer())}, size);
}

StackEntry PortableProcedure::refillStack(std::uint64_t size) {
  if (!plan_.hasMemoryStack) {
    // Old programs pass fewer arguments than a procedure declares.
    return {builder_.getIntN(wordSize_ * byteBits, 0), wordSize_};
  }
  Value* top = stackPointer();
  const StackEntry entry = stack_.load(placeAt(narrow(top), size), size);
  moveStackPointer(builder_.CreateAdd(top, builder_.getInt64(size)));
  return entry;
}

void PortableProcedure::moveStackPointer(Value* address) {
  Value* overflows = builder_.CreateICmpSLT(address, held(Register::StackLimit));
  Value* underflows = builder_.CreateICmpSGT(address, held(Register::StackTop));
  rarely(builder_.CreateOr(overflows, underflows), [&] { fail(Trap::Stack); });
  builder_.CreateStore(address, stackPointer_);
}

/// `ass`, and `asp` on a stack in memory.
void PortableProcedure::adjustStack(Value* bytes) {
  if (plan_.hasMemoryStack) flushStack();
  Value* distance = builder_.CreateSExtOrTrunc(bytes, builder_.getInt64Ty());
  const auto room = em::mes::readBefore<em::mes::DynamicStack>(module_, procedure_.code, index());
  if (!room) {
    moveStackPointer(builder_.CreateAdd(stackPointer(), distance));
    return;
  }
  // An array can be larger than the greatest signed integer.
  Value* address = builder_.CreateSub(stackPointer(), confine(wide(builder_.CreateNeg(bytes))));
  address = builder_.CreateAnd(address, -std::max<std::uint64_t>(room->alignment, wordSize_));
  moveStackPointer(below(address, plan_.greatestDepth));
  builder_.CreateStore(address, stackPointer_);
}

bool PortableProcedure::translateRegister(const em::Line& line) {
  const auto pushHeld = [&](Register which, Type* type) {
    stack_.push(builder_.CreateTrunc(held(which), type));
  };
  switch (line.opcode) {
    case Opcode::Lor: loadRegister(MachineRegister(line.value)); break;
    case Opcode::Str: storeRegister(MachineRegister(line.value)); break;
    case Opcode::Lxl: stack_.push(lexicalBase(line.value)); break;
    case Opcode::Lxa:
      stack_.push(line.value == 0 ? narrow(argumentBase_)
                                  : fetch(pointerType_, lexicalBase(line.value), module_.pointerSize));
      break;
    case Opcode::Dch: stack_.push(fetch(pointerType_, popPointer())); break;
    case Opcode::Lpb: stack_.push(fetch(pointerType_, popPointer(), module_.pointerSize)); break;
    case Opcode::Lim: pushHeld(Register::IgnoreMask, wordType_); break;
    case Opcode::Sim: hold(Register::IgnoreMask, popWord()); break;
    case Opcode::Lin: setPosition(Register::Line, word(line.value)); break;
    case Opcode::Lni: {
      Value* previous = program_.habits().readsSourcePosition
                            ? fetch(wordType_, narrow(word(0)))
                            : builder_.CreateTrunc(held(Register::Line), wordType_);
      setPosition(Register::Line, builder_.CreateAdd(previous, word(1)));
      break;
    }
    case Opcode::Fil: setPosition(Register::File, globalAddress(line)); break;
    case Opcode::Trp: raise(popWord()); break;
    case Opcode::Rtt: leave(0); break;
    case Opcode::Sig: {
      Value* procedure = popPointer();
      pushHeld(Register::TrapProcedure, pointerType_);
      Value* restoresDefault =
          builder_.CreateICmpEQ(procedure, llvm::ConstantInt::getSigned(pointerType_, noTrapProcedure));
      hold(Register::TrapProcedure,
           builder_.CreateSelect(restoresDefault, builder_.getInt64(0), wide(procedure)));
      break;
    }
    case Opcode::Gto:
      // ACK's `longjmp` leaves its value as the result of a last call.
      if (Value* result = lastResult())
        hold(Register::JumpResult, reinterpret(builder_, result, builder_.getInt64Ty()));
      callRuntime("cem_goto", {wide(globalAddress(line)), stackPointer(), place()})->setDoesNotReturn();
      builder_.CreateUnreachable();
      break;
    case Opcode::Mon:
      flushStack();
      moveStackPointer(
          callRuntime("cem_monitor_instruction", {stackPointer(), place()}, builder_.getInt64Ty()));
      break;
    default: return false;
  }
  return true;
}

void PortableProcedure::setPosition(Register which, Value* value) {
  constexpr std::uint64_t fileAddress = 4;
  hold(which, value);
  if (program_.habits().readsSourcePosition)
    put(value, narrow(word(0)), std::int64_t(which == Register::File ? std::max(fileAddress, wordSize_) : 0));
}

void PortableProcedure::loadRegister(MachineRegister which) {
  if (which == MachineRegister::LocalBase) {
    stack_.push(narrow(localBase_));
  } else if (which == MachineRegister::HeapPointer) {
    stack_.push(narrow(callRuntime("cem_heap_pointer", {}, builder_.getInt64Ty())));
  } else {
    if (plan_.hasMemoryStack) flushStack();
    stack_.push(narrow(stackPointer()));
  }
}

void PortableProcedure::storeRegister(MachineRegister which) {
  if (which == MachineRegister::LocalBase)
    throw Error("native code cannot change its local base with 'str 0'");
  Value* address = wide(popPointer());
  if (plan_.hasMemoryStack) flushStack();
  if (which == MachineRegister::HeapPointer) {
    callRuntime("cem_set_heap_pointer", {address, stackPointer(), place()});
  } else {
    moveStackPointer(address);
  }
}

/// The first argument of a nested procedure is the local base of the one around it.
Value* PortableProcedure::lexicalBase(std::int64_t levels) {
  Value* base = narrow(localBase_);
  for (; levels > 0; --levels) base = fetch(pointerType_, fetch(pointerType_, base, module_.pointerSize));
  return base;
}

bool PortableProcedure::translateDynamicSize(const em::Line& line) {
  const auto withCount = [&](const std::function<void(Value*)>& action) {
    withOperandSize(line, [&](std::uint64_t size) { action(popInteger(size)); });
  };
  switch (line.opcode) {
    case Opcode::Asp:
      if (!plan_.hasMemoryStack || (line.value >= 0 && std::uint64_t(line.value) <= stack_.depth()))
        return false;
      adjustStack(builder_.getInt64(line.value));
      break;
    case Opcode::Ass: withCount([&](Value* bytes) { adjustStack(bytes); }); break;
    case Opcode::Los: withCount([&](Value* bytes) { pushBytes(popPointer(), bytes); }); break;
    case Opcode::Sts: withCount([&](Value* bytes) { popBytes(popPointer(), bytes); }); break;
    case Opcode::Dus:
      withCount([&](Value* bytes) {
        flushStack();
        pushBytes(narrow(stackPointer()), bytes);
      });
      break;
    default: return false;
  }
  return true;
}

/// A set of a known size is one integer to LLVM, unless that would be very wide. The others stay in memory.
bool PortableProcedure::translateLargeSet(const em::Line& line) {
  constexpr std::int64_t largestInteger = 64;
  if (!plan_.hasMemoryStack || !SetInstruction::of(line.opcode, wordSize_, wordSize_)) return false;
  const bool isOnStack = line.kind == em::OperandKind::None;
  if (!isOnStack && line.value <= largestInteger) return false;
  Value* size =
      builder_.CreateSExt(isOnStack ? popWord() : builder_.getInt64(line.value), builder_.getInt64Ty());
  flushStack();
  moveStackPointer(callRuntime("cem_set_instruction",
                               {builder_.getInt64(int(line.opcode)), size, stackPointer(), place()},
                               builder_.getInt64Ty()));
  return true;
}

Value* PortableProcedure::inWholeWords(Value* size) {
  return builder_.CreateAnd(builder_.CreateAdd(size, builder_.getInt64(wordSize_ - 1)), -wordSize_);
}

void PortableProcedure::pushBytes(Value* source, Value* size) {
  flushStack();
  size = confine(wide(size));
  Value* words = inWholeWords(size);
  moveStackPointer(builder_.CreateSub(stackPointer(), words));
  Value* top = narrow(stackPointer());
  rarely(builder_.CreateICmpNE(words, size), [&] { put(word(0), top); });
  copyBlock(top, source, size);
}

void PortableProcedure::popBytes(Value* target, Value* size) {
  flushStack();
  size = confine(wide(size));
  copyBlock(target, narrow(stackPointer()), size);
  moveStackPointer(builder_.CreateAdd(stackPointer(), inWholeWords(size)));
}

/// A size that only the running program knows chooses among copies of the instruction.
void PortableProcedure::withSize(Value* size, const std::function<void(std::uint64_t)>& action) {
  if (constantOf(size) || !plan_.hasMemoryStack) {
    Translator::withSize(size, action);
    return;
  }
  flushStack();
  BasicBlock* illegal = addBlock(builder_);
  BasicBlock* done = addBlock(builder_);
  llvm::SwitchInst* choice = builder_.CreateSwitch(size, illegal);
  builder_.SetInsertPoint(illegal);
  fail(Trap::IllegalSize);

  const bool isConversion = em::isConversion(procedure_.code[index()].opcode);
  for (std::uint64_t bytes = isConversion ? 1 : wordSize_; bytes <= largestScalar; bytes *= 2) {
    builder_.SetInsertPoint(addBlock(builder_));
    choice->addCase(llvm::ConstantInt::get(wordType_, bytes), builder_.GetInsertBlock());
    try {
      action(bytes);
    } catch (const Error&) {
      // Such as a float of two bytes, which is a fault only if the program asks for it.
      stack_.assign({});
      fail(Trap::IllegalSize);
    }
    if (!isBlockOpen()) continue;
    flushStack();
    builder_.CreateBr(done);
  }
  builder_.SetInsertPoint(done);
}

bool PortableProcedure::translateDescriptor(const em::Line& line) {
  const auto sized = [&](auto method) {
    withOperandSize(line, [&](std::uint64_t size) { (this->*method)(line.opcode, size); });
  };
  switch (line.opcode) {
    case Opcode::Aar:
    case Opcode::Lar:
    case Opcode::Sar: sized(&PortableProcedure::accessArray); break;
    case Opcode::Set:
    case Opcode::Inn: sized(&PortableProcedure::accessSet); break;
    case Opcode::Fef:
    case Opcode::Fif: sized(&PortableProcedure::splitFloat); break;
    case Opcode::Rck:
      withOperandSize(line, [&](std::uint64_t size) {
        Value* bounds = popPointer();
        Value* value = popInteger(size);
        Value* isLow = builder_.CreateICmpSLT(value, fetch(value->getType(), bounds));
        Value* isHigh = builder_.CreateICmpSGT(value, fetch(value->getType(), bounds, std::int64_t(size)));
        trapIf(builder_.CreateOr(isLow, isHigh), Trap::RangeBound);
        stack_.push(value);
      });
      break;
    default: return false;
  }
  return true;
}

/// The descriptor has the lower bound, the upper bound less the lower, and the size of an element.
void PortableProcedure::accessArray(Opcode opcode, std::uint64_t size) {
  Value* descriptor = popPointer();
  const auto field = [&](std::uint64_t number) {
    return fetch(integer(size), descriptor, std::int64_t(number * size));
  };
  Value* subscript = popInteger(size);
  subscript = builder_.CreateSub(subscript, field(0));
  trapIf(builder_.CreateICmpUGT(subscript, field(1)), Trap::ArrayBound);
  Value* elementSize = field(2);
  Value* element = advance(popPointer(), builder_.CreateMul(narrow(subscript), narrow(elementSize)));
  if (opcode == Opcode::Aar) stack_.push(element);
  if (opcode == Opcode::Lar) pushBytes(element, elementSize);
  if (opcode == Opcode::Sar) popBytes(element, elementSize);
}

void PortableProcedure::accessSet(Opcode opcode, std::uint64_t size) {
  Value* number = builder_.CreateSExt(popWord(), builder_.getInt64Ty());
  Value* isInside = builder_.CreateICmpULT(number, builder_.getInt64(size * byteBits));
  // It is no fault to ask whether a set holds a negative number.
  const auto beyond = opcode == Opcode::Set ? llvm::CmpInst::ICMP_UGE : llvm::CmpInst::ICMP_SGE;
  trapIf(builder_.CreateICmp(beyond, number, builder_.getInt64(size * byteBits)), Trap::SetBound);
  Value* position = builder_.CreateSelect(isInside, number, builder_.getInt64(0));
  Value* member = builder_.CreateShl(builder_.CreateZExt(isInside, integer(size)),
                                     builder_.CreateZExtOrTrunc(position, integer(size)));
  stack_.push(opcode == Opcode::Set ? member
                                    : builder_.CreateIsNotNull(builder_.CreateAnd(popInteger(size), member)));
}

void PortableProcedure::splitFloat(Opcode opcode, std::uint64_t size) {
  Type* type = floatType(builder_.getContext(), size);
  Value* value = stack_.pop(type);
  if (opcode == Opcode::Fef) {
    Value* parts = builder_.CreateIntrinsic(llvm::Intrinsic::frexp, {type, builder_.getInt32Ty()}, {value});
    stack_.push(builder_.CreateExtractValue(parts, 0));
    stack_.push(builder_.CreateSExtOrTrunc(builder_.CreateExtractValue(parts, 1), wordType_));
    return;
  }
  Value* product = builder_.CreateFMul(stack_.pop(type), value);
  Value* whole = builder_.CreateUnaryIntrinsic(llvm::Intrinsic::trunc, product);
  stack_.push(builder_.CreateFSub(product, whole));
  stack_.push(whole);
}

void PortableProcedure::jumpByUnknownTable(Opcode opcode, std::uint64_t size) {
  Value* descriptor = wide(popPointer());
  Value* selector = wide(popInteger(size));
  Value* label = callRuntime(opcode == Opcode::Csa ? "cem_index_cases" : "cem_search_cases",
                             {descriptor, selector, builder_.getInt64(size)}, builder_.getInt64Ty());
  CaseTable table;
  for (const em::LabelId target : tabledLabels()) {
    table.cases.push_back({PortableProgram::identifierOfLabel(target), target});
  }
  jumpByCases(label, table);
}

}  // namespace cem::native
