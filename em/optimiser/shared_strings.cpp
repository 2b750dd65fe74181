#include "em/optimiser/shared_strings.h"

#include <algorithm>
#include <string>

#include "em/instructions.h"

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

/// `addresses` has the new one of each literal that moves, by its label.
void moveLiterals(Module& module, const std::vector<Operand>& addresses) {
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

  moveLiterals(module, addresses);
}

void packStrings(Module& module, const std::vector<Linkage>& linkages) {
  constexpr std::size_t longestPack = 16'000;  // An offset must fit a word.
  std::vector<bool> mustStayAligned(module.symbolCount());
  for (const Line& line : module.lines) {
    if (isInstruction(line.opcode) && line.kind == OperandKind::Data && line.opcode != Opcode::Lae)
      mustStayAligned[line.index] = true;
  }
  std::vector<Operand> addresses(module.symbolCount());
  SymbolId label = noSymbol;
  std::string pack;
  for (const Literal& literal : findLiterals(module, linkages)) {
    const std::string& bytes = literal.reversedBytes;
    if (bytes.size() % module.wordSize == 0 || mustStayAligned[literal.label] ||
        pack.size() + bytes.size() > longestPack)
      continue;
    if (label == noSymbol) label = module.newDataLabel();
    addresses[literal.label] = Operand::data(label, static_cast<std::int64_t>(pack.size()));
    pack.append(bytes.rbegin(), bytes.rend());
  }
  if (label == noSymbol) return;
  addresses.resize(module.symbolCount());
  moveLiterals(module, addresses);
  defineLiteral(module, label, pack);
}

void defineLiteral(Module& module, SymbolId label, std::string_view bytes) {
  constexpr std::size_t longestString = 256;  // ACK's tools have room for little more in one operand.
  module.lines.push_back({Opcode::Label, OperandKind::Data, label, 0});
  for (std::size_t start = 0; start < bytes.size(); start += longestString)
    module.lines.push_back(module.pseudo(Opcode::Rom, {module.string(bytes.substr(start, longestString))}));
}

}  // namespace cem::em::optimiser
