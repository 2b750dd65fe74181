#include "frontend/tools/layout/layout_json.h"

#include <algorithm>

#include "frontend/tools/compare/compare_table.h"
#include "utils/support/json.h"

namespace cem {
namespace {

/// An array or an object, with an item on each line.
std::string jsonBlock(char open, const std::vector<std::string>& items, char close) {
  if (items.empty()) return {open, close};
  std::string json(1, open);
  for (const char character : '\n' + joined(items, ",\n")) {
    json += character;
    if (character == '\n') json += "  ";
  }
  return json + '\n' + close;
}

template <class Items, class Convert>
std::string jsonArray(const Items& items, Convert convert) {
  std::vector<std::string> texts(items.size());
  std::ranges::transform(items, texts.begin(), convert);
  return jsonBlock('[', texts, ']');
}

using JsonMember = std::pair<std::string_view, std::string>;

std::string jsonObject(std::initializer_list<JsonMember> members) {
  std::vector<std::string> texts;
  for (const auto& [key, value] : members) texts.push_back(fmt::format("\"{}\": {}", key, value));
  return jsonBlock('{', texts, '}');
}

/// `offset` and `size` cover every byte that has one of the bits.
std::string placeAsJson(const BitSpan& bits) {
  const std::uint64_t offset = bits.first / bitsPerByte;
  return fmt::format(R"("offset": {}, "size": {}, "bitOffset": {}, "bitWidth": {})", offset,
                     ((bits.end() + bitsPerByte - 1) / bitsPerByte) - offset, bits.first, bits.count);
}

std::string fieldAsJson(const FieldShape& field) {
  return fmt::format(R"({{"name": {}, "type": {}, {}, "isBitField": {}}})", jsonString(field.name),
                     jsonString(field.type), placeAsJson(field.bits), field.isBitField);
}

std::string recordAsJson(const RecordShape& record) {
  const std::string order = jsonObject({{"size", std::to_string(record.smallerSize)},
                                        {"members", jsonArray(record.smallerOrder, jsonString)}});
  return jsonObject(
      {{"name", jsonString(record.name)},
       {"kind", jsonString(record.isUnion ? "union" : "struct")},
       {"file", jsonString(record.file)},
       {"line", std::to_string(record.line)},
       {"size", std::to_string(record.size)},
       {"alignment", std::to_string(record.alignment)},
       {"byteOrder", jsonString(record.isBigEndian ? "big" : "little")},
       {"members", jsonArray(record.fields, fieldAsJson)},
       {"padding",
        jsonArray(record.holes, [](const BitSpan& hole) { return '{' + placeAsJson(hole) + '}'; })},
       {"smallerOrder", record.smallerOrder.empty() ? "null" : order}});
}

std::string modelAsJson(const ModelLayouts& layouts) {
  return jsonObject(
      {{"model", jsonString(layouts.model)}, {"records", jsonArray(layouts.records, recordAsJson)}});
}

}  // namespace

std::string layoutsAsJson(const ModelLayouts& layouts) { return modelAsJson(layouts) + '\n'; }

std::string matchesAsJson(std::span<const ModelLayouts> models, std::span<const RecordMatch> matches) {
  std::vector<std::string> differing;
  for (const RecordMatch& match : matches) {
    if (!match.agrees()) differing.push_back(match.sample().name);
  }
  return jsonObject({{"agree", differing.empty() ? "true" : "false"},
                     {"differences", jsonArray(differing, jsonString)},
                     {"models", jsonArray(models, modelAsJson)}}) +
         '\n';
}

}  // namespace cem
