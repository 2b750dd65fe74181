#include "targets/x86_64/code/frame.h"

namespace cem::x86_64 {
namespace {

constexpr std::array preservedRegisters{Rbx, R12, R13, R14, R15};
/// A procedure without calls can keep variables in these too, but for those in which arguments arrive.
constexpr std::array leafRegisters{R10, R9, R8};
constexpr std::array leafVectors{Xmm8, Xmm9, Xmm10, Xmm11, Xmm12, Xmm13, Xmm14};
/// To save and restore a register costs as much as two uses of memory.
constexpr std::int64_t leastUsesToSave = 3;
constexpr std::uint64_t greatestFrame = std::uint64_t{1} << 30;

}  // namespace

void Frame::start() {
  parameters_.clear();
  locals_.clear();
  exposed_.clear();
  byLowBits_ = {};
  savedCount_ = fixedBytes_ = spillBytes_ = mostSpillBytes_ = 0;
  largestBuffer_ = 0;
}

void Frame::addSlot(const Slot& slot) {
  std::vector<Slot>& slots = slot.offset < 0 ? locals_ : parameters_;
  if (!slots.empty() && (slot.offset < slots.back().offset) != (slot.offset < 0))
    decline("slots that are out of order");
  slots.push_back(slot);
}

void Frame::add(const mes::Register& variable) {
  if (variable.endsList) return;
  addSlot({.offset = variable.offset,
           .size = variable.size,
           .alignment = std::min<std::int64_t>(variable.size & -variable.size, stackAlignment),
           .priority = variable.priority,
           .isVariable = variable.size <= pointerSize,
           .isFloat = variable.registerClass == em::RegisterClass::Float});
}

void Frame::add(const mes::MemorySlot& slot) {
  // The ABI aligns an array of 16 bytes or more to 16.
  const std::int64_t least = slot.size >= stackAlignment ? stackAlignment : 1;
  addSlot({.offset = slot.offset, .size = slot.size, .alignment = std::max(slot.alignment, least)});
  if (slot.offset >= 0 && slot.alignment > stackAlignment) decline("an overaligned parameter");
  largestBuffer_ = std::max(largestBuffer_, slot.size);
}

void Frame::chooseRegisters(const CallLayout& layout, bool isLeaf) {
  candidates_.clear();
  for (std::vector<Slot>* slots : {&parameters_, &locals_}) {
    for (Slot& slot : *slots) {
      if (slot.isVariable && slot.priority >= (isLeaf ? 1 : leastUsesToSave)) candidates_.push_back(&slot);
    }
  }
  std::ranges::sort(candidates_, [](const Slot* left, const Slot* right) {
    return std::pair(left->priority, left->offset) > std::pair(right->priority, right->offset);
  });

  const std::size_t idleCount =
      std::min(leafRegisters.size(), 1 + generalArguments.size() - layout.generalCount);
  std::span<const Register> general = std::span(leafRegisters).first(isLeaf ? idleCount : 0);
  std::span<const Register> vectors = std::span(leafVectors).first(isLeaf ? leafVectors.size() : 0);
  for (Slot* slot : candidates_) {
    if (std::span<const Register>& free = slot->isFloat ? vectors : general; !free.empty()) {
      slot->holder = free.front();
      free = free.subspan(1);
      exposed_.push_back(slot);
    } else if (!slot->isFloat && slot->priority >= leastUsesToSave &&
               savedCount_ < preservedRegisters.size()) {
      slot->holder = preservedRegisters[savedCount_++];
    }
  }
}

void Frame::layOut(const CallLayout& layout, bool hasCanary) {
  fixedBytes_ = savedCount_ * pointerSize;
  if (hasCanary) canary_ = reserve(pointerSize, pointerSize);

  auto slot = parameters_.begin();
  const auto nextParameter = [&](std::uint32_t size) -> Slot& {
    if (slot == parameters_.end() || slot->size != size) decline("parameters that differ from the signature");
    return *slot++;
  };
  if (layout.result.isAggregate) nextParameter(pointerSize);
  for (const Passing& argument : layout.arguments) {
    if (argument.size == 0) continue;
    Slot& parameter = nextParameter(argument.size);
    if (argument.isInMemory)
      parameter.displacement = argumentsDisplacement + static_cast<std::int32_t>(argument.stackOffset);
  }
  // Variables have the short displacements, unless a buffer that overflows must meet the canary before them.
  placeSlots(!hasCanary);
  placeSlots(hasCanary);
}

void Frame::placeSlots(bool areVariables) {
  for (std::vector<Slot>* slots : {&parameters_, &locals_}) {
    for (Slot& slot : *slots) {
      byLowBits_[lowBitsOf(slot.offset)] = &slot;
      const bool isPreserved = (setOf(slot.holder) & setOf(Rbx, R12, R13, R14, R15)) != 0;
      if (slot.isVariable != areVariables || slot.displacement != 0 || isPreserved) continue;
      const auto alignment = static_cast<std::uint64_t>(slot.alignment);
      const std::uint64_t spare = slot.isOveraligned() ? alignment : 0;
      slot.displacement = reserve(static_cast<std::uint64_t>(slot.size) + spare,
                                  std::min<std::uint64_t>(alignment, stackAlignment))
                              .displacement;
    }
  }
}

const Slot& Frame::search(std::int64_t offset) const {
  const std::vector<Slot>& slots = offset < 0 ? locals_ : parameters_;
  const auto found = offset < 0
                         ? std::ranges::partition_point(
                               slots, [&](const Slot& slot) { return slot.offset > offset; })
                         : std::ranges::partition_point(
                               slots, [&](const Slot& slot) { return slot.offset + slot.size <= offset; });
  if (found == slots.end() || offset < found->offset || offset >= found->offset + found->size)
    decline("a local outside every slot");
  return *found;
}

Place Frame::reserve(std::uint64_t size, std::uint64_t alignment) {
  assert(mostSpillBytes_ == 0);
  fixedBytes_ = roundUp(fixedBytes_ + size, alignment);
  if (fixedBytes_ > greatestFrame) decline("a frame of a gigabyte");
  return Place::at(Rbp, -static_cast<std::int64_t>(fixedBytes_));
}

Place Frame::spillRoom(std::uint64_t size) {
  spillBytes_ += roundUp(size, pointerSize);
  mostSpillBytes_ = std::max(mostSpillBytes_, spillBytes_);
  if (fixedBytes_ + spillBytes_ > greatestFrame) decline("a frame of a gigabyte");
  return Place::at(Rbp, -static_cast<std::int64_t>(roundUp(fixedBytes_, pointerSize) + spillBytes_));
}

std::uint32_t Frame::growth() const {
  return static_cast<std::uint32_t>(
      roundUp(roundUp(fixedBytes_, pointerSize) + mostSpillBytes_, stackAlignment) -
      (savedCount_ * pointerSize));
}

std::span<const Register> Frame::savedRegisters() const {
  return std::span(preservedRegisters).first(savedCount_);
}

}  // namespace cem::x86_64
