#pragma once

#include <cassert>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "em/messages/messages.h"
#include "em/name_table.h"
#include "em/opcode.h"
#include "utils/support/arena.h"

namespace cem::em {

/// An index into a module's symbols.
using SymbolId = std::uint32_t;
constexpr SymbolId noSymbol = ~SymbolId{0};
/// An instruction label, which is local to its procedure.
using LabelId = std::uint32_t;

enum class OperandKind : std::uint8_t {
  None,
  Integer,    ///< `value`; a word, in data.
  Label,      ///< Instruction label number `value`.
  Data,       ///< Symbol `index`, plus the offset `value`.
  Procedure,  ///< Symbol `index`.
  String,     ///< `index` bytes of the module's text, from `value` on.
  Signed,     ///< `value`, in `size` bytes.
  Unsigned,   ///< The bits of `value`, in `size` bytes.
  Float,      ///< Decimal text as for String, in `size` bytes.
  List,       ///< `index` of the module's arguments, from `value` on.
};

/// An argument of a pseudo-instruction.
struct Operand {
  static Operand integer(std::int64_t value) { return {OperandKind::Integer, 0, 0, value}; }
  static Operand label(LabelId label) { return {OperandKind::Label, 0, 0, label}; }
  static Operand data(SymbolId symbol, std::int64_t offset = 0) {
    return {OperandKind::Data, 0, symbol, offset};
  }
  static Operand procedure(SymbolId symbol) { return {OperandKind::Procedure, 0, symbol, 0}; }
  [[nodiscard]] bool isSymbol() const { return kind == OperandKind::Data || kind == OperandKind::Procedure; }
  bool operator==(const Operand&) const = default;

  OperandKind kind = OperandKind::None;
  std::uint8_t size = 0;
  std::uint32_t index = 0;
  std::int64_t value = 0;
};

/// An instruction with its one operand, a label, or a pseudo-instruction, whose operand is always a List.
struct Line {
  [[nodiscard]] Operand operand() const { return {kind, 0, index, value}; }
  [[nodiscard]] bool isInstructionLabel() const {
    return opcode == Opcode::Label && kind == OperandKind::Label;
  }
  [[nodiscard]] bool isDataLabel() const { return opcode == Opcode::Label && kind == OperandKind::Data; }
  /// Whether it belongs to a procedure's code: an instruction, its label or a message.
  [[nodiscard]] bool isCode() const {
    return isInstruction(opcode) || isInstructionLabel() || opcode == Opcode::Mes;
  }
  bool operator==(const Line&) const = default;

  Opcode opcode{};
  OperandKind kind = OperandKind::None;
  std::uint32_t index = 0;
  std::int64_t value = 0;
};
static_assert(sizeof(Line) == 16 && sizeof(Operand) == 16);

struct Symbol {
  std::string_view name;     ///< Without `$`. Empty for a numbered data label.
  std::uint32_t number = 0;  ///< N of the data label `.N`.
  bool isProcedure = false;
};

/// One unit of EM. A compiler that streams writes the lines after each declaration and clears them; the
/// symbols stay.
class Module {
 public:
  SymbolId procedureNamed(std::string_view name);
  /// Also takes the form `.N`.
  SymbolId dataNamed(std::string_view name);
  /// A data label that nothing else in the module uses.
  SymbolId newDataLabel();
  [[nodiscard]] const Symbol& symbol(SymbolId id) const {
    assert(id < symbols_.size());
    return symbols_[id];
  }
  [[nodiscard]] std::size_t symbolCount() const { return symbols_.size(); }
  [[nodiscard]] Operand operandOf(SymbolId id) const {
    return symbol(id).isProcedure ? Operand::procedure(id) : Operand::data(id);
  }
  /// The name without `$`, or `.N`.
  [[nodiscard]] std::string spelling(SymbolId id) const;

  Operand string(std::string_view bytes) { return keepText(OperandKind::String, 0, bytes); }
  Operand floating(std::string_view digits, std::uint8_t size) {
    return keepText(OperandKind::Float, size, digits);
  }
  [[nodiscard]] std::string_view text(const Operand& operand) const {
    assert(operand.kind == OperandKind::String || operand.kind == OperandKind::Float);
    return {text_.data() + operand.value, operand.index};
  }
  /// The reverse of text(): the string that the module already keeps at that place.
  [[nodiscard]] Operand keptString(std::string_view kept) const {
    assert(kept.data() >= text_.data() && kept.data() + kept.size() <= text_.data() + text_.size());
    return {OperandKind::String, 0, static_cast<std::uint32_t>(kept.size()), kept.data() - text_.data()};
  }

  /// Stores the arguments and gives the line, which the caller places.
  Line pseudo(Opcode opcode, std::span<const Operand> arguments) {
    const Line line{opcode, OperandKind::List, static_cast<std::uint32_t>(arguments.size()),
                    static_cast<std::int64_t>(arguments_.size())};
    for (const Operand& argument : arguments) arguments_.push_back(argument);
    return line;
  }
  Line pseudo(Opcode opcode, std::initializer_list<Operand> arguments) {
    return pseudo(opcode, std::span(arguments.begin(), arguments.size()));
  }
  [[nodiscard]] std::span<const Operand> arguments(const Line& line) const {
    assert(line.kind == OperandKind::List &&
           static_cast<std::size_t>(line.value) + line.index <= arguments_.size());
    return {arguments_.data() + line.value, line.index};
  }
  [[nodiscard]] bool isMessage(const Line& line, Message message) const {
    return line.opcode == Opcode::Mes && arguments(line).front().value == static_cast<std::int64_t>(message);
  }
  /// Rounds a size up to what it takes on the stack.
  [[nodiscard]] std::int64_t roundToWords(std::int64_t size) const {
    return (size + wordSize - 1) & -std::int64_t{wordSize};
  }

  void clearLines() {
    lines.clear();
    arguments_.clear();
    text_.clear();
  }

  std::string name;            ///< Of the file that it came from, for messages.
  std::uint32_t wordSize = 0;  ///< As `mes 2` gives them.
  std::uint32_t pointerSize = 0;
  std::vector<Line> lines;

 private:
  SymbolId symbolNamed(NameTable& table, std::string_view spelling, Symbol symbol);
  Operand keepText(OperandKind kind, std::uint8_t size, std::string_view bytes) {
    const Operand operand{kind, size, static_cast<std::uint32_t>(bytes.size()),
                          static_cast<std::int64_t>(text_.size())};
    text_.append(bytes);
    return operand;
  }

  std::vector<Operand> arguments_;
  std::string text_;
  std::vector<Symbol> symbols_;
  NameTable procedures_;
  NameTable data_;
  std::uint32_t lastDataNumber_ = 0;
  Arena names_;
};

}  // namespace cem::em
