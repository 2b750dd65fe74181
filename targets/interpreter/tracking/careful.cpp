// Follows uninitialised bits through registers and operands.
//
// Few programs ever load an uninitialised value, so ordinary checked code supposes that every value in a
// frame is set, and spends nothing on them. When a guard finds otherwise, the machine makes that routine
// careful: each of its operations gets the one handler below, which works out the doubts of the result and
// then takes the operation's own step. Care spreads to callers and callees only as doubts reach them.
#include <algorithm>
#include <climits>

#include "targets/interpreter/tracking/tracking_steps.h"

namespace cem::interpreter {
namespace {

/// A value, and what is not known of it.
struct Doubted {
  [[nodiscard]] std::uint64_t least() const { return value & ~doubt.bits; }
  [[nodiscard]] std::uint64_t greatest() const { return value | doubt.bits; }

  std::uint64_t value = 0;
  Doubt doubt;
};

constexpr std::uint64_t allBits = ~std::uint64_t{0};

unsigned bytesOf(Type type) { return bytesIn(widthOf(type)); }
std::uint64_t signBitOf(Type type) { return std::uint64_t{1} << (bytesOf(type) * CHAR_BIT - 1); }

std::uint64_t lowestBit(std::uint64_t bits) { return bits & -bits; }

/// A carry takes a doubt to every higher bit.
std::uint64_t carried(std::uint64_t bits) { return bits | -bits; }

/// Extends the doubt of a sign as the sign is extended.
std::uint64_t extended(std::uint64_t bits, Type type) {
  return isSigned(type) && (bits & signBitOf(type)) != 0 ? bits | -signBitOf(type) : bits;
}

Doubt joined(const Doubt& left, const Doubt& right, std::uint64_t bits) {
  return {bits, left.bits != 0 ? left.origin : right.origin};
}

std::uint64_t doubtOfResult(const Flow& flow, const Doubted& left, const Doubted& right) {
  const std::uint64_t either = left.doubt.bits | right.doubt.bits;
  if (either == 0) return 0;
  if (isReal(flow.type)) return allBits;
  const unsigned count = right.value & shiftCountMask(bytesOf(flow.type));
  switch (flow.operation) {
    case Operator::And: return either & left.greatest() & right.greatest();
    case Operator::Or: return either & ~left.least() & ~right.least();
    case Operator::Xor: return either;
    case Operator::Add:
      return either | ((left.least() + right.least()) ^ (left.greatest() + right.greatest()));
    case Operator::Subtract: return carried(either);
    case Operator::Multiply:
      return carried((left.doubt.bits * lowestBit(right.greatest())) |
                     (right.doubt.bits * lowestBit(left.greatest())));
    case Operator::ShiftLeft: return right.doubt.bits != 0 ? allBits : left.doubt.bits << count;
    case Operator::ShiftRight:
      if (right.doubt.bits != 0) return allBits;
      if (!isSigned(flow.type)) return left.doubt.bits >> count;
      return std::int64_t(extended(left.doubt.bits, flow.type)) >> count;
    default: return allBits;
  }
}

/// Whether the bits that are known settle a comparison.
bool isDecided(const Flow& flow, Doubted left, Doubted right) {
  const std::uint64_t either = left.doubt.bits | right.doubt.bits;
  if (either == 0) return true;
  if (isReal(flow.type)) return false;
  if (flow.relation == Relation::Equal) return ((left.value ^ right.value) & ~either) != 0;
  if (isSigned(flow.type)) {
    left.value ^= signBitOf(flow.type);
    right.value ^= signBitOf(flow.type);
  }
  if (flow.relation == Relation::Less)
    return left.greatest() < right.least() || left.least() >= right.greatest();
  if (flow.relation == Relation::LessOrEqual && left.greatest() <= right.least()) return true;
  return left.greatest() < right.least() || left.least() > right.greatest();
}

/// Does the work for one operation. Each function gives the handler to go on with.
class DoubtFollower {
 public:
  DoubtFollower(Registers& registers, const CarefulRoutine& routine)
      : registers_(registers),
        shadow_(*registers.core->shadowMemory),
        routine_(routine),
        operation_(*registers.operation),
        step_(routine.steps[registers.operation - routine.first]),
        flow_(step_.flow) {}

