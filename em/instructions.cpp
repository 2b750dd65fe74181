#include "em/instructions.h"

#include <algorithm>
#include <array>

namespace cem::em {
namespace {

constexpr std::size_t opcodeCount = static_cast<std::size_t>(Opcode::Rom) + 1;
constexpr std::size_t mnemonicLength = 3;
using Mnemonic = std::array<char, mnemonicLength>;

constexpr auto opcodeInfos = [] {
  std::array<OpcodeInfo, opcodeCount> infos{};
#define CEM_ROW(name, operand, flow, pops, pushes) \
  infos[static_cast<std::size_t>(Opcode::name)] = {OperandClass::operand, Flow::flow, pops, pushes, ""};
  CEM_EM_INSTRUCTIONS(CEM_ROW)
#undef CEM_ROW
#define CEM_ROW(name, letters) infos[static_cast<std::size_t>(Opcode::name)].arguments = letters;
  CEM_EM_PSEUDOS(CEM_ROW)
#undef CEM_ROW
  return infos;
}();

constexpr Mnemonic inLowerCase(std::string_view name) {
  return {static_cast<char>(name[0] - 'A' + 'a'), name[1], name[2]};
}

constexpr auto mnemonics = [] {
  std::array<Mnemonic, opcodeCount> names{};
#define CEM_ROW(name, ...) names[static_cast<std::size_t>(Opcode::name)] = inLowerCase(#name);
  CEM_EM_INSTRUCTIONS(CEM_ROW)
  CEM_EM_PSEUDOS(CEM_ROW)
#undef CEM_ROW
  return names;
}();

constexpr auto opcodesByMnemonic = [] {
#define CEM_ROW(name, ...) Opcode::name,
  auto opcodes = std::to_array<Opcode>({CEM_EM_INSTRUCTIONS(CEM_ROW) CEM_EM_PSEUDOS(CEM_ROW)});
#undef CEM_ROW
  std::sort(opcodes.begin(), opcodes.end(), [](Opcode left, Opcode right) {
    return mnemonics[static_cast<std::size_t>(left)] < mnemonics[static_cast<std::size_t>(right)];
  });
  return opcodes;
}();

}  // namespace

const OpcodeInfo& infoOf(Opcode opcode) { return opcodeInfos[static_cast<std::size_t>(opcode)]; }

std::string_view mnemonicOf(Opcode opcode) {
  return {mnemonics[static_cast<std::size_t>(opcode)].data(), mnemonicLength};
}

std::optional<Opcode> opcodeNamed(std::string_view mnemonic) {
  const auto* found = std::partition_point(opcodesByMnemonic.begin(), opcodesByMnemonic.end(),
                                           [&](Opcode opcode) { return mnemonicOf(opcode) < mnemonic; });
  if (found == opcodesByMnemonic.end() || mnemonicOf(*found) != mnemonic) return std::nullopt;
  return *found;
}

bool isConversion(Opcode opcode) { return infoOf(opcode).pushes == "t"; }

}  // namespace cem::em
