#pragma once

// Layouts as either compiler gives them, and the differences between the two.

#include <cstdint>
#include <string>
#include <vector>

namespace cem {

/// A named member. Those of a nested record without a name stand in for it, as in `cem --emit=layout`.
struct PlacedField {
  bool operator==(const PlacedField&) const = default;

  std::string name;
  std::uint64_t bitOffset = 0;
  std::uint64_t bitWidth = 0;
};

struct PlacedRecord {
  std::string name;
  std::string file;
  std::uint64_t line = 0;
  std::uint64_t size = 0;
  std::uint64_t alignment = 0;
  std::vector<PlacedField> fields;
};

using PlacedRecords = std::vector<PlacedRecord>;

struct RecordDifference {
  std::string name;
  std::string place;  ///< `file:line`
  std::vector<std::string> details;
};

std::vector<RecordDifference> differencesBetween(const PlacedRecords& byClang, const PlacedRecords& byCem);

}  // namespace cem