  Handler follow() {
    using Kind = Flow::Kind;
    switch (flow_.kind) {
      case Kind::Binary: return binary();
      case Kind::Convert: return convert();
      case Kind::Compare:
      case Kind::Branch: return compare();
      case Kind::Sum: return sum();
      case Kind::Load: return give(extendedPending());
      case Kind::Store: return store();
      case Kind::Case: return require(operation_.left, bytesOf(flow_.type), DoubtfulUse::Branch);
      case Kind::Range: return require(operation_.left, bytesOf(flow_.type), DoubtfulUse::Index);
      case Kind::Call:
      case Kind::IndirectCall:
      case Kind::DynamicCall: return call();
      case Kind::Return: return leave();
      case Kind::Shortcut: return shortcut();
      case Kind::Guard:
      case Kind::BlockGuard:
      case Kind::CopyGuard: return guard();
      case Kind::SlotGuard: return guardSlot();
      case Kind::Verdict: return judge();
      case Kind::Unknown: return step_.size == 0 ? step_.handler : give({});
      default: moveBlock(); return step_.handler;
    }
  }

 private:
  [[nodiscard]] std::uint64_t at(std::int64_t slot) const { return addressOfSlot(registers_, slot); }
  [[nodiscard]] std::uint64_t stackPointer() const {
    return registers_.activation->stackPointer - registers_.memory;
  }
  [[nodiscard]] Doubt doubtAt(std::int64_t slot, unsigned size) const {
    const std::uint64_t masks = read<std::uint64_t>(shadow_.valueDoubts.masks + at(slot));
    return masks << ((sizeof masks - size) * CHAR_BIT) == 0 ? Doubt{}
                                                            : shadow_.valueDoubts.at(at(slot), size);
  }
  [[nodiscard]] Doubted operand(Place place, std::int32_t slot, unsigned size) const {
    const std::uint64_t mask = allBits >> ((sizeof mask - size) * CHAR_BIT);
    if (place == Place::Constant) return {operation_.constant & mask, {}};
    return {read<std::uint64_t>(registers_.frame + slot) & mask, doubtAt(slot, size)};
  }
  [[nodiscard]] bool hasDoubts(std::uint64_t address, std::uint64_t size) const {
    const std::uint8_t* masks = shadow_.valueDoubts.masks + address;
    return std::any_of(masks, masks + size, [](std::uint8_t mask) { return mask != 0; });
  }
  void clear(std::uint64_t address, std::uint64_t size) const {
    std::memset(shadow_.valueDoubts.masks + address, 0, size);
  }

  Handler give(const Doubt& doubt) {
    if (doubt.bits != 0 || doubtAt(operation_.result, step_.size).bits != 0)
      shadow_.setValueDoubt(at(operation_.result), step_.size, doubt);
    return step_.handler;
  }
  Handler skip() { return (++registers_.operation)->handler; }
  /// The machine starts the operation again, if the program goes on.
  Handler ask(DoubtfulUse use, const Doubt& doubt) {
    shadow_.use = use;
    shadow_.pending = doubt;
    stop(registers_, Stop::Doubt);
    return registers_.operation->handler;
  }
  Handler require(std::int32_t slot, unsigned size, DoubtfulUse use) {
    const Doubt doubt = doubtAt(slot, size);
    if (doubt.bits == 0) return step_.handler;
    clear(at(slot), size);
    return ask(use, doubt);
  }

  Doubt extendedPending() {
    const Doubt doubt = std::exchange(shadow_.pending, {});
    return {extended(doubt.bits, flow_.type), doubt.origin};
  }

  Handler binary() {
    const unsigned size = bytesOf(flow_.type);
    const Doubted left = operand(flow_.left, operation_.left, size);
    const Doubted right =
        operand(flow_.right, operation_.right, flow_.operation >= Operator::ShiftLeft ? 1 : size);
    const bool divides = flow_.operation == Operator::Divide || flow_.operation == Operator::Remainder;
    // Whether it traps is a decision too.
    if (divides && !isReal(flow_.type) && right.least() == 0 && right.doubt.bits != 0)
      return require(operation_.right, size, DoubtfulUse::Branch);
    return give(joined(left.doubt, right.doubt, doubtOfResult(flow_, left, right)));
  }

  Handler convert() {
    const bool followsComparison = &step_ != routine_.steps && (&step_)[-1].flow.kind == Flow::Kind::Compare;
    if (followsComparison) return give(std::exchange(shadow_.pending, {}));
    const Doubt doubt = operand(flow_.left, operation_.left, bytesOf(flow_.type)).doubt;
    const bool mixesBits = doubt.bits != 0 && (isReal(flow_.type) || isReal(flow_.result));
    return give({mixesBits ? allBits : extended(doubt.bits, flow_.type), doubt.origin});
  }

