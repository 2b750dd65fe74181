#pragma once

// What `--emit=layout` knows of a file's structs and unions, once the compilation is gone.

#include <cstdint>
#include <string>
#include <vector>

#include "frontend/driver/options/options.h"
#include "utils/support/diagnostics.h"

namespace cem {

constexpr std::uint64_t bitsPerByte = 8;

/// Bits of a record. They count from the least significant bit of its first byte, or on a big-endian machine
/// from the most significant.
struct BitSpan {
  [[nodiscard]] std::uint64_t end() const { return first + count; }
  [[nodiscard]] bool contains(std::uint64_t bit) const { return bit >= first && bit < end(); }
  [[nodiscard]] bool overlaps(const BitSpan& other) const {
    return first < other.end() && other.first < end();
  }
  bool operator==(const BitSpan&) const = default;

  std::uint64_t first = 0;
  std::uint64_t count = 0;
};

/// A named member. The members of a nested record that has no name of its own stand in for it.
struct FieldShape {
  std::string name;  ///< As written after `record.`, so `flags.ready` for such a nested member.
  std::string type;
  std::string declaration;
  BitSpan bits;
  bool isBitField = false;
  std::size_t contents = 0;  ///< A hash of the places and the byte order of all that is inside it.
};

struct RecordShape {
  [[nodiscard]] std::uint64_t paddingBits() const;

  std::string name;  ///< `struct tag`, the name of a typedef, or `struct (unnamed)`.
  bool isUnion = false;
  bool hasName = true;
  bool isPacked = false;
  bool isBigEndian = false;
  std::string file;
  std::uint32_t line = 0;
  std::uint64_t size = 0;
  std::uint32_t alignment = 1;
  std::vector<FieldShape> fields;
  std::vector<BitSpan> holes;             ///< The bits of no field, in order.
  std::vector<std::string> smallerOrder;  ///< Empty if none is known.
  std::uint64_t smallerSize = 0;
};

struct ModelLayouts {
  std::string model;
  std::vector<RecordShape> records;
};

/// Checks the inputs, and gives their records in the order in which they end. A header's come only once.
ModelLayouts collectLayouts(const Options& options, const Diagnostics::Printer& printer = {});

}  // namespace cem
