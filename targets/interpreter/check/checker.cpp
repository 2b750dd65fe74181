// Under --check the C library hands malloc and free to this heap. Its records lie outside the program's
// memory, so a stray write cannot damage them. Each byte of memory has a shadow byte that says whether it may
// be used. Threaded code tests only the shadow, and when that fails, the records say which block was meant
// and what became of it.
#include "targets/interpreter/check/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cassert>

#include "targets/interpreter/check/report.h"
#include "targets/runtime/memory_limits.h"

namespace cem::interpreter {
namespace {

constexpr std::uint64_t largestQuarantine = std::uint64_t{16} << 20;
constexpr std::uint64_t quarantineBesideTags = std::uint64_t{1} << 16;
constexpr std::uint64_t spareSizes = 64;
constexpr std::uint64_t quarantineShare = 8;

/// A pointer with a tag needs no quarantine, which then serves only those that have been integers.
std::uint64_t quarantineFor(const LoadedProgram& program, const AddressSpace& space) {
  if (!program.isChecked() || !program.catalogue().isTracking())
    return std::min(largestQuarantine, space.capacity() / quarantineShare);
  return isSmallMemory(program.pointerSize()) ? 0 : quarantineBesideTags;
}

/// The rule that forbids the use of such a byte.
CheckRule ruleFor(Shadow state) {
  assert(state != Shadow::Plain);
  if (state == Shadow::ReadOnly) return CheckRule::ConstantWrite;
  return state == Shadow::Freed ? CheckRule::UseAfterFree : CheckRule::HeapBounds;
}

}  // namespace

Checker::Checker(const LoadedProgram& program, AddressSpace& space)
    : rules_(program.checks()),
      memory_(space.view()),
      shadow_(space.capacity() + LoadedProgram::slotReach),
      isTight_(isSmallMemory(program.pointerSize())),
      margin_(std::max((isTight_ ? 1 : 2) * program.pointerSlotSize(), program.frameAlignment())),
      quarantineLimit_(quarantineFor(program, space)),
      spares_(isTight_ ? 0 : spareSizes) {
  mark(program.image().start, program.image().readOnlyEnd, Shadow::ReadOnly);
}

Shadow Checker::shadowAt(std::uint64_t address) const {
  return static_cast<Shadow>(states()[address] & ShadowBits);
}

std::optional<std::string> Checker::objectionTo(std::uint64_t address, std::uint64_t size,
                                                MemoryAccess access) const {
  const std::optional<Fault> fault = faultIn(address, size, access);
  return fault ? std::optional(fault->message) : std::nullopt;
}

std::optional<Fault> Checker::faultIn(std::uint64_t address, std::uint64_t size, MemoryAccess access) const {
  const bool writes = access == MemoryAccess::Write;
  const Shadow worst = writes ? Shadow::Plain : Shadow::ReadOnly;
  std::uint64_t bad = address;
  while (bad < address + size && (shadowAt(bad) <= worst || !rules_.has(ruleFor(shadowAt(bad))))) ++bad;
  if (bad == address + size) return std::nullopt;
  const CheckRule rule = ruleFor(shadowAt(bad));
  if (rule == CheckRule::ConstantWrite) return Fault::fatal(rule, fmt::format("{:#x}", address));

  const std::string deed = fmt::format("{} of {}", writes ? "write" : "read", countOf(size, "byte"));
  const Block* block = blockAround(bad);
  if (block == nullptr) return Fault::fatal(rule, fmt::format("{} at {:#x}", deed, address));
  return Fault::fatal(rule, fmt::format("{} at offset {} of a block of {} bytes{}{}", deed,
                                        std::int64_t(address - block->address), block->size,
                                        historyOf("allocated", block->allocatedAt),
                                        block->freedAt ? historyOf("freed", *block->freedAt) : ""));
}

std::uint64_t Checker::allocate(std::uint64_t size, std::uint64_t alignment, const Site& site) {
  alignment = std::max(alignment, margin_);
  if (size > shadow_.size() || alignment > shadow_.size() || !std::has_single_bit(alignment)) return 0;
  const std::uint64_t before = isTight_ ? alignment - margin_ : alignment;
  const std::uint64_t total = (before + size + (2 * margin_) - 1) & -margin_;
  Block* block = nullptr;
  if (const std::uint64_t rank = total / margin_; rank < spares_.size() && !spares_[rank].empty()) {
    block = spares_[rank].back();
    spares_[rank].pop_back();
  } else {
    std::optional<std::uint64_t> room = takeRoom(total);
    while (!room && makeRoom()) room = takeRoom(total);
    if (!room) return 0;
    block = &blocks_[*room];
    block->start = *room;
  }
  const std::uint64_t start = block->start;
  const std::uint64_t address = (start + before) & -alignment;
  *block = {address, size, start + total, site, std::nullopt, start};
  mark(start, start + total, Shadow::Unallocated);
  mark(address, address + size, Shadow::Plain);
  return address;
}

bool Checker::makeRoom() {
  bool hasGivenUp = !quarantine_.empty();
  if (hasGivenUp) endOldestQuarantine();
  for (std::vector<Block*>& spares : spares_) {
    hasGivenUp = hasGivenUp || !spares.empty();
    for (const Block* block : std::exchange(spares, {})) dissolve(*block);
  }
  return hasGivenUp;
}

void Checker::release(std::uint64_t address, const Site& site) {
  if (address == 0) return;
  Block* block = liveBlock(address);
  if (block == nullptr) return;
  block->freedAt = site;
  mark(address, address + block->size, Shadow::Freed);
  quarantine_.push_back(block);
  quarantineSize_ += block->end - address;
  while (quarantineSize_ > quarantineLimit_ && quarantine_.size() > (quarantineLimit_ == 0 ? 0U : 1U))
    endOldestQuarantine();
}

const Checker::Block* Checker::blockAround(std::uint64_t address) const {
  if (latestFound_ != nullptr && address >= latestFound_->start && address < latestFound_->end)
    return latestFound_;
  const auto next = blocks_.upper_bound(address);
  if (next == blocks_.begin() || address >= std::prev(next)->second.end) return nullptr;
  return latestFound_ = &std::prev(next)->second;
}

std::uint64_t Checker::sizeOf(std::uint64_t address) {
  const Block* block = liveBlock(address);
  return block != nullptr ? block->size : 0;
}

std::vector<const Checker::Block*> Checker::liveBlocks() const {
  std::vector<const Block*> live;
  for (const auto& [start, block] : blocks_) {
    if (!block.freedAt) live.push_back(&block);
  }
  return live;
}

std::optional<Fault> Checker::faultOfFree(std::uint64_t address) const {
  const Block* block = blockAround(address);
  if (block != nullptr && block->address == address && !block->freedAt) return std::nullopt;
  return badFree(address);
}

Checker::Block* Checker::liveBlock(std::uint64_t address) {
  auto* block = const_cast<Block*>(blockAround(address));
  if (block != nullptr && block->address == address && !block->freedAt) return block;
  const Fault fault = badFree(address);
  if (fault.rule && !rules_.has(*fault.rule)) return nullptr;
  throw Fault(fault);
}

Fault Checker::badFree(std::uint64_t address) const {
  const Block* block = blockAround(address);
  if (block == nullptr) {
    const bool wasFreed = address < memory_.end && shadowAt(address) == Shadow::Freed;
    return wasFreed
               ? Fault::fatal(CheckRule::DoubleFree, fmt::format("{:#x}", address))
               : Fault::fatal(CheckRule::InvalidFree, fmt::format("{:#x} did not come from malloc", address));
  }
  const std::string description =
      fmt::format("a block of {} bytes{}", block->size, historyOf("allocated", block->allocatedAt));
  if (block->address == address && block->freedAt)
    return Fault::fatal(CheckRule::DoubleFree, description + historyOf("freed", *block->freedAt));
  return Fault::fatal(
      CheckRule::InvalidFree,
      fmt::format("the pointer is at offset {} of {}", std::int64_t(address - block->address), description));
}

std::optional<std::uint64_t> Checker::takeRoom(std::uint64_t size) {
  const auto best = roomSizes_.lower_bound({size, 0});
  if (best == roomSizes_.end()) {
    const std::uint64_t start = (memory_.heapEnd + margin_ - 1) & -margin_;
    return memory_.setHeapEnd(start + size) ? std::optional(start) : std::nullopt;
  }
  const auto [room, start] = *best;
  roomSizes_.erase(best);
  roomEnds_.erase(start);
  if (room > size) addRoom(start + size, start + room);
  return start;
}

void Checker::addRoom(std::uint64_t start, std::uint64_t end) {
  const auto absorb = [&](auto neighbour) {
    start = std::min(start, neighbour->first);
    end = std::max(end, neighbour->second);
    roomSizes_.erase({neighbour->second - neighbour->first, neighbour->first});
    roomEnds_.erase(neighbour);
  };
  if (const auto after = roomEnds_.find(end); after != roomEnds_.end()) absorb(after);
  if (const auto next = roomEnds_.lower_bound(start);
      next != roomEnds_.begin() && std::prev(next)->second == start) {
    absorb(std::prev(next));
  }
  roomEnds_[start] = end;
  roomSizes_.emplace(end - start, start);
  assert(roomEnds_.size() == roomSizes_.size());
}

void Checker::endOldestQuarantine() {
  Block* oldest = quarantine_.front();
  assert(oldest->freedAt);
  quarantine_.pop_front();
  quarantineSize_ -= oldest->end - oldest->address;
  const std::uint64_t rank = (oldest->end - oldest->start) / margin_;
  rank < spares_.size() ? spares_[rank].push_back(oldest) : dissolve(*oldest);
}

void Checker::dissolve(const Block& block) {
  const std::uint64_t start = block.start;
  addRoom(start, block.end);
  latestFound_ = nullptr;
  blocks_.erase(start);
}

void Checker::mark(std::uint64_t start, std::uint64_t end, Shadow state) {
  assert(start <= end && end <= shadow_.size());
  std::fill(shadow_.as<Shadow>() + start, shadow_.as<Shadow>() + end, state);
}

}  // namespace cem::interpreter
