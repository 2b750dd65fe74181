#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "em/link/linker.h"

namespace cem::em {

/// A pointer in the image to code, whose value the back end chooses. Pointers to data are filled in already.
struct CodeRelocation {
  std::uint64_t address = 0;
  EntityId procedure = 0;
  std::optional<LabelId> label;  ///< An instruction label in that procedure, or else the procedure itself.
  ByteOrder byteOrder = ByteOrder::Little;
};

/// A program's global data in one memory: read-only data, then initialised data, then zeros.
struct MemoryImage {
  /// The address of data, or 0 for noEntity.
  [[nodiscard]] std::uint64_t addressOf(EntityId data) const {
    return data == noEntity ? 0 : addresses[data];
  }
  void relocate(const CodeRelocation& relocation, std::uint64_t value);

  std::uint32_t pointerSize = 0;
  std::uint64_t start = 0;
  std::uint64_t readOnlyEnd = 0;
  std::uint64_t end = 0;
  std::string bytes;  ///< Those from `start` on. The rest, up to `end`, are zeros.
  std::vector<std::uint64_t> addresses;
  std::vector<CodeRelocation> relocations;  ///< By rising address.
};

/// Places the data from `start` on. Throws an Error that names the largest object, if the data would pass
/// `limit` or what a pointer can address.
MemoryImage layOutData(const Program& program, std::uint64_t start, std::uint64_t limit = ~std::uint64_t{0});

}  // namespace cem::em
