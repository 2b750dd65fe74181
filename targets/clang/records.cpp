#include "targets/clang/records.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace cem {
namespace {

std::string placeOf(const PlacedField& field) {
  if ((field.bitOffset | field.bitWidth) % 8 == 0)
    return fmt::format("offset {}, size {}", field.bitOffset / 8, field.bitWidth / 8);
  return fmt::format("offset {}:{}, {} bits", field.bitOffset / 8, field.bitOffset % 8, field.bitWidth);
}

const PlacedField* fieldNamed(const PlacedRecord& record, const std::string& name) {
  const auto found = std::ranges::find(record.fields, name, &PlacedField::name);
  return found != record.fields.end() ? &*found : nullptr;
}

std::vector<std::string> detailsOf(const PlacedRecord& byClang, const PlacedRecord& byCem) {
  std::vector<std::string> details;
  for (const PlacedField& field : byClang.fields) {
    const PlacedField* other = fieldNamed(byCem, field.name);
    if (other != nullptr && *other == field) continue;
    details.push_back(fmt::format("{}: Clang has {}; cem has {}", field.name, placeOf(field),
                                  other != nullptr ? placeOf(*other) : "no such member"));
  }
  for (const PlacedField& field : byCem.fields) {
    if (fieldNamed(byClang, field.name) == nullptr)
      details.push_back(field.name + ": only cem has this member");
  }
  if (byClang.size != byCem.size)
    details.push_back(fmt::format("size: Clang has {}; cem has {}", byClang.size, byCem.size));
  if (byClang.alignment != byCem.alignment)
    details.push_back(fmt::format("alignment: Clang has {}; cem has {}", byClang.alignment, byCem.alignment));
  return details;
}

std::string keyOf(const PlacedRecord& record) {
  return record.name.ends_with("(unnamed)") ? fmt::format("{} {}", record.name, record.line) : record.name;
}

}  // namespace

std::vector<RecordDifference> differencesBetween(const PlacedRecords& byClang, const PlacedRecords& byCem) {
  std::vector<RecordDifference> differences;
  const auto add = [&](const PlacedRecord& record, std::vector<std::string> details) {
    if (!details.empty())
      differences.push_back(
          {record.name, fmt::format("{}:{}", record.file, record.line), std::move(details)});
  };
  // Records of one name stay in order.
  std::multimap<std::string, const PlacedRecord*> unmatched;
  for (const PlacedRecord& record : byCem) unmatched.emplace(keyOf(record), &record);
  for (const PlacedRecord& record : byClang) {
    const auto [first, end] = unmatched.equal_range(keyOf(record));
    if (first == end) {
      add(record, {"only Clang sees it"});
    } else {
      add(record, detailsOf(record, *first->second));
      unmatched.erase(first);
    }
  }
  for (const auto& [key, record] : unmatched) add(*record, {"only cem sees it"});
  return differences;
}

}  // namespace cem
