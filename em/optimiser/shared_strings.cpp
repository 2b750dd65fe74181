#include "em/optimiser/shared_strings.h"

#include <algorithm>
#include <string>

namespace cem::em::optimiser {
namespace {

struct Literal {
  SymbolId label = noSymbol;
  std::string reversedBytes;
};

std::vector<Literal> findLiterals(const Module& module, const std::vector<Linkage>& linkages) {
  std::vector<Literal> literals;
  bool isInLiteral = false;
  for (const Line& line : module.lines) {
    if (line.isDataLabel()) {
      isInLiteral = module.symbol(line.index).name.empty() && !linkages[line.index].isDeclared;
      if (isInLiteral) literals.push_back({line.index, {}});
    }
    if (!isStorage(line.opcode)) continue;
    for (const Operand& value : module.arguments(line)) {
      if (!isInLiteral) break;
      isInLiteral = line.opcode == Opcode::Rom && value.kind == OperandKind::String;
      if (isInLiteral) {
        literals.back().reversedBytes += module.text(value);
      } else {
        literals.pop_back();
      }
    }
  }
  for (Literal& literal : literals) std::ranges::reverse(literal.reversedBytes);
  return literals;
}

}  // namespace

void shareStrings(Module& module, const std::vector<Linkage>& linkages) {
  // In this order each literal follows those that end with it.
  std::vector<Literal> literals = findLiterals(module, linkages);
  std::ranges::sort(literals, [](const Literal& one, const Literal& other) {
    return one.reversedBytes != other.reversedBytes ? one.reversedBytes > other.reversedBytes
                                                    : one.label < other.label;
  });
  std::vector<Operand> addresses(module.symbolCount());
  const Literal* longest = nullptr;
  for (const Literal& literal : literals) {
    if (longest == nullptr || !longest->reversedBytes.starts_with(literal.reversedBytes)) {
      longest = &literal;
    } else {
      const std::size_t offset = longest->reversedBytes.size() - literal.reversedBytes.size();
      addresses[literal.label] = Operand::data(longest->label, static_cast<std::int64_t>(offset));
    }
  }

  const auto isMoved = [&](const Operand& operand) {
    return operand.kind == OperandKind::Data && addresses[operand.index].kind == OperandKind::Data;
  };
  const auto move = [&](auto& operand) {
    operand.value += addresses[operand.index].value;
    operand.index = addresses[operand.index].index;
  };
  for (Line& line : module.lines) {
    // Only `lae` takes an address that may be odd.
    if (line.opcode == Opcode::Lae && isMoved(line.operand())) move(line);
    if (!isStorage(line.opcode) || std::ranges::none_of(module.arguments(line), isMoved)) continue;
    std::vector<Operand> values(module.arguments(line).begin(), module.arguments(line).end());
    for (Operand& value : values) {
      if (isMoved(value)) move(value);
    }
    line = module.pseudo(line.opcode, values);
  }
}

}  // namespace cem::em::optimiser
