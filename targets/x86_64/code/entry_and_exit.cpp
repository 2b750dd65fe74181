// Prologues and epilogues. Every procedure keeps `rbp` as its frame pointer, so the frame's size, which is
// known only at the end, appears in just one instruction.

#include "targets/x86_64/code/translator.h"

namespace cem::x86_64 {
namespace {

/// Where the C library keeps the canary, from the thread's pointer.
constexpr Place threadCanary = Place::at(None, 0x28);

/// Whether the procedure has one of these instructions, from that line on.
bool comesLater(const Line* line, auto... opcodes) {
  while (line->opcode != Opcode::End && ((line->opcode != opcodes) && ...)) ++line;
  return line->opcode != Opcode::End;
}

}  // namespace

void Translator::enter() {
  const auto signature = mes::read<mes::Signature>(module_, *next_++);
  if (!signature) decline("a procedure without a signature");
  layout_ = &layouts_.of(signature->text);
  readSlots();

  // In a debugger, every variable has an address.
  if (debugInfo_ == nullptr) frame_.chooseRegisters(*layout_, !comesLater(next_, Opcode::Cal, Opcode::Cai));
  const bool hasCanary = wantsCanary();
  frame_.layOut(*layout_, hasCanary);
  stack_.startProcedure();

  object_.startDefinition(procedure_, Storage::Code);
  object_.symbols[procedure_].hasCanary = hasCanary;
  if (debugInfo_ != nullptr) debugInfo_->startProcedure(procedure_);
  unwindTable_.start(procedure_);
  if (object_.requests.has(em::Request::BranchTargets)) code_.emit(Plain::Endbr64);
  code_.push(Rbp);
  unwindTable_.afterPushOfFramePointer();
  code_.emit(Binary::Store, pointerSize, Rsp, Rbp);
  unwindTable_.afterNewFramePointer();
  for (const Register saved : frame_.savedRegisters()) code_.push(saved);
  unwindTable_.afterPushes(frame_.savedRegisters());
  growthEnd_ = growStack(Value::constant(std::numeric_limits<std::int32_t>::min(), pointerSize));

  if (hasCanary) {
    code_.emit(Plain::Fs);
    code_.emit(Binary::Mov, pointerSize, scratch, threadCanary);
    code_.emit(Binary::Store, pointerSize, scratch, frame_.canary());
  }
  if (layout_->isVariadic) saveVariableArguments();
  receiveParameters();
}

/// Adds a negative distance to `rsp`, a page at a time where each must be touched. Gives the end of the
/// instruction that holds the distance.
std::uint32_t Translator::growStack(const Value& distance) {
  constexpr std::int32_t pageSize = 4096;
  if (!object_.requests.has(em::Request::StackProbes)) {
    distance.isImmediate() ? code_.withImmediate(Binary::Add, pointerSize, Rsp, distance.number)
                           : code_.emit(Binary::Add, pointerSize, Rsp, stack_.asOperand(distance));
    return code_.here();
  }
  load(code_, scratch, distance);
  const std::uint32_t loaded = code_.here();
  code_.withImmediate(Binary::Add, pointerSize, scratch, pageSize);
  const Assembler::Skip lastPart = code_.skip(Condition::Greater);
  code_.withImmediate(Binary::Sub, pointerSize, Rsp, pageSize);
  code_.withImmediate(Binary::Or, pointerSize, Place::at(Rsp), 0);
  code_.jumpBack(Condition::Always, loaded);
  code_.land(lastPart);
  code_.withImmediate(Binary::Sub, pointerSize, scratch, pageSize);
  code_.emit(Binary::Add, pointerSize, Rsp, scratch);
  code_.withImmediate(Binary::Or, pointerSize, Place::at(Rsp), 0);
  return loaded;
}

void Translator::readSlots() {
  frame_.start();
  for (; next_->opcode == Opcode::Mes; ++next_) {
    mes::Arguments arguments(module_, *next_);
    switch (static_cast<em::Message>(module_.arguments(*next_).front().value)) {
      case em::Message::Register: frame_.add(mes::Register::from(arguments)); break;
      case em::Message::MemorySlot: frame_.add(mes::MemorySlot::from(arguments)); break;
      case em::Message::ParameterBytes:
      case em::Message::NonLocalGotoTarget: break;
      default: return;
    }
  }
}

bool Translator::wantsCanary() const {
  constexpr std::int64_t leastBuffer = 8;
  switch (static_cast<em::Protection>(object_.requests[em::Request::StackProtector])) {
    case em::Protection::Buffers:
      return frame_.largestBuffer() >= leastBuffer || comesLater(next_, Opcode::Ass);
    case em::Protection::Strong: return frame_.largestBuffer() > 0 || comesLater(next_, Opcode::Ass);
    case em::Protection::All: return true;
    default: return false;
  }
}

/// `al` says whether any vector register holds an argument.
void Translator::saveVariableArguments() {
  using system_v::RegisterKind;
  saveArea_ = frame_.reserve(savedEnd(RegisterKind::Vector), stackAlignment);
  for (std::int64_t index = layout_->generalCount; index < system_v::generalRegisters; ++index)
    code_.emit(Binary::Store, pointerSize, generalArguments[index], saveArea_.plus(index * pointerSize));
  code_.emit(Binary::Test, 1, Rax, Rax);
  const Assembler::Skip none = code_.skip(Condition::Equal);
  for (unsigned index = layout_->vectorCount; index < system_v::vectorRegisters; ++index) {
    const auto offset =
        static_cast<std::int64_t>(savedEnd(RegisterKind::General) + (index * system_v::vectorBytes));
    code_.emit(Binary::StoreUps, wordSize, vectorArgument(index), saveArea_.plus(offset));
  }
  code_.land(none);
}

/// No variable has a register in which an argument arrives, so the order does not matter.
void Translator::receiveParameters() {
  std::int64_t offset = 0;
  if (const Passing& result = layout_->result; result.isAggregate) {
    if (!result.isInMemory) resultImage_ = frame_.reserve(result.size, stackAlignment);
    move(code_, frame_.slotAt(0).place(),
         result.isInMemory ? Value::in(Rdi, pointerSize) : Value::address(resultImage_));
    offset = pointerSize;
  }
  for (const Passing& argument : layout_->arguments) {
    if (argument.size != 0) receive(argument, frame_.slotAt(offset));
    offset += argument.size;
  }
}

void Translator::receive(const Passing& argument, const Slot& slot) {
  if (argument.isAggregate || argument.size > pointerSize) return storeRegisters(argument, slot.home());
  const Value value = Value::extended(argument.isInMemory ? slot.home() : argument.registers[0],
                                      argument.typeSize, argument.isSigned);
  if (!value.isWhole() || value.place != slot.place()) move(code_, slot.place(), value);
}

void Translator::leave(std::uint32_t resultSize) {
  const Passing& result = layout_->result;
  if (resultSize != (result.isAggregate ? pointerSize : result.size))
    decline("a result that differs from the signature");
  if (resultSize != 0) {
    const Value returned = stack_.pop(resultSize);
    const Value value = result.isAggregate ? Value::in(resultImage_, result.size) : returned;
    if (result.isInMemory) load(code_, Rax, returned);
    for (std::int64_t index = result.extendedCount; index-- > 0;)
      code_.emit(Unary::Fld10, wordSize, value.place.plus(index * wideSize));
    passInRegisters(result, value);
    performMoves();
  }
  if (!stack_.isEmpty()) decline("a return with operands on the stack");
  if (object_.symbols[procedure_].hasCanary) checkCanary();
  Place saved = Place::at(Rbp);
  for (const Register holder : frame_.savedRegisters()) {
    saved = saved.plus(-std::int64_t{pointerSize});
    code_.emit(Binary::Mov, pointerSize, holder, saved);
  }
  code_.emit(Plain::Leave);
  unwindTable_.beforeReturn();
  code_.emit(Plain::Ret);
}

void Translator::checkCanary() {
  code_.emit(Binary::Mov, pointerSize, scratch, frame_.canary());
  code_.emit(Plain::Fs);
  code_.emit(Binary::Sub, pointerSize, scratch, threadCanary);
  const Assembler::Skip intact = code_.skip(Condition::Equal);
  emitCall(object_.libraryProcedure("__stack_chk_fail"));
  code_.land(intact);
}

void Translator::finish() {
  code_.patchBefore(growthEnd_, -frame_.growth());
  code_.resolveLabels();
  object_.endDefinition(procedure_, code_.here() - object_.symbols[procedure_].start);
  unwindTable_.finish();
  if (debugInfo_ != nullptr) debugInfo_->finishProcedure();
}

}  // namespace cem::x86_64
