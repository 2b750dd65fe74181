// Calls. EM has pushed the arguments long before the signature says where they belong, but most are still
// only descriptions, and so go straight to their registers.

#include "targets/x86_64/code/translator.h"

namespace cem::x86_64 {

/// It also takes the `asp` and the `lfr` that follow.
void Translator::call(const Line& line) {
  if (callLayout_ == nullptr) decline("a call without a signature");
  const CallLayout& layout = *std::exchange(callLayout_, nullptr);
  if (layout.operandBytes != 0) {
    const Line* cleanUp = accept(Opcode::Asp);
    if (cleanUp == nullptr || cleanUp->value != layout.operandBytes)
      decline("arguments that differ from the signature");
  }
  const bool isResultUsed = accept(Opcode::Lfr) != nullptr;
  const bool pushesResult = layout.result.size != 0 && !layout.result.isAggregate;
  if (isResultUsed && !pushesResult) decline("a result that differs from the signature");

  const SymbolId callee = line.opcode == Opcode::Cal ? line.index : noSymbol;
  if (callee != noSymbol && module_.symbol(callee).name.starts_with(em::intrinsicPrefix)) {
    callBuiltin(module_.symbol(callee).name.substr(em::intrinsicPrefix.size()), layout);
  } else {
    callProcedure(callee, layout);
  }
  if (pushesResult && !isResultUsed) stack_.pop();
}

void Translator::callLibrary(std::string_view name, std::string_view signature) {
  callProcedure(object_.libraryProcedure(name), layouts_.of(signature));
}

/// Pops the arguments, and pushes a scalar result. Without a callee, its address is on top.
void Translator::callProcedure(SymbolId callee, const CallLayout& layout) {
  if (callee == noSymbol) moves_.push_back({R10, stack_.pop(pointerSize)});
  Value hiddenPointer = layout.result.isAggregate ? stack_.pop(pointerSize) : Value();
  if (!hiddenPointer.isSettled()) hiddenPointer = stack_.spilled(hiddenPointer);
  if (layout.result.isInMemory) moves_.push_back({Rdi, hiddenPointer});

  const auto room = static_cast<std::int64_t>(roundUp(layout.stackBytes, stackAlignment));
  if (room != 0) code_.withImmediate(Binary::Sub, pointerSize, Rsp, room);
  for (const Passing& argument : layout.arguments) {
    if (argument.size == 0) continue;
    const Value value = stack_.pop(argument.size);
    argument.isInMemory ? move(code_, Place::at(Rsp, argument.stackOffset), value)
                        : passInRegisters(argument, value);
  }
  stack_.beforeCall();
  saveExposedVariables();
  performMoves();
  if (layout.isVariadic) code_.loadImmediate(Rax, layout.vectorCount);
  callee == noSymbol ? code_.emit(Unary::Call, wordSize, R10) : emitCall(callee);
  if (room != 0) code_.withImmediate(Binary::Add, pointerSize, Rsp, room);
  restoreExposedVariables();
  takeResult(layout.result, hiddenPointer);
}

void Translator::emitCall(SymbolId callee) {
  if (!object_.requests.has(em::Request::NoLinkageTable) || object_.isNear(callee)) return code_.call(callee);
  code_.emit(Unary::Call, wordSize, Place::atSymbol(callee));
  code_.relocateAs(R_X86_64_GOTPCRELX);
}

void Translator::passInRegisters(const Passing& passing, const Value& value) {
  for (std::uint32_t index = 0; index < passing.registers.size(); ++index) {
    if (passing.registers[index] != None) moves_.push_back({passing.registers[index], value.part(index)});
  }
}

/// A register is loaded only when no other move still reads it. Where each waits for another, one value steps
/// aside into the frame.
void Translator::performMoves() {
  while (!moves_.empty()) {
    RegisterSet read = 0;
    RegisterSet readTwice = 0;
    for (const Move& pending : moves_) {
      readTwice |= read & pending.value.place.registers();
      read |= pending.value.place.registers();
    }
    auto waiting = moves_.begin();
    for (const Move& pending : moves_) {
      const RegisterSet readByOthers = readTwice | (read & ~pending.value.place.registers());
      if ((readByOthers & setOf(pending.target)) != 0) {
        *waiting++ = pending;
      } else {
        load(code_, pending.target, pending.value);
      }
    }
    if (waiting == moves_.end()) {
      Value& value =
          std::ranges::find_if(moves_, [](const Move& pending) { return !pending.value.isSettled(); })->value;
      value = stack_.spilled(value);
    }
    moves_.erase(waiting, moves_.end());
  }
}

void Translator::storeRegisters(const Passing& passing, const Place& target) {
  const Value whole = Value::in(target, passing.size);
  for (std::uint32_t index = 0; index < passing.registers.size(); ++index) {
    if (passing.registers[index] != None)
      move(code_, whole.part(index).place, Value::in(passing.registers[index], whole.part(index).size));
  }
  for (std::int64_t index = 0; index < passing.extendedCount; ++index)
    code_.emit(Unary::Fstp10, wordSize, target.plus(index * wideSize));
}

/// Other compilers do not extend a narrow result.
void Translator::takeResult(const Passing& result, const Value& hiddenPointer) {
  if (result.size == 0 || result.isInMemory) return;
  if (result.isAggregate) {
    load(code_, Rcx, hiddenPointer);
    storeRegisters(result, Place::at(Rcx));
  } else if (result.size > pointerSize) {
    const Value value = stack_.newSpill(result.size);
    storeRegisters(result, value.place);
    stack_.push(value);
  } else {
    stack_.push(Value::extended(result.registers[0], result.typeSize, result.isSigned));
  }
}

// A procedure that seemed to make no calls may yet need the support library.

void Translator::saveExposedVariables() {
  for (const Slot* variable : frame_.exposedVariables())
    move(code_, variable->home(), Value::in(variable->holder, static_cast<std::uint32_t>(variable->size)));
}

void Translator::restoreExposedVariables() {
  for (const Slot* variable : frame_.exposedVariables())
    load(code_, variable->holder, Value::in(variable->home(), static_cast<std::uint32_t>(variable->size)));
}

}  // namespace cem::x86_64
