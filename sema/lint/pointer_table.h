#pragma once

#include <cstdint>
#include <vector>

namespace cem {

/// Keeps a value for each of some nodes, by open addressing. To empty it costs nothing, since an entry counts
/// only while it bears the table's current stamp.
template <class Node, class Value>
class PointerTable {
 public:
  [[nodiscard]] const Value* find(const Node* node) const {
    const Entry& entry = entries_[slotOf(node)];
    return entry.stamp == stamp_ ? &entry.value : nullptr;
  }

  Value& operator[](const Node* node) {
    if (count_ > mask_ / 2) [[unlikely]]
      grow();
    Entry& entry = entries_[slotOf(node)];
    if (entry.stamp != stamp_) {
      entry = {node, stamp_, {}};
      ++count_;
    }
    return entry.value;
  }

  void clear() {
    ++stamp_;
    count_ = 0;
  }

 private:
  struct Entry {
    const Node* node = nullptr;
    std::uint32_t stamp = 0;
    Value value{};
  };

  [[nodiscard]] std::size_t slotOf(const Node* node) const {
    std::size_t slot = (reinterpret_cast<std::uintptr_t>(node) * 0x9E3779B97F4A7C15 >> 32) & mask_;
    while (entries_[slot].stamp == stamp_ && entries_[slot].node != node) slot = (slot + 1) & mask_;
    return slot;
  }

  [[gnu::noinline]] void grow() {
    std::vector<Entry> old(entries_.size() * 4);
    old.swap(entries_);
    mask_ = entries_.size() - 1;
    for (const Entry& entry : old) {
      if (entry.stamp == stamp_) entries_[slotOf(entry.node)] = entry;
    }
  }

  std::size_t mask_ = 255;
  std::vector<Entry> entries_ = std::vector<Entry>(mask_ + 1);
  std::size_t count_ = 0;
  std::uint32_t stamp_ = 1;
};

}  // namespace cem
