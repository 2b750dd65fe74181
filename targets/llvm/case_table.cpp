#include "targets/llvm/case_table.h"

#include <algorithm>
#include <climits>
#include <set>

#include "targets/runtime/case_layout.h"

namespace cem::native {
namespace {

/// The zeros at the end of a block are not stored.
std::uint64_t integerAt(const em::DataBlock& block, std::uint64_t offset, unsigned size) {
  std::uint64_t value = 0;
  for (std::uint64_t byte = 0; byte < size && offset + byte < block.bytes.size(); ++byte) {
    value |= std::uint64_t{static_cast<unsigned char>(block.bytes[offset + byte])} << (byte * CHAR_BIT);
  }
  return reordered(value, size, block.byteOrder);
}

std::optional<em::LabelId> labelAt(const em::DataBlock& block, std::uint64_t offset) {
  const auto found = std::ranges::lower_bound(block.references, offset, {}, &em::DataReference::offset);
  const bool isLabel = found != block.references.end() && found->offset == offset &&
                       found->target.kind == em::OperandKind::Label;
  return isLabel ? std::optional<em::LabelId>(found->target.value) : std::nullopt;
}

}  // namespace

std::optional<CaseTable> CaseTable::read(const em::Module& module, const em::DataBlock& block,
                                         em::Opcode opcode, std::uint64_t size) {
  if (size > sizeof(std::uint64_t)) return std::nullopt;
  bool isInside = true;
  const auto load = [&](std::uint64_t offset, unsigned bytes) {
    isInside = isInside && offset + bytes <= block.size;
    return integerAt(block, offset, bytes);
  };
  CaseTable table{labelAt(block, CaseLayout::defaultLabel), {}};
  std::set<std::uint64_t> seen;
  const CaseLayout layout(opcode == em::Opcode::Csa, size, module.wordSize, module.pointerSize);
  layout.forEachArm(load, [&](std::uint64_t key, std::uint64_t label) {
    isInside = isInside && label + module.pointerSize <= block.size;
    if (seen.insert(key).second) table.cases.push_back({key, labelAt(block, label)});
    return isInside;
  });
  return isInside ? std::optional(std::move(table)) : std::nullopt;
}

}  // namespace cem::native
