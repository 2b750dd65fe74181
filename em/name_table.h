#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "utils/support/arena.h"

namespace cem::em {

/// Gives numbers to spellings. It uses open addressing, since the nodes of a standard map cost a module of
/// many names several cache misses for each.
class NameTable {
 public:
  struct Entry {
    std::string_view spelling;
    std::uint32_t number;
  };

  /// The entry for `spelling`, which on first sight gets `numberIfNew`, and a copy in `spellings`.
  Entry enter(std::string_view spelling, std::uint32_t numberIfNew, Arena& spellings);

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t ordinal = 0;  ///< Counts the entries from 1; 0 marks a free slot.
  };

  [[nodiscard]] std::size_t wrapped(std::size_t slot) const { return slot & (slots_.size() - 1); }
  void grow();

  std::vector<Slot> slots_;
  std::vector<Entry> entries_;
};

}  // namespace cem::em
