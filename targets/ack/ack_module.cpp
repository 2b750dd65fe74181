#include "targets/ack/ack_module.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <utility>

#include "em/format/text_syntax.h"
#include "em/link/forward_labels.h"

namespace cem {
namespace {

using em::Line;
using em::Message;
using em::Opcode;
using em::Operand;
using em::OperandKind;

void appendProfilingCall(em::Module& module, std::string_view hook, em::SymbolId name,
                         std::vector<Line>& lines) {
  lines.push_back({Opcode::Lae, OperandKind::Data, name, 0});
  lines.push_back({Opcode::Cal, OperandKind::Procedure, module.procedureNamed(hook), 0});
  lines.push_back({Opcode::Asp, OperandKind::Integer, 0, module.pointerSize});
}

/// ACK's tools read no constant operand of more than 32 bits, so such a one is loaded from data.
void appendWideConstant(em::Module& module, std::int64_t value, std::vector<Line>& data,
                        std::vector<Line>& lines) {
  const em::SymbolId label = module.newDataLabel();
  data.push_back({Opcode::Label, OperandKind::Data, label, 0});
  data.push_back(module.pseudo(Opcode::Rom, {Operand{OperandKind::Signed, sizeof value, 0, value}}));
  lines.push_back({Opcode::Lde, OperandKind::Data, label, 0});
}

/// Replaces each float in data by `respell(value, size)`, but for small integers, which every tool reads
/// exactly.
template <class Respell>
void respellFloats(em::Module& module, Respell respell) {
  constexpr std::size_t mostPlainDigits = 15;
  for (Line& line : module.lines) {
    if (line.opcode != Opcode::Con && line.opcode != Opcode::Rom) continue;
    std::vector<Operand> values(module.arguments(line).begin(), module.arguments(line).end());
    for (Operand& value : values) {
      if (value.kind != OperandKind::Float) continue;
      const std::string_view text = module.text(value);
      if (text.size() <= mostPlainDigits && text.find_first_of(".e") == std::string_view::npos) continue;
      double number = 0;
      std::from_chars(text.data(), text.data() + text.size(), number);
      value = respell(number, value.size);
    }
    line = module.pseudo(line.opcode, values);
  }
}

/// ACK's 80386 back end exchanges the two halves in this shift, if it sees that the count is a constant.
bool isMistranslatedShift(const Line& count, const Line& shift) {
  return count.opcode == Opcode::Loc && shift.opcode == Opcode::Sru && shift.value == sizeof(std::int64_t);
}

/// ACK knows nothing of volatile, but none of its passes looks past a label. One that a comment names is
/// kept.
void addBarriers(em::Module& module) {
  constexpr std::int64_t commentMessage = 6;
  std::int64_t lastLabel = 0;
  for (const Line& line : module.lines) {
    if (line.isInstructionLabel()) lastLabel = std::max(lastLabel, line.value);
  }
  std::vector<Line> lines;
  auto label = static_cast<em::LabelId>(lastLabel);
  for (std::size_t index = 0; index < module.lines.size(); ++index) {
    const Line& line = module.lines[index];
    lines.push_back(line);
    if (line.opcode == Opcode::End) label = static_cast<em::LabelId>(lastLabel);
    const bool isVolatile = index > 0 && module.isMessage(module.lines[index - 1], Message::Volatile);
    if (!isVolatile &&
        !(index + 1 < module.lines.size() && isMistranslatedShift(line, module.lines[index + 1])))
      continue;
    lines.push_back({Opcode::Label, OperandKind::Label, 0, ++label});
    lines.push_back(module.pseudo(Opcode::Mes, {Operand::integer(commentMessage), Operand::label(label)}));
  }
  module.lines = std::move(lines);
}

/// ACK's code generators have room for 1,500 values in a run of `rom` lines, and no such limit for `con`.
void moveLongTablesOutOfRom(em::Module& module) {
  constexpr std::size_t longestTable = 1000;
  const auto isRom = [](const Line& line) { return line.opcode == Opcode::Rom; };
  for (auto end = module.lines.begin(); end != module.lines.end();) {
    const auto first = std::find_if(end, module.lines.end(), isRom);
    end = std::find_if_not(first, module.lines.end(), isRom);
    std::size_t count = 0;
    for (const Line& line : std::span(first, end)) count += module.arguments(line).size();
    if (count <= longestTable) continue;
    for (Line& line : std::span(first, end)) line.opcode = Opcode::Con;
  }
}

}  // namespace

void replaceSymbol(em::Module& module, em::SymbolId old, em::SymbolId replacement) {
  const auto isOld = [&](const Operand& operand) { return operand.isSymbol() && operand.index == old; };
  for (Line& line : module.lines) {
    if (isOld(line.operand())) line.index = replacement;
    if (line.kind != OperandKind::List || std::ranges::none_of(module.arguments(line), isOld)) continue;
    std::vector<Operand> arguments(module.arguments(line).begin(), module.arguments(line).end());
    for (Operand& argument : arguments) {
      if (isOld(argument)) argument.index = replacement;
    }
    line = module.pseudo(line.opcode, arguments);
  }
}

bool isNonFiniteDouble(const em::Operand& value) {
  // The sign and the quiet bit are free; C makes no other NaN.
  constexpr std::uint64_t infinity = 0x7ff0'0000'0000'0000;
  constexpr std::uint64_t freeBits = 0x8008'0000'0000'0000;
  return value.kind == em::OperandKind::Unsigned && value.size == sizeof(double) &&
         (static_cast<std::uint64_t>(value.value) & ~freeBits) == infinity;
}

void dropPositionsAndSignatures(em::Module& module) {
  std::erase_if(module.lines, [&](const Line& line) {
    return module.isMessage(line, Message::Position) || module.isMessage(line, Message::Signature);
  });
}

void addProfilingCalls(em::Module& module) {
  std::vector<Line> lines;
  em::SymbolId name = em::noSymbol;
  bool awaitsEntry = false;
  for (const Line& line : module.lines) {
    if (line.opcode == Opcode::Pro) {
      name = module.newDataLabel();
      const Operand text = module.string(module.spelling(module.arguments(line)[0].index) + '\0');
      lines.push_back({Opcode::Label, OperandKind::Data, name, 0});
      lines.push_back(module.pseudo(Opcode::Rom, {text}));
      awaitsEntry = true;
    }
    if (line.opcode == Opcode::Ret) appendProfilingCall(module, "procexit", name, lines);
    lines.push_back(line);
    // The size of the parameters is the last line of a procedure's heading.
    if (module.isMessage(line, Message::ParameterBytes) && std::exchange(awaitsEntry, false)) {
      appendProfilingCall(module, "procentry", name, lines);
    }
  }
  module.lines = std::move(lines);
}

void writeFloatsAsBits(em::Module& module) {
  respellFloats(module, [](double number, std::uint8_t size) {
    const std::int64_t bits = size == sizeof number
                                  ? std::bit_cast<std::int64_t>(number)
                                  : std::bit_cast<std::uint32_t>(static_cast<float>(number));
    return Operand{OperandKind::Unsigned, size, 0, bits};
  });
}

void adaptToAck(em::Module& module) {
  // The back ends gather a float's digits in 64 bits, which 20 digits can overflow, and scale them inexactly.
  // With 19 digits, the text is so near the value that it still rounds to it.
  respellFloats(module, [&](double number, std::uint8_t size) {
    return module.floating(fmt::format("{:.18e}", number), size);
  });
  moveLongTablesOutOfRom(module);
  addBarriers(module);
  std::vector<Line> lines;
  std::vector<Line> constants;
  for (const Line& line : module.lines) {
    if (line.opcode == Opcode::Mes && em::text::isOwnMessage(line.opcode, module.arguments(line))) continue;
    if (line.opcode == Opcode::Ldc && module.wordSize > 2) {
      appendWideConstant(module, line.value, constants, lines);
    } else {
      lines.push_back(line);
    }
  }
  lines.insert(lines.end(), constants.begin(), constants.end());
  module.lines = std::move(lines);
  em::declareForwardLabels(module);
}

}  // namespace cem
