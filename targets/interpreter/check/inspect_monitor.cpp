// Follows the calls of the monitor. The C library is checked code like any other, so these are the only
// places where memory changes unseen: the heap, copies, and what the host reads or writes.
#include <fmt/core.h>

#include <algorithm>

#include "targets/interpreter/check/inspector.h"
#include "targets/interpreter/check/report.h"

namespace cem::interpreter {

std::optional<MonitorReply> Inspector::beforeMonitorCall(std::uint64_t arguments) {
  MonitorRequest request = machine_.monitor_.requestAt(arguments);
  call_ = {.number = request.integer(), .arguments = arguments, .decisive = UINT64_MAX};
  switch (call_.number) {
    case MonitorAllocate: {
      const std::uint64_t size = request.address();
      return MonitorReply{.value = std::int64_t(allocate(size, request.address()))};
    }
    case MonitorRelease:
    case MonitorBlockSize:
      return MonitorReply{.value =
                              std::int64_t(release(request.address(), call_.number == MonitorBlockSize))};
    case MonitorMove:
    case MonitorCopy: return move(request);
    case MonitorCompare: {
      const std::uint64_t left = request.address();
      const std::uint64_t right = request.address();
      const std::uint64_t size = request.address();
      if (!memory_.contains(left, size) || !memory_.contains(right, size)) break;
      const std::uint8_t* bytes = memory_.base + left;
      call_.decisive = std::mismatch(bytes, bytes + size, memory_.base + right).first - bytes + 1;
      break;
    }
    case MonitorRead:
      request.integer();
      call_.buffer = request.address();
      break;
    case MonitorExit: listLeaks(); break;
    default: break;
  }
  return std::nullopt;
}

void Inspector::afterMonitorCall(const MonitorReply& reply) {
  const bool hasRead =
      call_.number == MonitorRead && reply.outcome == MonitorReply::Outcome::Done && reply.value > 0;
  if (hasRead) shadow_.markWritten(inShadow(call_.buffer), reply.value);
  call_ = {};
}

PointerTag Inspector::tagOfArgument(std::uint64_t pointer) const {
  if (call_.arguments == 0 || !catalogue_.isTracking()) return {};
  for (const std::int64_t offset : callShapeOf({.activation = machine_.now_.activation}).pointers) {
    if (machine_.monitor_.requestAt(call_.arguments + offset).address() == pointer)
      return shadow_.tagAt(inShadow(call_.arguments + offset));
  }
  return {};
}

std::optional<Fault> Inspector::objectionTo(std::uint64_t address, std::uint64_t size, MemoryAccess access) {
  const PointerTag tag = tagOfArgument(address);
  std::optional<Fault> fault = faultOfAccess(address, size, access, tag);
  const std::uint64_t place = inShadow(address);
  if (access == MemoryAccess::Write) {
    if (call_.number != MonitorRead) shadow_.markWritten(place, size);
  } else if (!fault && (shadow_.statesIn(place, std::min(size, call_.decisive)) & UnsetBit) != 0 &&
             holds(CheckRule::Uninitialized)) {
    std::uint64_t offset = 0;
    while ((shadow_.states[place + offset] & UnsetBit) == 0) ++offset;
    const bool staysInside = call_.number >= MonitorMove;
    fault = doubtFault(fmt::format("{}, in byte {} of {}",
                                   staysInside ? "decides a result" : "leaves the program", offset, size),
                       shadow_.doubtInMemory(place + offset, 1, ownerOf(address, tag)).origin);
  }
  return fault && !machine_.goesOnAfter(*fault) ? fault : std::nullopt;
}

MonitorReply Inspector::move(MonitorRequest& request) {
  const std::uint64_t to = request.address();
  const std::uint64_t from = request.address();
  const std::uint64_t size = request.address();
  if (size == 0 && call_.number == MonitorCopy && (to == 0 || from == 0) && holds(CheckRule::NonNull))
    complain(
        Fault::fatal(CheckRule::NonNull, to == 0 ? "the destination of a copy" : "the source of a copy"));
  if (size == 0) return {};
  // The two may be equal and have different tags, so each is taken from its own place.
  const auto tagAt = [&](unsigned position) {
    const std::uint64_t address =
        call_.arguments + program_.wordSize() + (std::uint64_t{position} * program_.pointerSlotSize());
    return catalogue_.isTracking() ? shadow_.tagAt(inShadow(address)) : PointerTag{};
  };
  if (const auto fault = faultOfAccess(from, size, MemoryAccess::Read, tagAt(1))) complain(*fault);
  if (const auto fault = faultOfAccess(to, size, MemoryAccess::Write, tagAt(0))) complain(*fault);
  for (const std::uint64_t address : {from, to}) {
    if (!memory_.contains(address, size)) throw machine_.wildAccess(address);
  }
  // Compilers themselves copy an object onto itself.
  if (call_.number == MonitorCopy && to != from && to < from + size && from < to + size &&
      holds(CheckRule::Overlap)) {
    Fault fault =
        Fault::fatal(CheckRule::Overlap, fmt::format("{} are copied {} {}", countOf(size, "byte"),
                                                     countOf(std::max(to, from) - std::min(to, from), "byte"),
                                                     to < from ? "down" : "up"));
    addBirthplace(fault, catalogue_[ownerOf(to, tagAt(0))]);
    complain(fault);
  }
  shadow_.copy(inShadow(to), inShadow(from), size, ownerOf(from, tagAt(1)));
  std::memmove(memory_.base + to, memory_.base + from, size);
  return {};
}

/// Programs wrap `malloc`, so the wrapper's caller is part of the site.
ObjectKey Inspector::allocationSite() {
  const Frame frame = machine_.userFrame();
  const Operation* outer = frame.routine != nullptr ? frame.activation->call : nullptr;
  const auto [entry, isNew] = allocationSites_.try_emplace({frame.operation, outer});
  if (!isNew) return entry->second;
  const auto declarationOf = [&](const Frame& place) -> em::mes::Declaration {
    if (place.routine == nullptr || program_.traitsOf(place.routine->procedure).isLibrary) return {};
    const Site& site = place.routine->siteOf(place.operation);
    return {program_.program().procedures[place.routine->procedure].name, site.file, site.line, site.column};
  };
  return entry->second = catalogue_.add(
             {.kind = KnownObject::Kind::Heap,
              .declaration = declarationOf(frame),
              .procedure = frame.routine != nullptr ? frame.routine->procedure : em::noEntity,
              .caller = declarationOf(frame.routine != nullptr ? machine_.callerOf(frame) : frame)});
}

std::uint64_t Inspector::allocate(std::uint64_t size, std::uint64_t alignment) {
  const ObjectKey site = allocationSite();
  const std::uint64_t address = heap_.allocate(size, alignment, siteOf(catalogue_[site].declaration));
  shadow_.returnedPointer = address;
  shadow_.returnedTag = {};
  if (address == 0 || site == Catalogue::none) return address;
  const PointerTag tag = PointerTag::of(inShadow(address), size, shadow_.newKey(site));
  shadow_.returnedTag = tag;
  shadow_.locks[tag.lock] = tag.key;
  if (catalogue_.isTracking() && program_.checks().has(CheckRule::Uninitialized))
    std::fill_n(shadow_.states + tag.low, size, UnsetBit);
  return address;
}

std::uint64_t Inspector::release(std::uint64_t address, bool onlyMeasures) {
  constexpr std::size_t longestHistory = std::size_t{1} << 14;
  const PointerTag tag = tagOfArgument(address);
  const KnownObject& object = catalogue_[tag.key];
  // Another block may be at that address by now.
  if (object.kind == KnownObject::Kind::Heap && !shadow_.isAlive(tag)) {
    const FreedBlock* freed = freedBlockOf(tag);
    const Site freedAt = freed != nullptr ? freed->freedAt : Site{};
    Fault fault = Fault::fatal(
        CheckRule::DoubleFree,
        fmt::format("a block of {} bytes{}{}", widened(tag).high() - widened(tag).low,
                    historyOf("allocated", siteOf(object.declaration)), historyOf("freed", freedAt)));
    fault.notes.push_back({freedAt, "the block was freed here"});
    addBirthplace(fault, object);
    if (holds(CheckRule::DoubleFree)) complain(fault);
    return 0;
  }
  if (const std::optional<Fault> fault = heap_.faultOfFree(address)) {
    Fault noted = *fault;
    addBirthplace(noted, catalogue_[ownerOf(address, tag)]);
    if (noted.rule && holds(*noted.rule)) complain(noted);
    return 0;
  }
  if (onlyMeasures) return heap_.sizeOf(address);

  const Site site = machine_.userSite();
  ObjectKey& key = shadow_.locks[inShadow(address) + 1];
  if (freedBlocks_.size() == longestHistory) freedBlocks_.pop_front();
  freedBlocks_.push_back(
      {PointerTag::of(inShadow(address), heap_.sizeOf(address), std::exchange(key, 0)), site});
  heap_.release(address, site);
  return 0;
}

}  // namespace cem::interpreter
