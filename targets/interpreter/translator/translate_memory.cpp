// Constants, loads and stores. Each instruction that names its place becomes an address and a `loi` or `sti`;
// an address in the frame then turns out to be a slot.
#include <algorithm>
#include <utility>

#include "em/instructions.h"
#include "targets/interpreter/translator/translator.h"
#include "targets/runtime/monitor/memory_view.h"

namespace cem::interpreter {

using em::Opcode;

bool Translator::translateMemory(const em::Line& line) {
  const auto loadFrom = [&](std::int64_t size) {
    pushAddress(line);
    load(size);
  };
  const auto storeTo = [&](std::int64_t size) {
    pushAddress(line);
    store(size);
  };
  switch (line.opcode) {
    case Opcode::Loc: stack_.push(Value::constant(word_, line.value)); break;
    case Opcode::Ldc:
      if (isScalarSize(2 * word_)) {
        stack_.push(Value::constant(2 * word_, line.value));
      } else {
        stack_.push(Value::constant(word_, line.value < 0 ? -1 : 0));
        stack_.push(Value::constant(word_, line.value));
      }
      break;
    case Opcode::Lal:
    case Opcode::Lae:
    case Opcode::Lpi:
    case Opcode::Adp: pushAddress(line); break;
    case Opcode::Lol:
    case Opcode::Loe:
    case Opcode::Lof: loadFrom(word_); break;
    case Opcode::Ldl:
    case Opcode::Lde:
    case Opcode::Ldf: loadFrom(2 * word_); break;
    case Opcode::Lil:
    case Opcode::Sil:
      loadFrom(program_.pointerSize());
      line.opcode == Opcode::Lil ? load(word_) : store(word_);
      break;
    case Opcode::Loi: load(line.value); break;
    case Opcode::Zrl:
    case Opcode::Zre: stack_.push(Value::constant(word_, 0)); [[fallthrough]];
    case Opcode::Stl:
    case Opcode::Ste:
    case Opcode::Stf: storeTo(word_); break;
    case Opcode::Sdl:
    case Opcode::Sde:
    case Opcode::Sdf: storeTo(2 * word_); break;
    case Opcode::Sti: store(line.value); break;
    case Opcode::Inl:
    case Opcode::Ine: step(line, 1); break;
    case Opcode::Del:
    case Opcode::Dee: step(line, -1); break;
    case Opcode::Blm: copyBlock(line.value, program_.leastAlignment(std::max(line.value, word_))); break;
    case Opcode::Dup: stack_.duplicate(line.value); break;
    case Opcode::Asp:
      line.value >= 0 ? stack_.discard(line.value) : void(stack_.pushResult(-line.value));
      break;
    default: return false;
  }
  return true;
}

void Translator::pushAddress(const em::Line& line) {
  const auto pushNumber = [&](std::uint64_t number) {
    stack_.push(Value::constant(pointer_, std::int64_t(number)));
  };
  switch (em::infoOf(line.opcode).operand) {
    case em::OperandClass::Local: stack_.push(addressOfSlot(line.value)); break;
    case em::OperandClass::Global: pushNumber(program_.addressIn(procedure_.module, line)); break;
    case em::OperandClass::Procedure:
      return pushNumber(
          LoadedProgram::identifierOf(program_.program().resolve(procedure_.module, line.index)));
    default: stack_.shape({pointer_}); return stack_.push(stack_.pop().plus(line.value));
  }
  if (tracker_) stack_.setProvenance(0, tracker_->provenanceOfOperand());
}

/// The handlers count from the lowest address, which is not 0.
Value Translator::addressOfSlot(Slot slot) const {
  return Value{.size = pointer_, .inFrame = true}.plus(slot).plus(std::int64_t(program_.lowestAddress()));
}

void Translator::emitCopy(const Value& from, const Value& to, std::int64_t size) {
  code_.emitOpaque(copyHandler(pointerWidth_), {.left = from.base.value_or(0),
                                                .right = to.base.value_or(0),
                                                .extra = std::int64_t(program_.lowestAddress()),
                                                .constant = size});
}

std::optional<Slot> Translator::slotAt(const Value& address, std::int64_t size) const {
  if (!address.inFrame || address.index) return std::nullopt;
  Slot slot = signedValue(address.offset - program_.lowestAddress(), pointer_);
  // A small pointer wraps, so it cannot tell a distant local from a distant parameter by its sign.
  if (pointer_ == sizeof(std::uint16_t)) {
    const Slot asLocal = Slot(unsignedValue(slot, pointer_)) - (Slot{1} << (pointer_ * bitsInByte));
    slot = asLocal >= -procedure_.localBytes ? asLocal : Slot(unsignedValue(slot, pointer_));
  }
  if (slot < -procedure_.localBytes || slot > LoadedProgram::slotReach - size) return std::nullopt;
  if (tracker_ && !tracker_->isInsideVariable(address, slot, size)) return std::nullopt;
  return slot;
}

/// Gives an address a form that loads and stores can take.
void Translator::prepareAddress(std::size_t position, std::int64_t size) {
  const Value& address = stack_.at(position);
  if (address.inFrame && !address.index) stack_.settle(position);
  if (tracker_) tracker_->shapeAddress(position, size);
}

Addressing Translator::memoryOperand(const Value& address, Fields& fields) const {
  return code_.address(address.plus(-std::int64_t(program_.lowestAddress())), pointerWidth_, fields);
}

void Translator::load(std::int64_t size) {
  stack_.shape({pointer_});
  if (const std::optional<Slot> slot = slotAt(stack_.at(0), size)) {
    const Value address = stack_.pop();
    const Provenance provenance = tracker_ ? tracker_->beforeSlotRead(address, *slot, size) : Provenance{};
    if (size >= word_) {
      stack_.push(Value::inSlot(size, *slot));
      stack_.setProvenance(0, provenance);
    } else {
      const Slot result = stack_.pushResult(word_);
      code_.emitConversion(unsignedOfSize(size), unsignedOfSize(word_), result, Value::inSlot(size, *slot));
    }
  } else if (size == 1 || isScalarSize(size)) {
    loadScalar(size);
  } else {
    // Above the address goes room for the object, and above that a second address, that of its home.
    prepareAddress(0, size);
    stack_.settle(0);
    const Value from = stack_.pop();
    const Slot home = stack_.pushResult(size);
    if (tracker_) tracker_->guardBlock(from, size, Access::Read, home);
    stack_.push(addressOfSlot(home));
    stack_.settle(0);
    emitCopy(from, stack_.pop(), size);
  }
}

void Translator::loadScalar(std::int64_t size) {
  const bool isPointer = tracker_ && tracker_->loadsPointer(size);
  prepareAddress(0, size);
  // Old programs write to string literals, so only wider data is taken to be constant.
  if (stack_.at(0).isConstant() && !isPointer && size >= std::max<std::int64_t>(word_, sizeof(float))) {
    if (const auto value = program_.constantAt(unsignedValue(stack_.at(0).offset, pointer_), size)) {
      stack_.pop();
      stack_.push(Value::constant(size, std::int64_t(*value)));
      return;
    }
  }

  // A conversion that only extends the value is done by the load.
  Type stored = unsignedOfSize(size);
  std::int64_t resultSize = std::max(size, word_);
  const Opcode conversion = peek(3).opcode;
  const bool fromSigned = conversion == Opcode::Cii || conversion == Opcode::Ciu;
  const bool fromUnsigned = conversion == Opcode::Cui || conversion == Opcode::Cuu;
  const std::int64_t target = peek(2).value;
  if ((fromSigned || fromUnsigned) && peek(1).opcode == Opcode::Loc && peek(1).value == size &&
      peek(2).opcode == Opcode::Loc && isScalarSize(target) && target >= word_ && target > size) {
    const Type source = fromSigned ? signedOfSize(size) : stored;
    if (loadHandler(source, widthOfSize(target), pointerWidth_, Addressing::Base) != nullptr) {
      stored = source;
      resultSize = target;
      while (advance().opcode != conversion) {
      }
    }
  }

  const Value address = stack_.pop();
  Fields fields{.result = stack_.pushResult(resultSize)};
  const Addressing addressing = memoryOperand(address, fields);
  if (tracker_) tracker_->guard(address, size, isPointer ? Access::ReadPointer : Access::Read);
  code_.emitProducer(loadHandler(stored, widthOfSize(resultSize), pointerWidth_, addressing),
                     unsignedOfSize(resultSize), fields);
  if (isPointer) stack_.setProvenance(0, {Provenance::Kind::InBase});
}

void Translator::store(std::int64_t size) {
  stack_.shape({pointer_, std::max(size, word_)});
  if (const std::optional<Slot> slot = slotAt(stack_.at(0), size)) {
    const Value address = stack_.pop();
    const Provenance written = stack_.at(0).provenance;
    stack_.popInto(*slot, size);
    if (tracker_) tracker_->afterSlotWrite(address, *slot, size, written);
    return;
  }
  stack_.settleLocals(2);
  const Access access = tracker_ ? tracker_->prepareStoredValue(size) : Access::Write;
  prepareAddress(0, size);
  if (size == 1 || isScalarSize(size)) {
    storeScalar(size, access);
  } else {
    stack_.makeSlot(0);
    if (tracker_) tracker_->guardBlock(stack_.at(0), size, access, 0);
    // The object may lie above its home, where its address is about to go.
    if (stack_.readsStack(stack_.at(1))) stack_.settle(1);
    const Value object = stack_.at(1);
    stack_.push(addressOfSlot(object.base.value_or(0)));
    stack_.settle(0);
    const Value from = stack_.pop();
    emitCopy(from, stack_.pop(), size);
    stack_.pop();
  }
  code_.forget(-procedure_.localBytes, LoadedProgram::slotReach);
}

void Translator::storeScalar(std::int64_t size, Access access) {
  const bool isImmediate = stack_.at(1).isConstant() && std::in_range<std::int32_t>(stack_.at(1).offset);
  if (!isImmediate) stack_.makeSlot(1);
  const Value address = stack_.pop();
  const Value value = stack_.pop();
  Fields fields{.result = value.base.value_or(value.offset)};
  const Addressing addressing = memoryOperand(address, fields);
  const Width width = widthOfSize(size);
  const Handler handler =
      storeHandler(width, code_.placeOf(value, unsignedType(width)), pointerWidth_, addressing);
  if (tracker_) tracker_->guard(address, size, access);
  code_.emit(handler != nullptr ? handler : storeHandler(width, Place::Slot, pointerWidth_, addressing),
             fields);
}

void Translator::copyBlock(std::int64_t size, std::int64_t alignment) {
  stack_.shape({pointer_, pointer_});
  const std::optional<Slot> toSlot = slotAt(stack_.at(0), size);
  const std::optional<Slot> fromSlot = slotAt(stack_.at(1), size);
  if (size == 0) {
    stack_.discard(2 * pointer_);
  } else if (toSlot && fromSlot && !routine_.hasTags) {
    stack_.discard(2 * pointer_);
    stack_.settleLocals(0);
    code_.emitValue(*toSlot, Value::inSlot(size, *fromSlot));
  } else {
    stack_.settleLocals(2);
    if (tracker_) tracker_->guardCopy(size, alignment);
    stack_.makeSlot(1);
    stack_.makeSlot(0);
    const Value to = stack_.pop();
    emitCopy(stack_.pop(), to, size);
  }
}

void Translator::step(const em::Line& line, std::int64_t amount) {
  pushAddress(line);
  load(word_);
  stack_.push(Value::constant(word_, 1));
  signedArithmetic(amount > 0 ? Operator::Add : Operator::Subtract, word_);
  pushAddress(line);
  store(word_);
}

}  // namespace cem::interpreter
