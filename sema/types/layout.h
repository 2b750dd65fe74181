#pragma once

#include <cstdint>
#include <span>

#include "sema/model/data_model.h"
#include "sema/types/type.h"

namespace cem {

/// What a record's declaration says about its layout.
struct RecordOptions {
  bool isUnion = false;
  bool isPacked = false;
  std::uint32_t packLimit = 0;  ///< Of `#pragma pack`, or 0.
  std::uint32_t requestedAlignment = 0;
};

struct RecordLayout {
  std::uint64_t size = 0;  ///< Above the model's greatest object size, if the record is too large.
  std::uint32_t alignment = 1;
};

/// Places the members.
RecordLayout layOut(std::span<Member> members, const RecordOptions& options, const DataModel& model);

constexpr std::uint64_t alignUp(std::uint64_t offset, std::uint64_t alignment) {
  return (offset + alignment - 1) & ~(alignment - 1);
}

}  // namespace cem
