#include "targets/interpreter/check/inspector.h"

#include <algorithm>

namespace cem::interpreter {

Inspector::Inspector(Machine& machine, Checker& heap)
    : machine_(machine),
      program_(machine.program_),
      catalogue_(program_.catalogue()),
      memory_(machine.space_.view()),
      heap_(heap) {
  layOutShadow();
  for (const Width width : {Width::Bits16, Width::Bits32, Width::Bits64}) {
    if (program_.checks().has(CheckRule::Alignment))
      shadow_.alignmentMasks[std::size_t(width)] = program_.leastAlignment(bytesIn(width)) - 1;
  }
  if (catalogue_.isTracking()) tagStaticData();
  machine.core_.shadowMemory = &shadow_;
}

/// Only the pages that are touched cost anything. The heap ends where the shadow does, and tags name 4 GiB.
void Inspector::layOutShadow() {
  constexpr std::uint64_t doubtBytes = 1 + sizeof(ObjectKey);
  constexpr std::uint64_t bytesPerByte = ShadowMemory::tagBytesPerByte + sizeof(ObjectKey) + (2 * doubtBytes);
  constexpr std::uint64_t spare = LoadedProgram::slotReach;
  const std::uint64_t wanted =
      std::min<std::uint64_t>(machine_.space_.capacity(), UINT32_MAX - (2 * spare)) + spare;
  const std::uint64_t needed = machine_.space_.stackTop() + spare;
  const Mapping& mapping =
      mapping_.emplace(wanted * bytesPerByte, (needed + sizeof(PointerTag)) * bytesPerByte);
  const std::uint64_t covered = mapping.size() / bytesPerByte / sizeof(PointerTag) * sizeof(PointerTag);
  memory_.heapLimit = std::min(memory_.heapLimit, covered - spare);

  auto* next = mapping.as<std::uint8_t>();
  const auto take = [&]<typename T>(T*& part, std::uint64_t perByte = 1) {
    part = reinterpret_cast<T*>(std::exchange(next, next + (covered * perByte * sizeof(T))));
  };
  take(shadow_.tags, ShadowMemory::tagBytesPerByte);
  take(shadow_.locks);
  for (DoubtMap* map : {&shadow_.storedDoubts, &shadow_.valueDoubts}) {
    take(map->masks);
    take(map->origins);
  }
  shadow_.states = heap_.states() + program_.lowestAddress();
}

void Inspector::tagStaticData() {
  const em::Program& linked = program_.program();
  const auto tagOf = [&](em::EntityId data) {
    const ObjectKey object = catalogue_.objectOfData(data);
    return object == Catalogue::none
               ? PointerTag{}
               : PointerTag::of(catalogue_[object].start, catalogue_[object].size, object);
  };
  for (em::EntityId data = 0; data < linked.data.size(); ++data) {
    const PointerTag own = tagOf(data);
    shadow_.locks[own.lock] = own.key;
    const em::LinkedData& block = linked.data[data];
    for (const em::DataReference& reference : block.references) {
      const std::uint64_t address = program_.image().addressOf(data) + reference.offset;
      if (reference.target.kind != em::OperandKind::Data ||
          !memory_.contains(address, program_.pointerSize()))
        continue;
      shadow_.tagAt(inShadow(address)) = tagOf(linked.resolve(block.module, reference.target.index));
      for (unsigned byte = 0; byte < program_.pointerSize(); ++byte)
        shadow_.states[inShadow(address) + byte] |= PointerBit;
    }
  }
}

void Inspector::complain(const Fault& fault) {
  if (!machine_.goesOnAfter(fault)) throw Fault(fault);
}

bool Inspector::holds(CheckRule rule) const {
  if (!program_.checks().has(rule)) return false;
  const Frame frame = machine_.userFrame();
  return frame.routine == nullptr || !program_.traitsOf(frame.routine->procedure).exemptions.has(rule);
}

bool Inspector::isDescribed(em::EntityId procedure) const {
  const em::LinkedProcedure& linked = program_.program().procedures[procedure];
  return !linked.isProvided && catalogue_.isDescribed(linked.module);
}

std::uint64_t Inspector::valueIn(std::int64_t slot, unsigned size) const {
  return readUnsigned(machine_.now_.frame + slot, size);
}

}  // namespace cem::interpreter