  Handler compare() {
    const unsigned size = bytesOf(flow_.type);
    const Doubted left = operand(flow_.left, operation_.left, size);
    const Doubted right = operand(flow_.right, operation_.right, size);
    if (isDecided(flow_, left, right)) return step_.handler;
    if (flow_.kind == Flow::Kind::Branch)
      return require(left.doubt.bits != 0 ? operation_.left : operation_.right, size, DoubtfulUse::Branch);
    shadow_.pending = joined(left.doubt, right.doubt, flow_.relation == Relation::Count ? allBits : 1);
    return step_.handler;
  }

  [[nodiscard]] Doubted base() const {
    return hasBase(flow_.addressing) ? operand(Place::Slot, operation_.left, bytesIn(flow_.pointer))
                                     : Doubted{};
  }
  [[nodiscard]] Doubted index() const {
    return hasIndex(flow_.addressing) ? operand(Place::Slot, operation_.right, bytesIn(flow_.pointer))
                                      : Doubted{};
  }

  Handler sum() {
    const Doubt first = base().doubt;
    if (!hasIndex(flow_.addressing) && hasBase(flow_.addressing) && operation_.constant == 0)
      return give(first);
    const Doubt second = index().doubt;
    const bool isShift = !hasBase(flow_.addressing) && operation_.constant == 0 &&
                         std::has_single_bit(unsigned(operation_.extra));
    const std::uint64_t bits = first.bits | (second.bits * lowestBit(operation_.extra));
    return give(joined(first, second, isShift ? bits : carried(bits)));
  }

  Handler store() {
    const unsigned size = bytesOf(flow_.type);
    const Doubt doubt = flow_.left == Place::Constant ? Doubt{} : doubtAt(operation_.result, size);
    if (doubt.bits == 0) return step_.handler;
    std::uint64_t address = operation_.constant + base().value + (index().value * operation_.extra);
    if (flow_.addressing >= Addressing::FrameAndIndex) address += at(0);
    address &= allBits >> ((sizeof address - bytesIn(flow_.pointer)) * CHAR_BIT);
    if (address < registers_.core->memorySize) shadow_.storeDoubt(address, size, doubt);
    return step_.handler;
  }

  Handler guard() {
    const unsigned size = bytesIn(flow_.pointer);
    if (base().doubt.bits != 0) return require(operation_.left, size, DoubtfulUse::Address);
    if (index().doubt.bits != 0) return require(operation_.right, size, DoubtfulUse::Address);
    if (flow_.kind == Flow::Kind::BlockGuard && !isWriting(flow_.access))
      clear(at(operation_.result), step_.size);
    return step_.handler;
  }

  Handler guardSlot() {
    const std::uint64_t address = at(operation_.left);
    if (!isWriting(flow_.access)) {
      clear(address, step_.size);
    } else if (hasDoubts(address, step_.size)) {
      shadow_.markWritten(address, step_.size);
      for (std::uint64_t byte = address; byte < address + step_.size; ++byte)
        shadow_.storeDoubt(byte, 1, shadow_.valueDoubts.at(byte, 1));
      return skip();
    }
    return step_.handler;
  }

  /// A value with doubts breaks no rule until it is used.
  Handler judge() {
    const bool testsValue = flow_.verdict <= Verdict::Narrowing;
    if (flow_.verdict == Verdict::RoomWanted)
      return require(operation_.left, step_.size, DoubtfulUse::Address);
    return testsValue && doubtAt(operation_.left, step_.size).bits != 0 ? skip() : step_.handler;
  }

  void moveBlock() {
    if (flow_.kind == Flow::Kind::MoveSlots) {
      shadow_.moveValueDoubts(at(operation_.result), at(operation_.left), operation_.constant);
    } else if (flow_.kind == Flow::Kind::Pop) {
      shadow_.moveValueDoubts(at(operation_.result), stackPointer(), operation_.constant);
    } else if (flow_.kind == Flow::Kind::Push) {
      if (registers_.activation->stackPointer - registers_.core->stackLimit >= operation_.constant)
        shadow_.moveValueDoubts(stackPointer() - operation_.constant, at(operation_.left),
                                operation_.constant);
    } else {
      // The machine does not follow the operands of a rare instruction.
      shadow_.clearValueDoubtsBelow(at(-routine_.localBytes));
    }
  }

