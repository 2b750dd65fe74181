// Starts routines on following doubts, and words the reports of those that matter.
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "targets/interpreter/check/inspector.h"
#include "targets/interpreter/check/report.h"

namespace cem::interpreter {

void Inspector::makeCareful(const Routine& routine) {
  if (routine.code.front().handler == carefulHandler()) return;
  Routine& changed = *machine_.routines_.at(routine.code.data());
  for (std::size_t index = 0; index < changed.code.size(); ++index) {
    Step& step = changed.steps[index];
    if (step.flow.kind == Flow::Kind::Unknown) step.flow = flowOf(step.handler);
    changed.code[index].handler = carefulHandler();
  }
  const CarefulRoutine careful{
      changed.code.data(), changed.code.data() + changed.code.size(), changed.steps.data(),
      program_.program().procedures[routine.procedure].localBytes, routine.parameterBytes};
  std::vector<CarefulRoutine>& all = shadow_.carefulRoutines;
  all.insert(std::ranges::upper_bound(all, careful.first, {}, &CarefulRoutine::first), careful);
}

bool Inspector::takesDoubts(const Frame& frame) {
  const em::EntityId procedure = frame.routine->procedure;
  if (!isDescribed(procedure) || program_.traitsOf(procedure).exemptions.has(CheckRule::Uninitialized))
    return false;
  makeCareful(*frame.routine);
  return true;
}

void Inspector::loadDoubts(const Frame& frame, std::uint64_t to, std::uint64_t from, std::uint64_t size,
                           ObjectKey owner) {
  if ((shadow_.statesIn(from, size) & UnsetBit) == 0 || !takesDoubts(frame)) return;
  for (std::uint64_t byte = 0; byte < size; ++byte)
    shadow_.setValueDoubt(to + byte, 1, shadow_.doubtInMemory(from + byte, 1, owner));
}

ObjectKey Inspector::ownerOf(std::uint64_t address, const PointerTag& tag) const {
  if (tag.lock != 0) return tag.key;
  const Checker::Block* block = heap_.blockAround(address);
  return block != nullptr ? shadow_.locks[inShadow(block->address) + 1] : Catalogue::none;
}

Fault Inspector::doubtFault(std::string_view use, ObjectKey origin) const {
  const KnownObject& object = catalogue_[origin];
  const bool isKnown = object.kind != KnownObject::Kind::Unknown;
  Fault fault =
      Fault::fatal(CheckRule::Uninitialized,
                   isKnown ? fmt::format("{}; it comes from {}", use, nameOf(object)) : std::string(use));
  addBirthplace(fault, object);
  return fault;
}

/// The callee must be careful too. One that cannot be is given the values as they are.
void Inspector::passDoubts(const Frame& frame) {
  const Routine& callee = *machine_.routines_.at(std::bit_cast<const Operation*>(machine_.core_.accomplice));
  if (takesDoubts({.routine = &callee})) return;
  std::uint8_t* const masks = shadow_.valueDoubts.masks + machine_.core_.culprit;
  std::uint8_t* const end = masks + stepOf(frame).size;
  const auto first =
      std::find_if(masks, end, [](std::uint8_t mask) { return mask != 0; }) - shadow_.valueDoubts.masks;
  std::fill(masks, end, 0);
  if (program_.program().procedures[callee.procedure].isProvided && holds(CheckRule::Uninitialized))
    complain(doubtFault("leaves the program", shadow_.valueDoubts.origins[first]));
}

void Inspector::followDoubt() {
  const Frame frame = machine_.currentFrame();
  if (shadow_.use == DoubtfulUse::Argument) return passDoubts(frame);
  if (shadow_.use == DoubtfulUse::Result) {
    const Frame caller = machine_.callerOf(frame);
    if (caller.routine != nullptr && takesDoubts(caller)) return;
    shadow_.pending = {};
    return shadow_.clearValueDoubtsBelow(slotInShadow(frame.routine->parameterBytes));
  }
  constexpr auto uses = std::to_array<std::string_view>(
      {"decides a branch", "forms an address", "is used as an index or a shift's count", "is called"});
  const Doubt doubt = std::exchange(shadow_.pending, {});
  if (holds(CheckRule::Uninitialized)) complain(doubtFault(uses.at(std::size_t(shadow_.use)), doubt.origin));
}

}  // namespace cem::interpreter
