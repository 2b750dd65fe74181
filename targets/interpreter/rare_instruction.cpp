#include "targets/interpreter/rare_instruction.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "em/instructions.h"
#include "targets/interpreter/check/inspector.h"
#include "targets/runtime/case_layout.h"
#include "targets/runtime/set_instruction.h"

namespace cem::interpreter {

using em::Opcode;

RareInstruction::RareInstruction(Machine& machine)
    : machine_(machine),
      frame_(machine.currentFrame()),
      opcode_(static_cast<Opcode>(frame_.operation->result)),
      word_(machine.program_.wordSize()),
      pointer_(machine.program_.pointerSize()),
      operand_(frame_.operation->constant),
      top_(frame_.routine->isDynamic ? frame_.activation->stackPointer
                                     : frame_.base + frame_.operation->left) {}

void RareInstruction::execute() {
  if (operand_ == sizeOnStack && em::infoOf(opcode_).operand == em::OperandClass::OptionalSize) {
    operand_ = popSigned(word_);
    if (operand_ <= 0 || operand_ % word_ != 0) throw Fault::of(Trap::IllegalSize);
  }
  switch (opcode_) {
    case Opcode::Csa:
    case Opcode::Csb: jumpByCase(); return;
    case Opcode::Gto: machine_.nonLocalGoto(operand_); return;
    case Opcode::Mon: callMonitor(); return;
    default: break;
  }
  if (!executeOnSet() && !executeOnMemory() && !executeOnMachine()) throw Fault::of(Trap::IllegalInstruction);
  if (fault_) {
    machine_.raise(*fault_);
  } else {
    ++machine_.now_.operation;
  }
}

bool RareInstruction::executeOnSet() {
  const auto instruction = SetInstruction::of(opcode_, operand_, word_);
  if (!instruction) return false;
  const Bytes operands = pop(instruction->popped());
  push(instruction->pushed());
  if (!instruction->execute(operands.data())) fault_ = Fault::of(Trap::SetBound);
  return true;
}

bool RareInstruction::executeOnMemory() {
  switch (opcode_) {
    case Opcode::Los:
    case Opcode::Sts: {
      const std::uint64_t size = popUnsigned(operand_);
      opcode_ == Opcode::Los ? loadObject(popPointer(), size) : storeObject(popPointer(), size);
      break;
    }
    case Opcode::Bls: {
      const std::uint64_t size = popUnsigned(operand_);
      const std::uint64_t to = popPointer();
      const std::uint64_t from = popPointer();
      if (size == 0) break;
      std::memmove(machine_.bytesAt(to, size, MemoryAccess::Write),
                   machine_.bytesAt(from, size, MemoryAccess::Read), size);
      break;
    }
    case Opcode::Dus: {
      const std::uint64_t size = popUnsigned(operand_);
      loadObject(machine_.addressOf(top_), size);
      break;
    }
    case Opcode::Ass: moveTop(popSigned(operand_)); break;
    case Opcode::Aar:
    case Opcode::Lar:
    case Opcode::Sar: indexArray(); break;
    case Opcode::Rck: checkRange(); break;
    case Opcode::Fef:
    case Opcode::Fif: splitReal(); break;
    default: return false;
  }
  return true;
}

bool RareInstruction::executeOnMachine() {
  auto& returnArea = machine_.core_.returnArea;
  if ((opcode_ == Opcode::Ret || opcode_ == Opcode::Lfr) && operand_ > std::ssize(returnArea)) {
    throw Fault::of(Trap::IllegalSize);
  }
  switch (opcode_) {
    case Opcode::Ret:
      std::ranges::copy(pop(operand_), returnArea.begin());
      machine_.now_.integer = readUnsigned(returnArea.data(), sizeof(std::uint64_t));
      break;
    case Opcode::Lfr: std::copy_n(returnArea.begin(), operand_, push(operand_).begin()); break;
    case Opcode::Lor: loadRegister(); break;
    case Opcode::Str: storeRegister(); break;
    case Opcode::Lxl:
    case Opcode::Lxa: {
      std::uint64_t base = machine_.addressOf(frame_.base);
      for (std::int64_t level = 0; level < operand_; ++level) base = machine_.load(base, pointer_);
      pushPointer(base);
      break;
    }
    case Opcode::Dch: {
      const Machine::Frame frame = machine_.frameWithBase(popPointer());
      if (frame.routine == nullptr) throw Fault{Trap::BadPointer, "dch on what is no local base"};
      pushPointer(machine_.addressOf(frame.activation->callerFrame));
      break;
    }
    case Opcode::Lim: pushInteger(machine_.ignoreMask_, word_); break;
    case Opcode::Sim: machine_.ignoreMask_ = popUnsigned(word_); break;
    case Opcode::Sig: {
      const std::uint64_t handler = popPointer();
      pushPointer(std::exchange(machine_.trapHandler_,
                                signedValue(handler, pointer_) == noTrapProcedure ? 0 : handler));
      break;
    }
    case Opcode::Trp: fault_ = Fault::of(static_cast<Trap>(popUnsigned(word_))); break;
    default: return false;
  }
  return true;
}

/// The descriptor holds the lowest index, the highest less the lowest, and the size of an element.
void RareInstruction::indexArray() {
  const std::uint64_t descriptor = popPointer();
  const std::int64_t index = popSigned(operand_);
  const std::uint64_t lowest = signedValue(machine_.load(descriptor, operand_), operand_);
  const std::uint64_t range = machine_.load(descriptor + operand_, operand_);
  const std::uint64_t size = machine_.load(descriptor + (2 * operand_), operand_);
  const std::uint64_t address = unsignedValue(popPointer() + ((index - lowest) * size), pointer_);
  const bool isIgnored = isIgnoredTrap(std::uint64_t(Trap::ArrayBound), machine_.ignoreMask_);
  if (index - lowest > range && !isIgnored) {
    fault_ = boundsFault(Trap::ArrayBound, index, std::int64_t(lowest), std::int64_t(lowest + range), false);
  }
  if (opcode_ == Opcode::Aar) {
    pushPointer(address);
  } else if (fault_) {
    const auto onStack = std::int64_t(std::max<std::uint64_t>(size, word_));
    opcode_ == Opcode::Lar ? push(onStack) : pop(onStack);
  } else {
    opcode_ == Opcode::Lar ? loadObject(address, size) : storeObject(address, size);
  }
}

void RareInstruction::checkRange() {
  const std::uint64_t descriptor = popPointer();
  const std::int64_t value = popSigned(operand_);
  const std::int64_t lowest = signedValue(machine_.load(descriptor, operand_), operand_);
  const std::int64_t highest = signedValue(machine_.load(descriptor + operand_, operand_), operand_);
  pushInteger(value, operand_);
  if (value >= lowest && value <= highest) return;
  fault_ = boundsFault(Trap::RangeBound, value, lowest, highest,
                       machine_.program_.traitsOf(frame_.routine->procedure).isFromCem);
}

void RareInstruction::splitReal() {
  if (operand_ != sizeof(float) && operand_ != sizeof(double)) throw Fault::of(Trap::IllegalSize);
  const auto popReal = [&] { return readReal(pop(operand_).data(), operand_); };
  const auto pushReal = [&](double value) { writeReal(push(operand_).data(), operand_, value); };
  const double first = popReal();
  if (opcode_ == Opcode::Fef) {
    int exponent = 0;
    pushReal(std::frexp(first, &exponent));
    pushInteger(exponent, word_);
  } else {
    double whole = 0;
    pushReal(std::modf(first * popReal(), &whole));
    pushReal(whole);
  }
}

void RareInstruction::jumpByCase() {
  const std::uint64_t descriptor = popPointer();
  const auto field = [&](std::uint64_t offset, unsigned size) {
    return machine_.load(descriptor + offset, size);
  };
  const CaseLayout layout(opcode_ == Opcode::Csa, operand_, word_, pointer_);
  const std::uint64_t label = layout.labelFor(popUnsigned(operand_), field);
  machine_.jumpToLabel(*frame_.routine, field(label, pointer_), Trap::Case);
}

void RareInstruction::loadRegister() {
  switch (static_cast<em::MachineRegister>(operand_)) {
    case em::MachineRegister::LocalBase: pushPointer(machine_.addressOf(frame_.base)); break;
    case em::MachineRegister::StackPointer: pushPointer(machine_.addressOf(top_)); break;
    case em::MachineRegister::HeapPointer: pushPointer(machine_.space_.view().heapEnd); break;
  }
}

void RareInstruction::storeRegister() {
  const std::uint64_t address = popPointer();
  AddressSpace& space = machine_.space_;
  switch (static_cast<em::MachineRegister>(operand_)) {
    case em::MachineRegister::LocalBase:
      if (address > space.stackTop() || address < space.stackLimit() + frame_.routine->frameSize) {
        throw Fault::of(Trap::Stack);
      }
      machine_.now_.frame = space.view().base + address;
      break;
    case em::MachineRegister::StackPointer:
      moveTop(std::int64_t(address - machine_.addressOf(top_)));
      if (machine_.inspector_) machine_.inspector_->freeRoomsBelow(address);
      break;
    case em::MachineRegister::HeapPointer:
      space.limitHeap(machine_.addressOf(Machine::bottomOf(frame_)));
      if (!space.view().setHeapEnd(address)) fault_ = Fault::of(Trap::Heap);
      machine_.noteHeapChange();
      break;
  }
}

void RareInstruction::callMonitor() {
  const std::uint64_t before = machine_.addressOf(top_);
  std::uint64_t after = before;
  const MonitorReply reply = machine_.monitor_.executeInstruction(after);
  moveTop(std::int64_t(after - before));
  machine_.finishMonitorCall(reply);
}

void RareInstruction::loadObject(std::uint64_t address, std::uint64_t size) {
  if (size == 0 || (size % word_ != 0 && word_ % size != 0)) throw Fault::of(Trap::IllegalSize);
  const std::uint8_t* object = machine_.bytesAt(address, size, MemoryAccess::Read);
  if (size < word_) {
    pushInteger(readUnsigned(object, size), word_);
  } else {
    std::memmove(push(size).data(), object, size);
  }
}

void RareInstruction::storeObject(std::uint64_t address, std::uint64_t size) {
  if (size == 0 || (size % word_ != 0 && word_ % size != 0)) throw Fault::of(Trap::IllegalSize);
  std::uint8_t* object = machine_.bytesAt(address, size, MemoryAccess::Write);
  std::memmove(object, pop(std::max<std::uint64_t>(size, word_)).data(), size);
}

void RareInstruction::moveTop(std::int64_t distance) {
  const Core& core = machine_.core_;
  if (distance < core.stackLimit - top_ || distance > core.stackTop - top_) throw Fault::of(Trap::Stack);
  top_ += distance;
  frame_.activation->stackPointer = top_;
}

RareInstruction::Bytes RareInstruction::push(std::uint64_t size) {
  if (size > std::uint64_t(em::greatestSize)) throw Fault::of(Trap::Stack);
  moveTop(-std::int64_t(size));
  return {top_, size};
}

RareInstruction::Bytes RareInstruction::pop(std::uint64_t size) {
  if (size > std::uint64_t(em::greatestSize)) throw Fault::of(Trap::Stack);
  moveTop(std::int64_t(size));
  return {top_ - size, size};
}

void RareInstruction::pushInteger(std::uint64_t value, unsigned size) {
  size = std::max(size, word_);
  writeInteger(push(size).data(), size, value);
}

std::uint64_t RareInstruction::popUnsigned(unsigned size) {
  return readUnsigned(pop(std::max(size, word_)).data(), size);
}

}  // namespace cem::interpreter
