#include "frontend/tools/layout/layout_records.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "frontend/driver/compilation/compilation.h"
#include "frontend/tools/layout/layout_order.h"
#include "sema/sema.h"

namespace cem {
namespace {

bool isNameless(const Tag& tag) { return tag.name == nullptr && tag.firstTypedef == nullptr; }

std::string nameInOrder(const Member& member) {
  if (member.name != nullptr) return std::string(member.name->name());
  if (member.isBitField) return fmt::format(":{}", member.bitWidth);
  const Tag& tag = *member.type->tag;
  return fmt::format("{} {{{}...}}", tag.keyword(),
                     tag.members.empty() ? "" : nameInOrder(tag.members.front()) + " ");
}

std::vector<BitSpan> holesOf(const RecordShape& record) {
  std::vector<BitSpan> used{{record.size * bitsPerByte, 0}};
  for (const FieldShape& field : record.fields) used.push_back(field.bits);
  std::ranges::sort(used, {}, &BitSpan::first);
  std::vector<BitSpan> holes;
  std::uint64_t reached = 0;
  for (const BitSpan& span : used) {
    if (span.first > reached) holes.push_back({reached, span.first - reached});
    reached = std::max(reached, span.end());
  }
  return holes;
}

/// Notes each record of one compilation, and describes them at its end, when typedefs have named them.
class RecordCollector final : public SemaObserver {
 public:
  explicit RecordCollector(Compilation& compilation)
      : options_(compilation.options()), sources_(compilation.sources()) {}

  void onRecord(const Tag& tag, const RecordOptions& options) override {
    const bool isWanted = options_.showSystemDeclarations || !sources_.isInSystemHeader(tag.location);
    if (isWanted && tag.location.isValid()) records_.emplace_back(&tag, options);
  }

  std::vector<RecordShape> describeAll() {
    // From the outside in, so that a record is known to be part of another before its own turn.
    std::vector<RecordShape> shapes;
    for (std::size_t index = records_.size(); index-- > 0;) {
      const auto& [tag, options] = records_[index];
      if (!flattened_.contains(tag)) shapes.push_back(describe(*tag, options));
    }
    std::ranges::reverse(shapes);
    return shapes;
  }

 private:
  RecordShape describe(const Tag& tag, const RecordOptions& options) {
    const Position position = sources_.position(tag.location);
    RecordShape shape;
    shape.name = typeText(tag.type);
    shape.isUnion = tag.isUnion();
    shape.hasName = !isNameless(tag);
    shape.isPacked = options.isPacked || options.packLimit != 0;
    shape.isBigEndian = options_.model.isBigEndian;
    shape.file = position.file;
    shape.line = position.line;
    shape.size = tag.type->size;
    shape.alignment = tag.type->alignment;
    addFields(shape, tag, 0, "");
    shape.holes = holesOf(shape);
    if (shape.paddingBits() < shape.alignment * bitsPerByte) return shape;
    if (const std::optional<MemberOrder> order = findSmallerOrder(tag, options, options_.model)) {
      for (const Member& member : order->members) shape.smallerOrder.push_back(nameInOrder(member));
      shape.smallerSize = order->size;
    }
    return shape;
  }

  void addFields(RecordShape& shape, const Tag& tag, std::uint64_t firstBit, const std::string& prefix) {
    for (const Member& member : tag.members) {
      if (member.isPadding()) continue;
      BitSpan bits = bitsOf(member);
      bits.first += firstBit;
      const std::string name = member.name != nullptr ? prefix + std::string(member.name->name()) : prefix;
      if (member.type->isRecord() && isNameless(*member.type->tag)) {
        flattened_.insert(member.type->tag);
        addFields(shape, *member.type->tag, bits.first, member.name != nullptr ? name + '.' : prefix);
        continue;
      }
      const std::string width = member.isBitField ? fmt::format(" : {}", member.bitWidth) : "";
      shape.fields.push_back({name, typeText(member.type), typeText(member.type, name) + width, bits,
                              member.isBitField, contentsOf(member)});
    }
  }

  [[nodiscard]] BitSpan bitsOf(const Member& member) const {
    const std::uint64_t start = member.offset * bitsPerByte;
    if (!member.isBitField) return {start, member.type->size * bitsPerByte};
    if (!options_.model.isBigEndian || !member.isInWordUnit)
      return {start + member.bitShift, member.bitWidth};
    return {start + (member.unitSize * bitsPerByte) - member.bitShift - member.bitWidth, member.bitWidth};
  }

  std::size_t contentsOf(const Member& member) {
    return member.isBitField ? static_cast<std::size_t>(options_.model.isBigEndian)
                             : contentsOf(*member.type);
  }

  std::size_t contentsOf(const Type& type) {
    if (const auto known = contents_.find(&type); known != contents_.end()) return known->second;
    std::string text =
        fmt::format("{} {}", type.size, type.isScalar() && type.size > 1 && options_.model.isBigEndian);
    if (type.isArray()) text += fmt::format("[{}]", contentsOf(*type.base));
    for (const Member& member : type.isRecord() ? type.tag->members : std::span<Member>()) {
      const BitSpan bits = bitsOf(member);
      if (!member.isPadding()) text += fmt::format(",{} {} {}", bits.first, bits.count, contentsOf(member));
    }
    return contents_[&type] = std::hash<std::string>()(text);
  }

  const Options& options_;
  const SourceManager& sources_;
  std::vector<std::pair<const Tag*, RecordOptions>> records_;
  std::unordered_set<const Tag*> flattened_;
  std::unordered_map<const Type*, std::size_t> contents_;
};

std::vector<RecordShape> recordsOf(const Options& options, const Input& input,
                                   const Diagnostics::Printer& printer) {
  if (input.language == Language::Em || input.language == Language::Object)
    throw Error(fmt::format("'{}' is compiled code, which has no structs to lay out", input.path));
  Compilation compilation(options, input, printer);
  RecordCollector collector(compilation);
  compilation.sema().observer = &collector;
  compilation.check([](const TopLevel&) {});
  return collector.describeAll();
}

}  // namespace

std::uint64_t RecordShape::paddingBits() const {
  std::uint64_t bits = 0;
  for (const BitSpan& hole : holes) bits += hole.count;
  return bits;
}

ModelLayouts collectLayouts(const Options& options, const Diagnostics::Printer& printer) {
  ModelLayouts layouts{options.modelName, {}};
  std::unordered_map<std::string, const Input*> firstInputs;
  for (const Input& input : options.inputs) {
    for (RecordShape& record : recordsOf(options, input, printer)) {
      const std::string key = fmt::format("{} {} {} {}", record.name, record.file, record.line, record.size);
      if (firstInputs.emplace(key, &input).first->second == &input)
        layouts.records.push_back(std::move(record));
    }
  }
  return layouts;
}

}  // namespace cem
