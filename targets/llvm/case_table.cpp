#include "targets/llvm/case_table.h"

#include <algorithm>
#include <climits>
#include <set>

namespace cem::native {
namespace {

/// Reads the fields of a descriptor in order.
class DescriptorReader {
 public:
  DescriptorReader(const em::Module& module, const em::DataBlock& block) : module_(module), block_(block) {}

  [[nodiscard]] bool isInside() const { return offset_ <= block_.size; }

  std::uint64_t integer(std::uint64_t size) {
    align(size);
    std::uint64_t value = 0;
    for (std::uint64_t byte = 0; byte < size && offset_ + byte < block_.bytes.size(); ++byte) {
      value |= std::uint64_t{static_cast<unsigned char>(block_.bytes[offset_ + byte])} << (byte * CHAR_BIT);
    }
    offset_ += size;
    return value;
  }

  std::optional<em::LabelId> label() {
    align(module_.pointerSize);
    const auto found = std::ranges::lower_bound(block_.references, offset_, {}, &em::DataReference::offset);
    const bool isLabel = found != block_.references.end() && found->offset == offset_ &&
                         found->target.kind == em::OperandKind::Label;
    offset_ += module_.pointerSize;
    return isLabel ? std::optional<em::LabelId>(found->target.value) : std::nullopt;
  }

 private:
  void align(std::uint64_t size) {
    const std::uint64_t alignment = std::min<std::uint64_t>(size, module_.wordSize);
    offset_ = (offset_ + alignment - 1) / alignment * alignment;
  }

  const em::Module& module_;
  const em::DataBlock& block_;
  std::uint64_t offset_ = 0;
};

}  // namespace

std::optional<CaseTable> CaseTable::read(const em::Module& module, const em::DataBlock& block,
                                         em::Opcode opcode, std::uint64_t size) {
  if (size > sizeof(std::uint64_t)) return std::nullopt;
  DescriptorReader reader(module, block);
  CaseTable table;
  table.otherwise = reader.label();
  if (opcode == em::Opcode::Csa) {
    const std::uint64_t lowest = reader.integer(size);
    const std::uint64_t range = reader.integer(size);
    for (std::uint64_t index = 0; index <= range && reader.isInside(); ++index) {
      table.cases.push_back({lowest + index, reader.label()});
    }
  } else {
    std::set<std::uint64_t> seen;
    for (std::uint64_t count = reader.integer(size); count > 0 && reader.isInside(); --count) {
      const Case entry{reader.integer(size), reader.label()};
      if (seen.insert(entry.value).second) table.cases.push_back(entry);
    }
  }
  return reader.isInside() ? std::optional(std::move(table)) : std::nullopt;
}

}  // namespace cem::native
