// Judges the accesses that guards refuse. A tag says which object was meant, however far off the access lands
// and whatever has since been put in the object's place. A pointer that was once an integer has no tag, and
// is held only to the states of the bytes that it reaches.
#include <fmt/core.h>

#include <algorithm>
#include <cassert>

#include "targets/interpreter/check/inspector.h"
#include "targets/interpreter/check/report.h"

namespace cem::interpreter {

void Inspector::inspect() {
  const Frame frame = machine_.currentFrame();
  assert(frame.routine != nullptr && frame.routine->isChecked);
  const Step& step = stepOf(frame);
  const std::uint64_t slot = slotInShadow(frame.operation->left);
  switch (step.flow.kind) {
    case Flow::Kind::SlotGuard: loadDoubts(frame, slot, slot, step.size, step.detail); break;
    case Flow::Kind::CopyGuard: inspectCopy(); break;
    case Flow::Kind::Verdict: inspectValue(frame, step); break;
    default: inspectGuard(frame, step);
  }
  ++machine_.now_.operation;
}

PointerTag Inspector::tagOfGuard(const Step& step) const {
  const Operation& guard = *machine_.now_.operation;
  const Reach reach = step.flow.reach;
  if (step.flow.kind == Flow::Kind::BlockGuard || reach == Reach::Tagged || reach == Reach::TaggedIndexed)
    return shadow_.tagAt(slotInShadow(guard.left));
  if (step.detail == Catalogue::none) return {};
  const KnownObject& object = catalogue_[step.detail];
  if (reach == Reach::Absolute) return PointerTag::of(object.start, object.size, step.detail);

  const std::uint64_t origin = reach == Reach::LocalIndexed ? slotInShadow(0) : 0;
  PointerTag tag = PointerTag::of(origin + guard.result,
                                  (std::uint64_t(guard.constant) >> reachOffsetBits) + step.size, 0);
  tag.lock = std::uint32_t(origin + object.start + 1);
  // A variable that is named is alive, whether or not a tag has been made for it.
  tag.key = step.detail;
  return tag;
}

void Inspector::inspectGuard(const Frame& frame, const Step& step) {
  const Operation& guard = *frame.operation;
  const Flow& flow = step.flow;
  const bool isBlock = flow.kind == Flow::Kind::BlockGuard;
  const bool hasBase = isBlock || (flow.reach >= Reach::Untagged && flow.reach <= Reach::TaggedIndexed);
  const std::uint64_t address =
      unsignedValue(machine_.core_.culprit + program_.lowestAddress(), program_.pointerSize());
  const PointerTag tag = tagOfGuard(step);
  if (!admitThrough(hasBase ? pointerIn(guard.left) : address, address, step.size,
                    program_.leastAlignment(step.size),
                    isWriting(flow.access) ? MemoryAccess::Write : MemoryAccess::Read, tag)) {
    if (flow.access == Access::ReadPointer) shadow_.tagAt(slotInShadow((&guard)[1].result)) = {};
    return;
  }

  const std::uint64_t place = inShadow(address);
  std::uint8_t* const states = shadow_.states + place;
  if (isWriting(flow.access)) {
    shadow_.markWritten(place, step.size);
    if (flow.access != Access::WritePointer) return;
    shadow_.tagAt(place) = shadow_.tagAt(slotInShadow((&guard)[1].result));
    for (std::int32_t byte = 0; byte < step.size; ++byte) states[byte] |= PointerBit;
  } else if (isBlock) {
    loadDoubts(frame, slotInShadow(guard.result), place, step.size, ownerOf(address, tag));
  } else {
    const bool isPointer =
        std::all_of(states, states + step.size, [](std::uint8_t state) { return (state & PointerBit) != 0; });
    if (flow.access == Access::ReadPointer)
      shadow_.tagAt(slotInShadow((&guard)[1].result)) = isPointer ? shadow_.tagAt(place) : PointerTag{};
    const Doubt doubt = shadow_.doubtInMemory(place, step.size, ownerOf(address, tag));
    if (doubt.bits != 0 && takesDoubts(frame)) shadow_.pending = doubt;
  }
}

void Inspector::inspectCopy() {
  const Operation& guard = *machine_.now_.operation;
  const std::uint64_t from = pointerIn(guard.left);
  const std::uint64_t to = pointerIn(guard.right);
  const PointerTag source = shadow_.tagAt(slotInShadow(guard.left));
  if (admitThrough(from, from, guard.constant, guard.result, MemoryAccess::Read, source) &&
      admitThrough(to, to, guard.constant, guard.result, MemoryAccess::Write,
                   shadow_.tagAt(slotInShadow(guard.right)))) {
    shadow_.copy(inShadow(to), inShadow(from), guard.constant, ownerOf(from, source));
  }
}

void Inspector::admit(std::uint64_t address, std::uint64_t size, MemoryAccess access) {
  if (const std::optional<Fault> fault = faultOfAccess(address, size, access, {})) complain(*fault);
  if (access == MemoryAccess::Write) shadow_.markWritten(inShadow(address), size);
}

bool Inspector::admitThrough(std::uint64_t base, std::uint64_t address, std::uint64_t size,
                             std::uint64_t alignment, MemoryAccess access, const PointerTag& tag) {
  if (base == 0 && address != 0 && holds(CheckRule::Null)) {
    complain(Fault::fatal(CheckRule::Null, fmt::format(", at offset {}", address)));
  } else if (const std::optional<Fault> fault = faultOfAccess(address, size, access, tag)) {
    complain(*fault);
  }
  if (!memory_.contains(address, 1)) return false;
  if (!memory_.contains(address, size)) throw machine_.wildAccess(address);
  if (address % alignment != 0 && holds(CheckRule::Alignment) &&
      !program_.traitsOf(machine_.currentFrame().routine->procedure).isLibrary) {
    complain(Fault::fatal(
        CheckRule::Alignment,
        fmt::format("{} bytes at {:#x}, which is not a multiple of {}", size, address, alignment)));
  }
  return true;
}

std::optional<Fault> Inspector::faultOfAccess(std::uint64_t address, std::uint64_t size, MemoryAccess access,
                                              const PointerTag& tag) const {
  const bool isAlive = shadow_.isAlive(tag) || tag.key <= objectIndexMask;
  const bool isInside = tag.isBlank() || (address >= program_.lowestAddress() && size <= UINT32_MAX &&
                                          tag.covers(inShadow(address), size));
  const auto ifHeld = [&](Fault fault) {
    return fault.rule && holds(*fault.rule) ? std::optional(std::move(fault)) : std::nullopt;
  };
  if (!isAlive || !isInside) {
    const std::string deed =
        fmt::format("{} of {}", access == MemoryAccess::Write ? "write" : "read", countOf(size, "byte"));
    if (auto fault =
            ifHeld(isAlive ? boundsFault(deed, address, size, tag) : lifetimeFault(deed, address, tag)))
      return fault;
  }
  const std::uint8_t refused = access == MemoryAccess::Write ? ShadowBits : AbsentBit;
  if (!memory_.contains(address, size) || (shadow_.statesIn(inShadow(address), size) & refused) == 0)
    return std::nullopt;
  std::optional<Fault> fault = heap_.faultIn(address, size, access);
  if (fault) addBirthplace(*fault, catalogue_[ownerOf(address, tag)]);
  return fault ? ifHeld(std::move(*fault)) : std::nullopt;
}

const Inspector::FreedBlock* Inspector::freedBlockOf(const PointerTag& tag) const {
  const auto found = std::find_if(freedBlocks_.rbegin(), freedBlocks_.rend(), [&](const FreedBlock& block) {
    return block.tag.lock == tag.lock && block.tag.key == tag.key;
  });
  return found != freedBlocks_.rend() ? &*found : nullptr;
}

PointerTag Inspector::widened(const PointerTag& tag) const {
  if (tag.lock == 0) return {};
  const KnownObject& object = catalogue_[tag.key];
  const std::uint64_t start = tag.lock - 1 + program_.lowestAddress();
  std::optional<std::uint64_t> size;
  if (object.kind == KnownObject::Kind::Static || object.kind == KnownObject::Kind::Local) {
    size = object.size;
  } else if (object.kind != KnownObject::Kind::Heap) {
    const auto room = std::ranges::find(rooms_, start, &Room::address);
    if (room != rooms_.end()) size = room->size;
  } else if (shadow_.isAlive(tag)) {
    size = heap_.blockAround(start)->size;
  } else if (const FreedBlock* freed = freedBlockOf(tag)) {
    return freed->tag;
  }
  return size ? PointerTag::of(tag.lock - 1, *size, tag.key) : tag;
}

Fault Inspector::lifetimeFault(const std::string& deed, std::uint64_t address, const PointerTag& tag) const {
  const KnownObject& object = catalogue_[tag.key];
  const PointerTag whole = widened(tag);
  const auto offset = signedValue(inShadow(address) - (tag.lock - 1), program_.pointerSize());
  Fault fault;
  if (object.kind == KnownObject::Kind::Heap) {
    const FreedBlock* freed = freedBlockOf(tag);
    const Site freedAt = freed != nullptr ? freed->freedAt : Site{};
    fault = Fault::fatal(
        CheckRule::UseAfterFree,
        fmt::format("{} at offset {} of a block of {} bytes{}{}", deed, offset, whole.high() - whole.low,
                    historyOf("allocated", siteOf(object.declaration)), historyOf("freed", freedAt)));
    fault.notes.push_back({freedAt, "the block was freed here"});
  } else {
    Frame frame = machine_.currentFrame();
    while (frame.routine != nullptr && frame.routine->procedure != object.procedure)
      frame = machine_.callerOf(frame);
    const bool hasReturned = frame.routine == nullptr || !object.isInBlock;
    fault = Fault::fatal(hasReturned ? CheckRule::UseAfterReturn : CheckRule::UseAfterScope,
                         fmt::format("{} at offset {} of {}", deed, offset, nameOf(object)));
  }
  addBirthplace(fault, object);
  return fault;
}

Fault Inspector::boundsFault(const std::string& deed, std::uint64_t address, std::uint64_t size,
                             const PointerTag& tag) const {
  const KnownObject& object = catalogue_[tag.key];
  const PointerTag whole = widened(tag);
  const bool isMember = whole.low != tag.low || whole.high() != tag.high();
  const bool leavesWhole = !whole.isBlank() && !whole.covers(inShadow(address), size);
  const PointerTag& bounds = isMember && (!leavesWhole || holds(CheckRule::MemberBounds)) ? tag : whole;
  const std::int64_t offset =
      signedValue(inShadow(address) - bounds.low, std::max<unsigned>(program_.pointerSize(), sizeof tag.low));
  const std::uint64_t length = bounds.high() - bounds.low;
  Fault fault;
  if (isMember && &bounds == &tag) {
    const std::string_view member = catalogue_.memberOfSize(std::int64_t(length));
    fault =
        Fault::fatal(CheckRule::MemberBounds,
                     fmt::format("{} at offset {} of {}, which has {}, in {}", deed, offset,
                                 member.empty() ? "a member array" : fmt::format("the member '{}'", member),
                                 countOf(length, "byte"), nameOf(object)));
  } else if (object.kind == KnownObject::Kind::Heap) {
    fault = Fault::fatal(CheckRule::HeapBounds,
                         fmt::format("{} at offset {} of a block of {} bytes{}", deed, offset, length,
                                     historyOf("allocated", siteOf(object.declaration))));
  } else {
    fault = Fault::fatal(
        object.kind == KnownObject::Kind::Static ? CheckRule::GlobalBounds : CheckRule::StackBounds,
        fmt::format("{} at offset {} of {}, which has {}", deed, offset, nameOf(object),
                    countOf(length, "byte")));
  }
  addBirthplace(fault, object);
  return fault;
}

}  // namespace cem::interpreter
