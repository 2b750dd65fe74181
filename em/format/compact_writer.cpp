// Compact EM. Each function takes the place of its first byte, and gives the place after its last.

#include <array>
#include <charconv>
#include <climits>
#include <limits>
#include <utility>

#include "em/format/compact_codes.h"
#include "em/format/encoders.h"
#include "em/instructions.h"

namespace cem::em {
namespace {

using compact::Code;

/// Enough for an opcode and any operand, but for the bytes of its name or text.
constexpr std::size_t operandRoom = 48;
/// Enough for an opcode with a constant, or for a label.
constexpr std::size_t plainLineRoom = 10;

char* putCode(char* place, Code code) {
  *place = static_cast<char>(code);
  return place + 1;
}

template <std::size_t Size>
char* putFixed(char* place, Code code, std::int64_t value) {
  place = putCode(place, code);
  for (std::size_t index = 0; index < Size; ++index) *place++ = static_cast<char>(value >> index * CHAR_BIT);
  return place;
}

inline char* putConstant(char* place, std::int64_t value) {
  if (value >= -compact::shortConstantBias && value < compact::shortConstantBias) [[likely]] {
    *place = static_cast<char>(value + compact::shortConstantBias);
    return place + 1;
  }
  if (std::in_range<std::int16_t>(value)) return putFixed<2>(place, Code::Constant2, value);
  if (std::in_range<std::int32_t>(value)) return putFixed<4>(place, Code::Constant4, value);
  return putFixed<8>(place, Code::Constant8, value);
}

char* putString(char* place, std::string_view text) {
  return std::copy(text.begin(), text.end(), putConstant(place, static_cast<std::int64_t>(text.size())));
}

template <class Integer>
char* putDigits(char* place, Integer value) {
  std::array<char, std::numeric_limits<Integer>::digits10 + 2> digits;
  return putString(place, {digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr});
}

char* putLabel(char* place, std::int64_t label) {
  if (std::in_range<std::uint8_t>(label)) return putFixed<1>(place, Code::Label1, label);
  if (std::in_range<std::uint16_t>(label)) return putFixed<2>(place, Code::Label2, label);
  return putConstant(putCode(place, Code::WideLabel), label);
}

char* putLabelDefinition(char* place, std::int64_t label) {
  if (label >= compact::shortLabelCount) return putLabel(place, label);
  *place = static_cast<char>(compact::firstShortLabel + label);
  return place + 1;
}

char* putDataLabel(char* place, const Module& module, SymbolId id) {
  const Symbol& symbol = module.symbol(id);
  if (!symbol.name.empty()) return putString(putCode(place, Code::DataName), symbol.name);
  if (std::in_range<std::uint8_t>(symbol.number)) return putFixed<1>(place, Code::DataNumber1, symbol.number);
  if (symbol.number <= compact::greatestDataNumber)
    return putFixed<2>(place, Code::DataNumber2, symbol.number);
  return putString(putCode(place, Code::DataName), module.spelling(id));
}

char* putOperand(char* place, const Module& module, const Operand& operand) {
  const auto putSize = [&](Code code) { return putConstant(putCode(place, code), operand.size); };
  switch (operand.kind) {
    case OperandKind::Integer: return putConstant(place, operand.value);
    case OperandKind::Label: return putLabel(place, operand.value);
    case OperandKind::Data:
      if (operand.value == 0) return putDataLabel(place, module, operand.index);
      return putConstant(putDataLabel(putCode(place, Code::DataOffset), module, operand.index),
                         operand.value);
    case OperandKind::Procedure:
      return putString(putCode(place, Code::ProcedureName), module.symbol(operand.index).name);
    case OperandKind::String: return putString(putCode(place, Code::String), module.text(operand));
    case OperandKind::Signed: return putDigits(putSize(Code::Signed), operand.value);
    case OperandKind::Unsigned:
      return putDigits(putSize(Code::Unsigned), static_cast<std::uint64_t>(operand.value));
    case OperandKind::Float: return putString(putSize(Code::Float), module.text(operand));
    default: return putCode(place, Code::End);
  }
}

std::size_t roomFor(const Module& module, const Operand& operand) {
  return operandRoom + (operand.isSymbol() ? module.symbol(operand.index).name.size() : operand.index);
}

/// Whether the line has fewer arguments than its pseudo-instruction can have.
bool needsEndMark(const Line& line) {
  const std::string_view letters = infoOf(line.opcode).arguments;
  return letters.ends_with('*') || (letters.ends_with('?') && line.index < letters.size() - 1);
}

/// Appends a line whose length has no bound, and leaves `spare` bytes of room after it.
char* putLongLine(const Module& module, const Line& line, std::size_t spare, WriteBuffer& buffer) {
  const Operand only = line.operand();
  const std::span<const Operand> operands =
      line.kind == OperandKind::List ? module.arguments(line) : std::span(&only, 1);
  std::size_t room = spare + operandRoom;
  for (const Operand& operand : operands) room += roomFor(module, operand);

  char* place = buffer.reserve(room);
  if (line.opcode != Opcode::Label) *place++ = static_cast<char>(line.opcode);
  for (const Operand& operand : operands) {
    place = operand.kind == OperandKind::Integer ? putConstant(place, operand.value)
                                                 : putOperand(place, module, operand);
  }
  return needsEndMark(line) ? putCode(place, Code::End) : place;
}

}  // namespace

void encodeCompact(const Module& module, std::span<const Line> lines, WriteBuffer& buffer) {
  const std::size_t spare = lines.size() * plainLineRoom;
  char* place = buffer.reserve(spare);
  for (const Line& line : lines) {
    if (line.kind == OperandKind::Integer || line.kind == OperandKind::Label) [[likely]] {
      *place = static_cast<char>(line.opcode);
      // The label of a branch is written as a constant.
      place = line.opcode == Opcode::Label ? putLabelDefinition(place, line.value)
                                           : putConstant(place + 1, line.value);
    } else if (line.kind == OperandKind::None) {
      *place++ = static_cast<char>(line.opcode);
      if (infoOf(line.opcode).operand != OperandClass::None) place = putCode(place, Code::End);
    } else {
      buffer.advanceTo(place);
      const auto linesLeft = static_cast<std::size_t>(&lines.back() - &line);
      place = putLongLine(module, line, linesLeft * plainLineRoom, buffer);
    }
  }
  buffer.advanceTo(place);
}

}  // namespace cem::em
