// Pairs the records of several models by name, or by place if they have none. Where a name is used more than
// once, its first use in one model goes with its first use in the next.

#include "frontend/tools/layout/layout_match.h"

#include <algorithm>
#include <cassert>
#include <unordered_map>

namespace cem {

const RecordShape& RecordMatch::sample() const {
  const auto found = std::ranges::find_if(shapes, [](const RecordShape* shape) { return shape != nullptr; });
  assert(found != shapes.end() && "some model has the record");
  return **found;
}

bool RecordMatch::agrees() const {
  return std::ranges::all_of(
      shapes, [&](const RecordShape* shape) { return shape != nullptr && haveSameBytes(*shape, sample()); });
}

bool haveSameBytes(const FieldShape& left, const FieldShape& right) {
  return left.name == right.name && left.bits == right.bits && left.contents == right.contents;
}

bool haveSameBytes(const RecordShape& left, const RecordShape& right) {
  const auto areSame = [](const FieldShape& one, const FieldShape& other) {
    return haveSameBytes(one, other);
  };
  return left.size == right.size && std::ranges::is_permutation(left.fields, right.fields, areSame);
}

std::vector<RecordMatch> matchRecords(std::span<const ModelLayouts> models) {
  std::vector<RecordMatch> matches;
  std::unordered_map<std::string, std::size_t> indices;
  for (std::size_t model = 0; model < models.size(); ++model) {
    std::unordered_map<std::string, std::size_t> uses;
    for (const RecordShape& record : models[model].records) {
      const std::string name = record.hasName ? record.name : fmt::format("{}:{}", record.file, record.line);
      const auto [entry, isNew] = indices.emplace(fmt::format("{} {}", name, uses[name]++), matches.size());
      if (isNew) matches.push_back({std::vector<const RecordShape*>(models.size())});
      matches[entry->second].shapes[model] = &record;
    }
  }
  return matches;
}

}  // namespace cem
