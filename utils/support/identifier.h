#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "utils/support/arena.h"

namespace cem {

struct Macro;
struct Symbol;
struct Tag;
struct Label;

/// The one record of a spelling. It points straight at each meaning that is in scope, so no phase searches.
/// Only an IdentifierTable makes these, since the spelling lies just after the record, filled out
/// with zeros to at least a vector.
struct Identifier {
  [[nodiscard]] std::string_view name() const { return {reinterpret_cast<const char*>(this + 1), length}; }

  std::uint32_t length = 0;
  std::uint8_t keyword = 0;    ///< The lexer's token kind, if the dialect reserves the word.
  std::uint8_t directive = 0;  ///< What the word means after `#`.
  bool isTypedefName = false;  ///< Kept by the C parser, which runs ahead of sema.
  bool isDeclared = false;     ///< Likewise: it is an ordinary identifier of any kind.
  Macro* macro = nullptr;
  Symbol* symbol = nullptr;  ///< The object, function, typedef or enumerator.
  Tag* tag = nullptr;
  Label* label = nullptr;
};

/// Finds the record of a spelling, by open addressing. identifier_lookup.h has the lexer's fast way in.
class IdentifierTable {
 public:
  struct Statistics {
    std::size_t identifiers = 0;
    std::size_t slots = 0;
    std::size_t totalProbes = 0;  ///< To find each identifier once.
    std::size_t longestProbe = 0;
    std::size_t bytes = 0;
  };

  IdentifierTable();

  /// The record of `name`, which is made on first sight and lives as long as the table.
  Identifier* intern(std::string_view name);

  /// The same in text that is padded as byte_scan.h says; the second is for fewer than `vectorWidth` bytes.
  Identifier* internPadded(std::string_view name);
  inline Identifier* internShort(const char* name, std::size_t length);

  /// The record of `name`, or null if it has none yet.
  [[nodiscard]] Identifier* find(std::string_view name) const;

  /// In alphabetical order.
  [[nodiscard]] std::vector<const Identifier*> all() const;
  [[nodiscard]] Statistics statistics() const;

 private:
  [[nodiscard]] std::size_t homeSlot(std::uint64_t hash) const { return hash >> hashShift_; }
  [[nodiscard]] std::size_t slotAfter(std::size_t slot) const { return (slot + 1) & (slots_.size() - 1); }
  [[nodiscard]] std::size_t slotOf(std::string_view name, std::uint64_t hash) const;
  Identifier* insert(std::size_t slot, std::string_view name);
  void resize(std::size_t slotCount);

  std::vector<Identifier*> slots_;
  unsigned hashShift_ = 0;
  std::size_t count_ = 0;
  Arena arena_;
};

}  // namespace cem