  Handler shortcut() {
    const Operation& call = registers_.operation[1];
    if (hasDoubts(at(call.left), (&step_)[1].size)) return skip();
    clear(at(call.result), call.right);
    return step_.handler;
  }

  /// Null if the call is not linked yet.
  [[nodiscard]] const Operation* callee() const {
    if (flow_.kind == Flow::Kind::Call)
      return operation_.extra == INT32_MAX ? nullptr : std::bit_cast<const Operation*>(operation_.constant);
    const std::uint64_t identifier = operand(Place::Slot, operation_.extra, bytesIn(flow_.pointer)).value;
    return identifier < registers_.core->entryCount ? registers_.core->entries[identifier].code : nullptr;
  }

  Handler call() {
    if (flow_.kind != Flow::Kind::Call && doubtAt(operation_.extra, bytesIn(flow_.pointer)).bits != 0)
      return require(operation_.extra, bytesIn(flow_.pointer), DoubtfulUse::Callee);
    const Operation* entry = callee();
    if (entry == nullptr) return step_.handler;

    const bool isDynamic = flow_.kind == Flow::Kind::DynamicCall;
    const std::uint64_t arguments = isDynamic ? stackPointer() : at(operation_.left);
    const bool passesDoubts = hasDoubts(arguments, step_.size);
    if (passesDoubts && entry->handler != carefulHandler()) {
      registers_.core->culprit = arguments;
      registers_.core->accomplice = std::bit_cast<std::uint64_t>(entry);
      return ask(DoubtfulUse::Argument, {});
    }
    const std::uint64_t frame = isDynamic ? dynamicFrameOf(registers_) : arguments;
    if (frame != arguments) shadow_.moveValueDoubts(frame, arguments, operation_.left);
    shadow_.clearValueDoubtsBelow(frame);
    // A careful callee sets the doubts of its result itself.
    if (!passesDoubts) clear(at(operation_.result), operation_.right);
    return step_.handler;
  }

  Handler leave() {
    const Operation& call = *registers_.activation->call;
    const Doubt lacking = std::exchange(shadow_.pending, {});
    Doubt doubt = lacking;
    if (doubt.bits == 0 && step_.size != 0) doubt = operand(flow_.left, operation_.left, step_.size).doubt;
    if (call.right == 0) doubt = {};
    if (doubt.bits != 0 && call.handler != carefulHandler()) return ask(DoubtfulUse::Result, lacking);
    shadow_.clearValueDoubtsBelow(at(routine_.parameterBytes));
    shadow_.setValueDoubt(registers_.activation->callerFrame - registers_.memory + call.result, call.right,
                          doubt);
    return step_.handler;
  }

  Registers& registers_;
  ShadowMemory& shadow_;
  const CarefulRoutine& routine_;
  const Operation& operation_;
  const Step& step_;
  const Flow& flow_;
};

/// Leaves the operation to go on with in Core::saved. It is a function of its own so that the handler, whose
/// last call must be a jump, has no variable whose address is taken.
[[gnu::noinline, gnu::flatten]] Handler followDoubts(const Operation* operation, std::uint8_t* frame,
                                                     std::uint8_t* memory, Core* core,
                                                     Activation* activation) {
  ShadowMemory& shadow = *core->shadowMemory;
  if (std::less{}(operation, shadow.latestCareful.first) ||
      !std::less{}(operation, shadow.latestCareful.end)) {
    shadow.latestCareful =
        *std::prev(std::ranges::upper_bound(shadow.carefulRoutines, operation, {}, &CarefulRoutine::first));
  }
  Registers now{
      .operation = operation, .frame = frame, .memory = memory, .core = core, .activation = activation};
  const Handler next = DoubtFollower(now, shadow.latestCareful).follow();
  core->saved.operation = now.operation;
  return next;
}

void takeCare(const Operation* operation, std::uint8_t* frame, std::uint64_t integer, std::uint8_t* memory,
              Core* core, Activation* activation, double real, float single) {
  const Handler next = followDoubts(operation, frame, memory, core, activation);
  next(core->saved.operation, frame, integer, memory, core, activation, real, single);
}

}  // namespace

Handler carefulHandler() { return takeCare; }

}  // namespace cem::interpreter
