#pragma once

#include <optional>
#include <vector>

#include "sema/types/layout.h"

namespace cem {

struct MemberOrder {
  std::vector<Member> members;
  std::uint64_t size = 0;
};

/// An order of a struct's members that makes it smaller. For a short struct it is the best there is.
std::optional<MemberOrder> findSmallerOrder(const Tag& tag, const RecordOptions& options,
                                            const DataModel& model);

}  // namespace cem
