#include <fmt/core.h>

#include <climits>

#include "em/format/compact_codes.h"
#include "em/format/decoders.h"
#include "em/instructions.h"

namespace cem::em {
namespace {

class CompactReader {
 public:
  CompactReader(std::string_view bytes, ModuleBuilder& builder) : bytes_(bytes), builder_(builder) {}

  void run() {
    while (position_ < bytes_.size()) readLine();
  }

 private:
  using Code = compact::Code;

  void readLine() {
    const std::size_t start = position_;
    const std::uint8_t byte = takeByte();
    const auto opcode = static_cast<Opcode>(byte);
    if (isInstruction(opcode)) return builder_.addInstruction(opcode, readOperandOf(opcode), start);
    if (isPseudo(opcode)) return builder_.addPseudo(opcode, readArgumentsOf(opcode), start);

    Operand label = Operand::label(byte - compact::firstShortLabel);
    if (byte >= static_cast<std::uint8_t>(Code::Label1)) label = readOperandAfter(byte);
    const bool isLabel =
        label.kind == OperandKind::Label || (label.kind == OperandKind::Data && label.value == 0);
    if (byte < compact::firstShortLabel || !isLabel) {
      throw MalformedInput{start, fmt::format("code {} starts no instruction or label", byte)};
    }
    builder_.add({Opcode::Label, label.kind, label.index, label.value}, start);
  }

  Operand readOperandOf(Opcode opcode) {
    const OperandClass expected = infoOf(opcode).operand;
    if (expected == OperandClass::None) return {};
    const Operand operand = readOperand();
    const bool isBranch = expected == OperandClass::Label && operand.kind == OperandKind::Integer;
    return isBranch ? ModuleBuilder::label(operand.value, position_) : operand;
  }

  std::span<Operand> readArgumentsOf(Opcode opcode) {
    const std::string_view letters = infoOf(opcode).arguments;
    const std::size_t most =
        letters.ends_with('*') ? SIZE_MAX : letters.size() - (letters.ends_with('?') ? 1 : 0);
    arguments_.clear();
    while (arguments_.size() < most) {
      const Operand argument = readOperand();
      if (argument.kind == OperandKind::None) break;
      arguments_.push_back(argument);
    }
    return arguments_;
  }

  Operand readOperand() { return readOperandAfter(takeByte()); }

  Operand readOperandAfter(std::uint8_t byte) {
    const std::size_t start = position_ - 1;
    switch (static_cast<Code>(byte)) {
      case Code::Label1: return Operand::label(takeUnsigned(1));
      case Code::Label2: return Operand::label(takeUnsigned(2));
      case Code::WideLabel: return ModuleBuilder::label(readConstant(), start);
      case Code::DataNumber1:
      case Code::DataNumber2:
      case Code::DataName: return readDataLabelAfter(byte);
      case Code::DataOffset: {
        Operand label = readDataLabelAfter(takeByte());
        label.value = readConstant();
        return label;
      }
      case Code::ProcedureName: return builder_.symbol(OperandKind::Procedure, readString(), start);
      case Code::String: return builder_.module.string(readString());
      case Code::Signed: return readTypedConstant(OperandKind::Signed);
      case Code::Unsigned: return readTypedConstant(OperandKind::Unsigned);
      case Code::Float: return readTypedConstant(OperandKind::Float);
      case Code::End: return {};
      default: return Operand::integer(readConstantAfter(byte));
    }
  }

  Operand readDataLabelAfter(std::uint8_t byte) {
    const std::size_t start = position_ - 1;
    const auto code = static_cast<Code>(byte);
    if (code == Code::DataName) return builder_.symbol(OperandKind::Data, readString(), start);
    if (code != Code::DataNumber1 && code != Code::DataNumber2)
      throw MalformedInput{start, "expected a data label"};
    const std::uint64_t number = takeUnsigned(code == Code::DataNumber1 ? 1 : 2);
    return builder_.symbol(OperandKind::Data, "." + std::to_string(number), start);
  }

  Operand readTypedConstant(OperandKind kind) {
    const std::size_t start = position_ - 1;
    const std::int64_t size = readConstant();
    return builder_.typedConstant(kind, readString(), size, start);
  }

  std::string_view readString() {
    const std::size_t start = position_;
    const std::int64_t length = readConstant();
    if (length < 0) throw MalformedInput{start, "a string has a negative length"};
    return take(static_cast<std::size_t>(length));
  }

  std::int64_t readConstant() { return readConstantAfter(takeByte()); }

  std::int64_t readConstantAfter(std::uint8_t byte) {
    if (byte < static_cast<std::uint8_t>(Code::Label1)) return byte - compact::shortConstantBias;
    switch (static_cast<Code>(byte)) {
      case Code::Constant2: return static_cast<std::int16_t>(takeUnsigned(sizeof(std::int16_t)));
      case Code::Constant4: return static_cast<std::int32_t>(takeUnsigned(sizeof(std::int32_t)));
      case Code::Constant8: return static_cast<std::int64_t>(takeUnsigned(sizeof(std::int64_t)));
      default: throw MalformedInput{position_ - 1, "expected a constant"};
    }
  }

  std::uint64_t takeUnsigned(std::size_t size) {
    std::uint64_t value = 0;
    for (std::size_t index = 0; index < size; ++index) value |= std::uint64_t{takeByte()} << index * CHAR_BIT;
    return value;
  }

  std::uint8_t takeByte() { return static_cast<std::uint8_t>(take(1).front()); }

  std::string_view take(std::size_t count) {
    if (count > bytes_.size() - position_)
      throw MalformedInput{bytes_.size(), "the file is truncated: it ends inside a line"};
    return bytes_.substr(std::exchange(position_, position_ + count), count);
  }

  std::string_view bytes_;
  ModuleBuilder& builder_;
  std::size_t position_ = compact::magic.size();
  std::vector<Operand> arguments_;
};

}  // namespace

void decodeCompact(std::string_view bytes, ModuleBuilder& builder) { CompactReader(bytes, builder).run(); }

}  // namespace cem::em
