#pragma once

#include <unordered_map>

#include "targets/x86_64/object/object.h"

namespace cem::x86_64 {

struct Section {
  std::string name{};
  std::uint32_t type = SHT_NULL;
  std::uint64_t flags = 0;
  std::uint64_t alignment = 1;
  std::uint64_t size = 0;
};

/// Where a symbol lies in the file.
struct Position {
  std::uint32_t section = SHN_UNDEF;
  std::uint64_t offset = 0;  ///< Of a common symbol, its alignment.
};

/// Gives each definition of a finished object a section and an offset. As in ELF, section 0 is none. The
/// object's tables come next, in order.
class Sections {
 public:
  explicit Sections(Object& object);

  std::vector<Section> all;
  std::vector<Position> positions;  ///< By symbol.

 private:
  /// The sections that a definition gets unless it names one.
  enum class Usual : std::uint8_t { Text, ReadOnly, Relocated, Data, Zeros, ThreadData, ThreadZeros, Count };

  void followAliases();
  void place(SymbolId id);
  [[nodiscard]] Usual usualSectionOf(const Symbol& symbol) const;
  std::uint32_t sectionOf(SymbolId id);
  std::uint32_t sectionNamed(const std::string& name, std::uint32_t type, std::uint64_t flags);
  [[nodiscard]] std::uint64_t alignmentOf(SymbolId id) const;

  Object& object_;
  std::vector<SymbolId> aliases_;
  std::array<std::uint32_t, static_cast<std::size_t>(Usual::Count)> usual_{};
  std::unordered_map<std::string, std::uint32_t> named_;
};

}  // namespace cem::x86_64
