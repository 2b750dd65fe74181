#pragma once

#include <span>
#include <vector>

#include "frontend/tools/layout/layout_records.h"

namespace cem {

/// One record under each of the compared models.
struct RecordMatch {
  /// Under the first model that has it.
  [[nodiscard]] const RecordShape& sample() const;
  /// Whether its bytes mean the same everywhere. Its alignment is not one of its bytes.
  [[nodiscard]] bool agrees() const;

  std::vector<const RecordShape*> shapes;  ///< Null where conditional compilation has left it out.
};

bool haveSameBytes(const FieldShape& left, const FieldShape& right);
bool haveSameBytes(const RecordShape& left, const RecordShape& right);

/// Pairs records by name, and those of one name by order.
std::vector<RecordMatch> matchRecords(std::span<const ModelLayouts> models);

}  // namespace cem
