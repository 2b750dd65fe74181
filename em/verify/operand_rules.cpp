#include "em/verify/operand_rules.h"

#include <fmt/core.h>

#include <climits>

#include "em/instructions.h"
#include "em/link/linkage.h"

namespace cem::em {
namespace {

/// As a signed or as an unsigned number.
bool fitsBytes(std::int64_t value, std::int64_t size) {
  if (size >= static_cast<std::int64_t>(sizeof value)) return true;
  const std::int64_t range = std::int64_t{1} << size * CHAR_BIT;
  return value >= -range / 2 && value < range;
}

bool isWholeWords(const Module& module, std::int64_t size) {
  return size >= 0 && size <= greatestSize && size % module.wordSize == 0;
}

bool isObjectSize(const Module& module, std::int64_t size) {
  return size > 0 && (isWholeWords(module, size) || module.wordSize % size == 0);
}

bool isOffset(std::int64_t value) { return value >= -greatestSize && value <= greatestSize; }

/// What the instruction needs, if its operand is not that.
std::optional<std::string_view> unmetNeed(const Module& module, const Line& line) {
  const auto unless = [](bool isMet, std::string_view need) {
    return isMet ? std::nullopt : std::optional(need);
  };
  const bool isInteger = line.kind == OperandKind::Integer;
  const std::int64_t value = line.value;
  const bool isSize = isInteger && value > 0 && isWholeWords(module, value);
  switch (infoOf(line.opcode).operand) {
    case OperandClass::None: return unless(line.kind == OperandKind::None, "no operand");
    case OperandClass::Word:
      return unless(isInteger && fitsBytes(value, module.wordSize), "a constant that fits a word");
    case OperandClass::DoubleWord:
      return unless(isInteger && fitsBytes(value, 2 * std::int64_t{module.wordSize}),
                    "a constant that fits two words");
    case OperandClass::Local:
      return unless(isInteger && isOffset(value), "the offset of a local or a parameter");
    case OperandClass::Global:
      return unless(line.kind == OperandKind::Data || (isInteger && value >= 0),
                    "a data label or an address");
    case OperandClass::Offset:
      if (line.opcode == Opcode::Asp)
        return unless(isInteger && isOffset(value) && value % module.wordSize == 0,
                      "a multiple of the word size");
      return unless(isInteger, "an offset");
    case OperandClass::Count: return unless(isInteger && value >= 0, "a number that is not negative");
    case OperandClass::Size: return unless(isSize, "a positive multiple of the word size");
    case OperandClass::SizeOrZero:
      return unless(isSize || (isInteger && value == 0), "zero or a multiple of the word size");
    case OperandClass::ObjectSize:
      return unless(isInteger && isObjectSize(module, value), "a multiple or a divisor of the word size");
    case OperandClass::OptionalSize:
      // A float that is narrower than the word takes a word on the stack.
      if (mnemonicOf(line.opcode).ends_with('f') && isInteger && value == sizeof(float)) return std::nullopt;
      return unless(isSize || line.kind == OperandKind::None, "a positive multiple of the word size");
    case OperandClass::Procedure:
      return unless(line.kind == OperandKind::Procedure, "a procedure, such as $main");
    case OperandClass::Label:
      return unless(line.kind == OperandKind::Label, "an instruction label, such as *1");
    case OperandClass::Register:
      return unless(
          isInteger && value >= 0 && value <= static_cast<std::int64_t>(MachineRegister::HeapPointer),
          "a register: 0, 1 or 2");
  }
  return std::nullopt;
}

std::optional<std::string> faultInValue(const Module& module, const Operand& value) {
  const bool isTypedInteger = value.kind == OperandKind::Signed || value.kind == OperandKind::Unsigned;
  if ((isTypedInteger || value.kind == OperandKind::Float) && !isObjectSize(module, value.size)) {
    return fmt::format(
        "a constant's size must be a multiple or a divisor of the word size, and {} is neither", value.size);
  }
  // ACK's Basic fills an unused word of each program with a larger number, which ACK's tools cut.
  if (isTypedInteger || (value.kind == OperandKind::Integer && !fitsBytes(value.value, module.wordSize) &&
                         !modelDescriptionOf(module).empty())) {
    const std::int64_t size = isTypedInteger ? value.size : module.wordSize;
    if (!fitsBytes(value.value, size))
      return fmt::format("{} does not fit {} byte{}", value.value, size, size == 1 ? "" : "s");
  }
  return std::nullopt;
}

std::optional<std::string> faultInStorage(const Module& module, Opcode opcode,
                                          std::span<const Operand> values) {
  if (opcode == Opcode::Bss || opcode == Opcode::Hol) {
    if (!isWholeWords(module, values[0].value)) {
      return fmt::format("the size of '{}' must be a multiple of the word size", mnemonicOf(opcode));
    }
    return faultInValue(module, values[1]);
  }
  for (const Operand& value : values) {
    if (std::optional<std::string> fault = faultInValue(module, value)) return fault;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> faultInArgumentKinds(const Module& module, const Line& line) {
  const std::string_view mnemonic = mnemonicOf(line.opcode);
  if (line.kind != OperandKind::List) return fmt::format("'{}' needs a list of arguments", mnemonic);
  std::string_view letters = infoOf(line.opcode).arguments;
  const bool repeats = letters.ends_with('*');
  const bool lastIsOptional = repeats || letters.ends_with('?');
  if (lastIsOptional) letters.remove_suffix(1);

  const std::span<const Operand> arguments = module.arguments(line);
  if (arguments.size() + (lastIsOptional ? 1 : 0) < letters.size())
    return fmt::format("'{}' has too few arguments", mnemonic);
  if (arguments.size() > letters.size() && !repeats)
    return fmt::format("'{}' has too many arguments", mnemonic);
  for (std::size_t index = 0; index < std::min(arguments.size(), letters.size()); ++index) {
    const Operand& argument = arguments[index];
    std::string_view need;
    if (letters[index] == 'n' && argument.kind != OperandKind::Integer) need = "an integer";
    if (letters[index] == 'd' && (argument.kind != OperandKind::Data || argument.value != 0))
      need = "a data label";
    if (letters[index] == 'p' && argument.kind != OperandKind::Procedure) need = "a procedure, such as $main";
    if (!need.empty()) return fmt::format("argument {} of '{}' must be {}", index + 1, mnemonic, need);
  }
  return std::nullopt;
}

std::optional<std::string> faultInOperands(const Module& module, const Line& line) {
  if (isStorage(line.opcode)) return faultInStorage(module, line.opcode, module.arguments(line));
  if (!isInstruction(line.opcode)) return std::nullopt;
  const std::optional<std::string_view> need = unmetNeed(module, line);
  if (!need) return std::nullopt;
  return fmt::format("'{}' takes {}", mnemonicOf(line.opcode), *need);
}

}  // namespace cem::em
