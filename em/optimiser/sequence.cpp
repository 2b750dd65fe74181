#include "em/optimiser/sequence.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "em/optimiser/size_estimate.h"

namespace cem::em::optimiser {
namespace {

/// ACK's back ends return at most this many bytes.
constexpr std::int64_t widestResult = 8;

std::uint64_t mixed(std::uint64_t hash, std::uint64_t part) {
  constexpr std::uint64_t multiplier = 0x9e37'79b9'7f4a'7c15;
  constexpr int turn = 23;
  return (std::rotl(hash, turn) ^ (part + 1)) * multiplier;
}

std::uint64_t mixed(std::uint64_t hash, const Line& line) {
  return mixed(mixed(mixed(hash, static_cast<std::uint64_t>(line.opcode)), line.index), line.value);
}

}  // namespace

bool needsFrame(const Instruction& instruction) {
  return infoOf(instruction.opcode).operand == OperandClass::Local || instruction.opcode == Opcode::Lxl;
}

bool Sequence::isOpen(const Instruction& instruction) const {
  const Opcode opcode = instruction.opcode;
  if (opcode == Opcode::Lal || opcode == Opcode::Lxl) return reach_ == Reach::Copies;
  return opcode == Opcode::Loc || opcode == Opcode::Lae || opcode == Opcode::Lpi;
}

bool Sequence::extend(const Instruction& instruction, const Setting& setting) {
  constexpr std::size_t longestSequence = 160;
  if (infoOf(instruction.opcode).flow > Flow::Call || instruction.notes != 0 ||
      instruction.opcode == Opcode::Lor)
    return false;
  Step step{instruction};
  if (instruction.variable() != 0 && (reach_ == Reach::Copies || setting.isInRegister)) {
    step.value = noteAccess(instruction, setting);
  } else if (isOpen(instruction)) {
    std::uint64_t& hash = instruction.opcode == Opcode::Loc ? numbers_ : addresses_;
    if (!needsFrame(instruction)) hash = mixed(hash, instruction);
  } else if (needsFrame(instruction)) {
    if (reach_ == Reach::Copies) return false;
    usesFrame_ = true;
  }
  taken_ = std::max(taken_, instruction.effect.popped - depth_);
  depth_ += instruction.growth();
  size_ += setting.size;
  shape_ = mixed(shape_, shapeOf(step));
  steps_.push_back(step);
  return taken_ <= widestResult && steps_.size() <= longestSequence;
}

std::uint32_t Sequence::noteAccess(const Instruction& access, const Setting& setting) {
  std::size_t number = values_.size();
  while (number > 0 && values_[number - 1].access.index != access.index) --number;
  if (number == 0 || access.storesVariable()) {
    values_.push_back({access, setting.isInRegister ? 0 : estimateSize(access, *target_)});
    number = values_.size();
  }
  values_[number - 1].isLiveAfter = setting.isLiveAfter;
  return static_cast<std::uint32_t>(number);
}

Line Sequence::shapeOf(const Step& step) const {
  const Instruction& instruction = step.instruction;
  if (step.value != 0 || isOpen(instruction))
    return {instruction.opcode, OperandKind::Integer, step.value, 0};
  if (needsFrame(instruction)) return {instruction.opcode, OperandKind::Integer, 0, instruction.value};
  return instruction;
}

const Sequence::Value* Sequence::output() const {
  const auto value = std::ranges::find_if(values_, &Value::isOutput);
  return value == values_.end() ? nullptr : &*value;
}

std::int64_t Sequence::result() const {
  return output() != nullptr ? output()->access.effect.popped : taken_ + depth_;
}

std::array<std::uint64_t, 3> Sequence::keys() const {
  const std::uint64_t key = mixed(shape_, output() != nullptr ? output() - values_.data() + 1 : 0);
  return {key, mixed(key, numbers_), mixed(mixed(key, numbers_), addresses_)};
}

bool Sequence::hasShapeOf(const Sequence& other) const {
  const auto shape = [&](const Step& step) { return shapeOf(step); };
  return std::ranges::equal(steps_, other.steps_, {}, shape, shape) &&
         std::ranges::equal(values_, other.values_, {}, &Value::isOutput, &Value::isOutput);
}

bool Sequence::canBeProcedure() const {
  const std::int64_t pushed = taken_ + depth_;
  if (usesFrame_ != (reach_ == Reach::Frame)) return false;
  if (std::ranges::count_if(values_, &Value::isOutput) + (pushed != 0 ? 1 : 0) > 1) return false;
  return pushed <= 2 * target_->wordSize || pushed == widestResult;
}

std::int64_t Sequence::savingPerCall() const {
  const Target& target = *target_;
  const auto sizeOf = [&](Opcode opcode, std::int64_t bytes) {
    return estimateSize(target.instruction(opcode, bytes, 0), target);
  };
  // What is wider than two words is on the stack already. Anything else would have stayed in registers.
  std::int64_t price = taken_ > 2 * target.wordSize ? 0 : 2 * taken_ / target.wordSize;
  std::int64_t argumentBytes = taken_ + (usesFrame_ ? target.pointerSize : 0);
  for (const Value& value : values_) {
    if (value.isInput()) argumentBytes += value.access.effect.pushed;
    if (value.isInput() || value.isOutput()) price += value.size + (value.isOutput() ? 1 : 0);
  }
  if (result() != 0) price += sizeOf(Opcode::Lfr, result()) + 2;
  constexpr std::int64_t call = 3;
  return size_ - price - call - (argumentBytes != 0 ? sizeOf(Opcode::Asp, argumentBytes) + 1 : 0);
}

std::int64_t Sequence::sizeAsProcedure() const {
  constexpr std::int64_t entryAndExit = 7;
  constexpr std::int64_t perArgument = 3;
  constexpr std::int64_t wideResultOn8080 = 12;
  const bool is8080 = target_->processor == Processor::I8080;
  std::int64_t size = size_ + entryAndExit + taken_ + (usesFrame_ ? perArgument + 1 : 0);
  size += perArgument * std::ranges::count_if(values_, &Value::isInput);
  if (result() > target_->wordSize) size += is8080 ? wideResultOn8080 : perArgument;
  if (!is8080) return size;
  // The 8080 adds each offset with instructions of its own.
  constexpr std::int64_t perFrameAccess = 5;
  return size + perFrameAccess * std::ranges::count_if(steps_, [](const Step& step) {
                  return step.value == 0 && needsFrame(step.instruction);
                });
}

Code Sequence::pushes(const Arguments& arguments) const {
  Code code;
  if (usesFrame_) code.push_back(target_->instruction(Opcode::Lxl, 0, 0));
  std::uint8_t last = 0;
  for (std::size_t index = 0; index < steps_.size(); ++index) {
    if (arguments[index] <= last) continue;
    last = arguments[index];
    code.push_back(steps_[index].instruction);
  }
  for (const Value& value : values_) {
    if (value.isInput()) code.push_back(value.access);
  }
  return code;
}

Code Sequence::callOf(SymbolId procedure, const Arguments& arguments) const {
  Code code = pushes(arguments);
  std::ranges::reverse(code);  // The first parameter is pushed last.
  std::int64_t argumentBytes = taken_;
  for (const Instruction& push : code) argumentBytes += push.effect.pushed;
  code.push_back(target_->instruction({Opcode::Cal, OperandKind::Procedure, procedure, 0}, 0));
  if (argumentBytes != 0) code.push_back(target_->instruction(Opcode::Asp, argumentBytes, 0));
  if (result() != 0) code.push_back(target_->instruction(Opcode::Lfr, result(), 0));
  if (output() != nullptr) code.push_back(output()->access);
  return code;
}

/// The caller's local base is the first parameter.
void Sequence::appendFrameAccess(const Instruction& access, Code& code) const {
  constexpr std::int64_t linkSize = 4;  // Both processors have the old base and the return address there.
  assert(target_->processor != Processor::Unknown);
  code.push_back(target_->instruction(Opcode::Lol, 0, 0));
  if (access.opcode == Opcode::Lxl) return;
  code.push_back(target_->instruction(Opcode::Adp, access.value + (access.value < 0 ? 0 : linkSize), 0));
  if (access.opcode == Opcode::Lal) return;
  code.push_back(
      target_->instruction(access.growth() > 0 ? Opcode::Loi : Opcode::Sti, std::abs(access.growth()), 0));
}

FlowGraph Sequence::procedureOf(SymbolId symbol, const Arguments& arguments) const {
  const Target& target = *target_;
  FlowGraph graph;
  graph.target = target;
  graph.symbol = symbol;
  graph.endsRegisterMessages = true;
  std::int64_t parameterBytes = 0;
  const auto addSlot = [&](std::int64_t size, bool isParameter) {
    const std::int64_t offset =
        isParameter ? std::exchange(parameterBytes, parameterBytes + size) : -(graph.localBytes += size);
    graph.slots.push_back({offset, size, target.wordSize, RegisterClass::Any});
  };
  const auto loadOf = [&](const Slot& slot) {
    return target.instruction(slot.size == target.wordSize ? Opcode::Lol : Opcode::Ldl, slot.offset, 0);
  };
  for (const Instruction& push : pushes(arguments)) {
    if (!push.loadsVariable()) addSlot(push.effect.pushed, true);
  }
  const std::size_t beforeArguments = usesFrame_ ? 1 : 0;
  const std::size_t beforeValues = graph.slots.size() - 1;
  for (const Value& value : values_) addSlot(std::abs(value.access.growth()), value.isInput());

  Code& code = graph.blocks.emplace_back().code;
  if (taken_ > 0) addSlot(taken_, true);
  if (taken_ == target.wordSize) {
    code.push_back(loadOf(graph.slots.back()));
  } else if (taken_ > 0) {
    // Its words may be separate values, which some back ends would not find again in a register.
    graph.slots.back().registerClass.reset();
    code = {target.instruction(Opcode::Lal, graph.slots.back().offset, 0),
            target.instruction(Opcode::Loi, taken_, 0)};
  }
  for (std::size_t index = 0; index < steps_.size(); ++index) {
    const auto& [instruction, value] = steps_[index];
    if (arguments[index] != 0) {
      code.push_back(loadOf(graph.slots[beforeArguments + arguments[index]]));
    } else if (value != 0) {
      code.push_back(target.instruction(instruction.opcode, graph.slots[beforeValues + value].offset, 0));
    } else if (needsFrame(instruction)) {
      appendFrameAccess(instruction, code);
    } else {
      code.push_back(instruction);
    }
  }
  if (output() != nullptr)
    code.push_back(loadOf(graph.slots[beforeValues + (output() - values_.data()) + 1]));
  code.push_back(target.instruction(Opcode::Ret, result(), 0));
  std::ranges::sort(graph.slots.begin() + 1, graph.slots.end(), {}, &Slot::offset);
  return graph;
}

}  // namespace cem::em::optimiser
