// At exit, a block is a leak if no pointer leads to it from static data or from a function that is still
// running. Any bytes that look like a pointer count as one, since a program may keep an address in an
// integer.
#include <fmt/core.h>

#include <algorithm>

#include "targets/interpreter/check/inspector.h"
#include "targets/interpreter/check/logged_finding.h"
#include "targets/interpreter/check/report.h"
#include "targets/runtime/memory_limits.h"

namespace cem::interpreter {

std::vector<const Checker::Block*> Inspector::unreachableBlocks() const {
  std::vector<const Checker::Block*> blocks = heap_.liveBlocks();
  if (blocks.empty()) return blocks;
  const unsigned size = program_.pointerSize();
  const Frame user = machine_.userFrame();
  const std::uint64_t stack =
      machine_.addressOf(user.routine != nullptr ? Machine::bottomOf(user) : machine_.firstFrame_);
  const std::uint64_t stackTop = machine_.space_.stackTop();
  std::vector<Room> waiting{{program_.image().start, program_.image().end - program_.image().start},
                            {stack, stackTop - stack}};
  std::vector<bool> isReached(blocks.size());
  while (!waiting.empty()) {
    const Room range = waiting.back();
    waiting.pop_back();
    for (std::uint64_t at = range.address; at + size <= range.address + range.size; ++at) {
      const std::uint8_t state = shadow_.states[inShadow(at)];
      const bool isPointer = (state & PointerBit) != 0;
      // Above the first frame lie the arguments and the environment, which are mostly text.
      if (!isPointer && catalogue_.isTracking() && range.address == stack &&
          at >= machine_.addressOf(machine_.firstFrame_))
        continue;
      // Among 64 KiB many a number looks like a pointer, so there it must be a block's very address.
      const bool mayPointInside =
          isPointer || !isSmallMemory(size) || !catalogue_.isTracking() || range.address == stack;
      if ((state & (UnsetBit | ShadowBits)) != 0 || (!isPointer && at % program_.leastAlignment(size) != 0))
        continue;
      const std::uint64_t value =
          range.address == stack && !isPointer
              ? readUnsigned(memory_.base + at, size)
              : reordered(readUnsigned(memory_.base + at, size), size, machine_.monitor_.sizes().byteOrder);
      const auto after = std::ranges::upper_bound(blocks, value, {}, &Checker::Block::address);
      if (after == blocks.begin()) continue;
      const Checker::Block& block = *after[-1];
      if (value > block.address + (mayPointInside ? block.size : 0) || isReached[after - blocks.begin() - 1])
        continue;
      isReached[after - blocks.begin() - 1] = true;
      waiting.push_back({block.address, block.size});
    }
  }
  std::size_t index = 0;
  std::erase_if(blocks, [&](const Checker::Block* /*block*/) -> bool { return isReached[index++]; });
  return blocks;
}

void Inspector::listLeaks() {
  const bool isFault = program_.checks().has(CheckRule::Leak);
  // Whoever takes the reports of traps would take the list for one.
  if (!isFault && (!machine_.options_.listsLeaks || machine_.options_.onTrap)) return;
  // A program that leaves by _exit has not tried to tidy up.
  const Frame caller = machine_.callerOf(machine_.currentFrame());
  if (caller.routine == nullptr ||
      program_.program().procedures[caller.routine->procedure].name != "__leaveProgram")
    return;

  struct Total {
    std::uint64_t blocks = 0;
    std::uint64_t bytes = 0;
  };
  std::map<ObjectKey, Total> totals;
  for (const Checker::Block* block : unreachableBlocks()) {
    Total& total = totals[shadow_.locks[inShadow(block->address) + 1] & objectIndexMask];
    ++total.blocks;
    total.bytes += block->size;
  }
  for (const auto& [key, total] : totals) {
    const KnownObject& object = catalogue_[key];
    if (object.procedure != em::noEntity &&
        program_.traitsOf(object.procedure).exemptions.has(CheckRule::Leak))
      continue;
    Fault leak = Fault::of(CheckRule::Leak, fmt::format("{} in {}", countOf(total.bytes, "byte"),
                                                        countOf(total.blocks, "block")));
    addBirthplace(leak, object);
    leak.notes.erase(leak.notes.begin());
    const Site site = siteOf(object.declaration);
    if (machine_.options_.onFinding) {
      machine_.options_.onFinding(loggedFinding(leak, site, isFault));
    } else {
      machine_.print(site, fmt::format("{}: {} [--check=leak]\n{}{}", isFault ? "trap" : "warning",
                                       leak.message, excerptOf(site), notesOf(leak)));
    }
    machine_.hasFindings_ = machine_.hasFindings_ || isFault;
  }
}

}  // namespace cem::interpreter
