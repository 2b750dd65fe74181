// Loads, stores and addresses.

#include "em/instructions.h"
#include "targets/x86_64/code/translator.h"

namespace cem::x86_64 {

void Translator::loadLocal(std::int64_t offset, std::uint32_t size) {
  const Slot& slot = frame_.slotAt(offset);
  if (!slot.isVariable) return loadFrom(placeIn(slot, offset), size);
  if (slot.size != size) decline("a variable that is read in parts");
  stack_.push(Value::in(slot.place(), size, Value::Writer::Assignment));
}

void Translator::storeLocal(std::int64_t offset, std::uint32_t size) {
  const Slot& slot = frame_.slotAt(offset);
  if (!slot.isVariable) return storeAt(placeIn(slot, offset), size);
  if (slot.size != size) decline("a variable that is written in parts");
  const Value value = stack_.pop(size);
  stack_.beforeAssignment(slot);
  move(code_, slot.place(), value);
}

void Translator::stepLocal(std::int64_t offset, Binary operation) {
  const Slot& slot = frame_.slotAt(offset);
  slot.isVariable ? stack_.beforeAssignment(slot) : stack_.beforeStore();
  code_.withImmediate(operation, wordSize, slot.isVariable ? slot.place() : placeIn(slot, offset), 1);
}

/// A variable's address is taken only to load or store it at once.
void Translator::addressLocal(std::int64_t offset) {
  const Slot& slot = frame_.slotAt(offset);
  if (!slot.isVariable) return stack_.push(Value::address(placeIn(slot, offset)));
  while (module_.isMessage(*next_, em::Message::Unaligned) ||
         module_.isMessage(*next_, em::Message::Volatile))
    ++next_;
  if (const Line* access = accept(Opcode::Loi))
    return loadLocal(offset, static_cast<std::uint32_t>(access->value));
  if (const Line* access = accept(Opcode::Sti))
    return storeLocal(offset, static_cast<std::uint32_t>(access->value));
  decline("the address of a register variable");
}

Place Translator::placeIn(const Slot& slot, std::int64_t offset) {
  if (!slot.isOveraligned()) return slot.home().plus(offset - slot.offset);
  const Register start = stack_.inTemporary(Value::address(slot.home().plus(slot.alignment - 1)));
  code_.withImmediate(Binary::And, pointerSize, start, -slot.alignment);
  return Place::at(start, offset - slot.offset);
}

/// What may lie in another library is found through the global offset table. Where it does not, the linker
/// turns that load into a `lea`.
Place Translator::placeOfGlobal(const Line& line) {
  if (!line.operand().isSymbol()) decline("an absolute address");
  const SymbolId id = line.index;
  object_.symbols[id].isAddressed = true;
  Place start = Place::atSymbol(id);
  if (object_.symbols[id].isThreadLocal) {
    start = Place::at(addressOfThreadLocal(id));
  } else if (!object_.isNear(id)) {
    const Register address = stack_.inTemporary(Value::in(start, pointerSize));
    code_.relocateAs(R_X86_64_REX_GOTPCRELX);
    start = Place::at(address);
  }
  return stack_.pointee(Value::address(start), line.value);
}

/// Linkers recognise these sequences by their bytes, and shorten them where they can.
Register Translator::addressOfThreadLocal(SymbolId id) {
  using em::ThreadModel;
  ThreadModel model = object_.symbols[id].threadModel.value_or(
      static_cast<ThreadModel>(object_.requests[em::Request::ThreadModel]));
  if (!object_.settings.isForLibrary)
    model = std::max(model, object_.isNear(id) ? ThreadModel::LocalExec : ThreadModel::InitialExec);

  if (model < ThreadModel::InitialExec) {
    stack_.beforeCall();
    saveExposedVariables();
    code_.emit(Plain::Data16);
    code_.emit(Binary::Lea, pointerSize, Rdi, Place::atSymbol(id));
    code_.relocateAs(R_X86_64_TLSGD);
    for (const Plain prefix : {Plain::Data16, Plain::Data16, Plain::RexW}) code_.emit(prefix);
    code_.call(object_.libraryProcedure("__tls_get_addr"));
    restoreExposedVariables();
    stack_.reserve(setOf(Rax));
    return Rax;
  }
  const Register address = stack_.allocate();
  code_.emit(Plain::Fs);
  code_.emit(Binary::Mov, pointerSize, address, Place::at(None));
  if (model == ThreadModel::InitialExec) {
    code_.emit(Binary::Add, pointerSize, address, Place::atSymbol(id));
    code_.relocateAs(R_X86_64_GOTTPOFF);
  } else {
    code_.withImmediate(Binary::Add, pointerSize, address, std::numeric_limits<std::int32_t>::max());
    code_.patchBefore(code_.here(), 0);
    code_.relocateAsThreadOffset(id);
  }
  return address;
}

void Translator::loadFrom(const Place& source, std::uint32_t size) {
  const Value value = Value::extended(source, size, false);
  stack_.push(std::exchange(isVolatile_, false) ? stack_.computed(value) : value);
}

void Translator::storeAt(const Place& target, std::uint32_t size) {
  const Value value = stack_.pop(std::max(size, wordSize));
  stack_.beforeStore();
  store(code_, target, size, value);
}

void Translator::moveBlock(std::int64_t size) {
  if (!fitsImmediate(size)) decline("a copy of gigabytes");
  const Place target = stack_.popPointee();
  const Place source = stack_.popPointee();
  stack_.beforeStore();
  copyBlock(code_, target, source, static_cast<std::uint64_t>(size));
}

void Translator::pushZero(std::uint32_t size) {
  if (size <= pointerSize) return stack_.push(Value::constant(0, size));
  const Value zero = stack_.newSpill(size);
  for (std::uint32_t done = 0; done < size; done += pointerSize)
    code_.storeImmediate(pointerSize, zero.place.plus(done), 0);
  stack_.push(zero);
}

/// For variable arrays and `alloca`. No operand is ever at `rsp`, so it is free to move.
void Translator::accessStackPointer(const Line& line) {
  if (line.opcode == Opcode::Ass) {
    growStack(stack_.pop(pointerSize));
    return;
  }
  if (line.value != static_cast<std::int64_t>(em::MachineRegister::StackPointer))
    decline("a register of the EM machine");
  if (line.opcode == Opcode::Str) return load(code_, Rsp, stack_.pop(pointerSize));
  stack_.push(stack_.computed(Value::in(Rsp, pointerSize)));
}

}  // namespace cem::x86_64
