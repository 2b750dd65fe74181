#include "targets/runtime/monitor/recording/memory_gauge.h"

#include <search.h>

#include "targets/runtime/monitor/recording/plain_text.h"
#include "targets/runtime/monitor/recording/plan.h"

namespace cem {

MemoryGauge::MemoryGauge(std::string_view sites) {
  sites_.add({});
  while (!sites.empty()) {
    std::string_view line = takeUntil('\n', sites);
    const std::uint64_t bytes = decimalNumber(takeUntil(' ', line)).value_or(0);
    sites_.add({bytes, line});
  }
  frames_.add({.address = ~std::uint64_t{0}});
  deepest_.add({});
}

MemoryGauge::~MemoryGauge() { tdestroy(blocks_, std::free); }

void MemoryGauge::note(MonitorRequest& request) {
  const auto event = static_cast<MemoryEvent>(request.integer());
  const std::uint64_t stackPointer = request.position();
  switch (event) {
    case MemoryEvent::Enter: {
      const unsigned site = takeSite(request);
      const Frame caller = frames_.back();
      frames_.add({site, 0, stackPointer, sites_[site].bytes, caller.outerBytes + caller.bytes});
      touchTop();
      weighStack();
      break;
    }
    case MemoryEvent::Call: touchTop().call = takeSite(request); break;
    case MemoryEvent::Leave: frames_.resize(std::max<std::size_t>(frames_.size() - 1, 1)); break;
    case MemoryEvent::Land:
      while (frames_.back().address < stackPointer) frames_.resize(frames_.size() - 1);
      break;
    case MemoryEvent::Resize: {
      Frame& frame = touchTop();
      frame.bytes = sites_[frame.procedure].bytes + frame.address - std::min(frame.address, stackPointer);
      frame.call = 0;
      weighStack();
      break;
    }
    case MemoryEvent::Ask:
      if (allocators_++ == 0) asked_ = {request.address(), request.address()};
      break;
    case MemoryEvent::Give:
      if (--allocators_ == 0) allocate(request.address());
      break;
    case MemoryEvent::Release:
      if (allocators_ == 0) release(request.address());
      break;
  }
}

unsigned MemoryGauge::takeSite(MonitorRequest& request) const {
  const unsigned site = request.unsignedInteger();
  return site < sites_.size() ? site : 0;
}

MemoryGauge::Frame& MemoryGauge::touchTop() {
  sharedFrames_ = std::min(sharedFrames_, frames_.size() - 1);
  return frames_.back();
}

/// Only the frames that have changed are copied, so that a deep recursion takes linear time.
void MemoryGauge::weighStack() {
  const auto depth = [](const Frame& top) { return top.outerBytes + top.bytes; };
  if (depth(frames_.back()) <= depth(deepest_.back())) return;
  deepest_.resize(sharedFrames_);
  deepest_.append({frames_.begin() + sharedFrames_, frames_.end()});
  sharedFrames_ = frames_.size();
}

int MemoryGauge::compareBlocks(const void* left, const void* right) {
  const std::uint64_t first = static_cast<const Block*>(left)->address;
  const std::uint64_t second = static_cast<const Block*>(right)->address;
  return int{first > second} - int{first < second};
}

void MemoryGauge::allocate(std::uint64_t address) {
  if (address == 0) return;
  release(asked_.address);
  auto* block = static_cast<Block*>(std::malloc(sizeof(Block)));  // NOLINT(*-no-malloc): `new` is not linked.
  if (block == nullptr) return;
  *block = {address, asked_.size};
  tsearch(block, &blocks_, compareBlocks);
  heapBytes_ += asked_.size;
  ++heapBlocks_;
  if (heapBytes_ <= mostBytes_) return;
  mostBytes_ = heapBytes_;
  blocksAtMost_ = heapBlocks_;
}

void MemoryGauge::release(std::uint64_t address) {
  const Block sought{.address = address};
  void* node = tfind(&sought, &blocks_, compareBlocks);
  if (node == nullptr) return;
  Block* block = *static_cast<Block**>(node);
  heapBytes_ -= block->size;
  --heapBlocks_;
  tdelete(&sought, &blocks_, compareBlocks);
  std::free(block);  // NOLINT(*-no-malloc)
}

std::size_t MemoryGauge::repeatsOf(std::size_t top, std::size_t period) const {
  std::size_t length = std::min(period, top);
  for (; length < top; ++length) {
    const Frame& outer = deepest_[top - length];
    const Frame& inner = deepest_[top - length + period];
    if (outer.procedure != inner.procedure || outer.call != inner.call) break;
  }
  return length / period;
}

/// The calls are listed as in a backtrace, where a recursion is shown once.
void MemoryGauge::report() const {
  constexpr int mostLines = 100;
  constexpr std::size_t longestCycle = 8;
  PlainText text;
  text.add("deepest stack: ", deepest_.back().outerBytes + deepest_.back().bytes, " bytes\n");
  int lines = 0;
  for (std::size_t left = deepest_.size() - 1; left > 0;) {
    if (++lines > mostLines) {
      text.add("  and ", left, " more\n");
      break;
    }
    std::size_t period = 1;
    while (period <= longestCycle && repeatsOf(left, period) < 2) ++period;
    if (period > longestCycle) period = 1;
    const std::size_t repeats = repeatsOf(left, period);
    for (std::size_t member = 0; member < period; ++member) {
      const Frame& shown = deepest_[left - member];
      std::uint64_t bytes = 0;
      for (std::size_t round = 0; round < repeats; ++round)
        bytes += deepest_[left - member - (round * period)].bytes;
      text.add("  ", bytes, " in ", sites_[shown.procedure].text);
      if (shown.call != 0) text.add(" at ", sites_[shown.call].text);
      repeats == 1 ? text.add("\n") : text.add(" (", repeats, " times)\n");
    }
    left -= repeats * period;
  }
  text.add("most heap: ", mostBytes_, " bytes in ", blocksAtMost_,
           blocksAtMost_ == 1 ? " block\n" : " blocks\n")
      .writeTo(STDERR_FILENO);
}

}  // namespace cem
