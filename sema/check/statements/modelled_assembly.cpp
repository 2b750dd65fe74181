// A portable model has no processor, so an `asm` statement cannot be assembled. But most of those in firmware
// use a few well-known instructions, and each of these becomes a call of the C library. The operands pass
// through temporaries, as they would through registers. A statement with any other instruction draws a
// warning, and stops the program if it is reached.

#include "sema/check/statements/modelled_assembly.h"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "sema/check/expressions/calls.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/operators.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/jumps.h"
#include "sema/check/statements/known_instructions.h"
#include "sema/constants/literals.h"
#include "utils/support/split.h"

namespace cem {
namespace {

/// A mnemonic and its operands.
using InstructionWords = std::vector<std::string>;

/// Words are put in lower case, except for the names of the statement's operands.
std::vector<InstructionWords> instructionsIn(std::string_view written) {
  std::string text(written);
  std::ranges::replace(text, ';', '\n');
  std::ranges::replace_if(text, [](char letter) { return letter == ',' || letter == '\t'; }, ' ');
  std::vector<InstructionWords> instructions;
  for (const std::string& line : splitAt('\n', text)) {
    InstructionWords words = splitAt(' ', line);
    for (std::string& word : words) {
      if (!word.starts_with('%'))
        std::ranges::transform(word, word.begin(), [](unsigned char letter) { return std::tolower(letter); });
    }
    if (!words.empty()) instructions.push_back(std::move(words));
  }
  return instructions;
}

std::optional<std::uint32_t> assemblyNumber(std::string_view word) {
  if (word.starts_with('#')) word.remove_prefix(1);
  const bool isHexadecimal = word.starts_with("0x");
  if (isHexadecimal) word.remove_prefix(2);
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), number, isHexadecimal ? 16 : 10);
  return error == std::errc() && end == word.end() ? std::optional(number) : std::nullopt;
}

class AssemblyModel {
 public:
  AssemblyModel(Sema& sema, const syntax::AsmStmt& statement)
      : sema_(sema),
        build_(sema.build),
        statement_(statement),
        type_(sema.types.basic(TypeKind::UnsignedLong)) {}

  /// Null if the instruction has no model.
  [[nodiscard]] const KnownInstruction* find(const InstructionWords& words) const {
    for (const KnownInstruction& known : knownInstructions) {
      if (!known.family.empty() && known.family != sema_.model.devices().family) continue;
      const auto fits = [this](std::string_view mark, std::string_view word) { return suits(mark, word); };
      if (std::ranges::equal(splitAt(' ', known.form), words, fits)) return &known;
    }
    return nullptr;
  }

  /// Checks the operands, and loads the inputs.
  void start() {
    for (const syntax::AsmOperand& output : statement_.outputs) addOutput(output);
    for (const syntax::AsmOperand& input : statement_.inputs) {
      const std::optional<std::uint32_t> tie = assemblyNumber(stringValue(sema_, *input.constraint));
      registers_.push_back(tie && *tie < outputs_.size() ? registers_[*tie] : build_.temporary(type_));
      fill(registers_.back(), checkValue(sema_, *input.value));
    }
    registers_.push_back(build_.temporary(type_));
    for (const syntax::Name& label : statement_.labels) labelNamed(sema_, label);
  }

  void perform(const KnownInstruction& known, const InstructionWords& words) {
    if (known.action.empty()) return;
    const InstructionWords marks = splitAt(' ', known.form);
    std::vector<Expr*> arguments;
    std::vector<Symbol*> results;
    for (std::size_t index = 1; index < marks.size(); ++index) {
      const std::string& mark = marks[index];
      if (mark == "$") arguments.push_back(text(words[index]));
      if (mark == "%" || mark == "+") arguments.push_back(valueNamed(words[index]));
      if (mark == "=" || mark == "+") results.push_back(registers_[registerNamed(words[index]).value_or(0)]);
    }
    if (known.action == "Store") {
      fill(results[1], arguments[0]);
      return fill(results[0], build_.integer(0, type_));
    }
    Expr* value = known.action == "Copy" ? arguments[0] : call(known.action, arguments);
    results.empty() ? add(value) : fill(results[0], value);
  }

  /// A warning in an inline function waits until it is used, since headers offer many that are not.
  void trap(const InstructionWords& words) {
    std::string instruction = words.front();
    for (std::size_t index = 1; index < words.size(); ++index)
      instruction.append(index == 1 ? " " : ", ").append(words[index]);
    const std::string message = fmt::format(
        "the instruction '{}' is not modelled, so the program stops if it reaches this 'asm'", instruction);
    if (sema_.function->symbol->flags.has(Flag::Inline)) {
      Expr* warning = build_.unsupported(sema_.scratch.copy(std::string_view(message)),
                                         sema_.types.voidType(), statement_.range.first);
      static_cast<UnsupportedExpr*>(warning)->isOnlyWarning = true;
      add(warning);
    } else {
      sema_.diagnostics.warning(Warning::Asm, statement_.range, "{}", message);
    }
    add(call("Unknown", {text(instruction)}));
  }

  /// Stores the outputs.
  Expr* finish() {
    for (std::size_t index = 0; index < outputs_.size(); ++index) {
      Expr* output = outputs_[index];
      if (output == nullptr || std::ranges::count(filled_, registers_[index]) == 0) continue;
      Expr* value = castTo(sema_, build_.read(registers_[index]), output->type->unqualified, output->range);
      add(applyAssignment(sema_, output, value, statement_.range.first));
    }
    add(build_.nothing());
    effects_->range = statement_.range;
    return effects_;
  }

 private:
  [[nodiscard]] bool suits(std::string_view mark, std::string_view word) const {
    if (mark == "=" || mark == "+") return registerNamed(word).has_value();
    if (mark == "%") return registerNamed(word) || constantNamed(word);
    return mark == "?" || (mark == "$" ? !word.starts_with('%') : mark == word);
  }

  /// `%1` or `%[name]`. The AVR's scratch register comes after the operands.
  [[nodiscard]] std::optional<std::size_t> registerNamed(std::string_view word) const {
    const std::size_t outputCount = statement_.outputs.size();
    const std::size_t count = outputCount + statement_.inputs.size();
    if (word == "__tmp_reg__") return count;
    for (std::size_t index = 0; index < count; ++index) {
      const syntax::Name name =
          (index < outputCount ? statement_.outputs[index] : statement_.inputs[index - outputCount]).name;
      if (word == fmt::format("%{}", index) || (name && word == fmt::format("%[{}]", name.text())))
        return index;
    }
    return std::nullopt;
  }

  static std::optional<std::uint32_t> constantNamed(std::string_view word) {
    constexpr std::uint32_t statusPort = 0x3f;
    if (word == "__sreg__") return statusPort;
    return word == "__zero_reg__" ? std::optional(0U) : assemblyNumber(word);
  }

  Expr* valueNamed(std::string_view word) {
    const std::optional<std::size_t> index = registerNamed(word);
    return index ? build_.read(registers_[*index]) : build_.integer(constantNamed(word).value_or(0), type_);
  }

  void addOutput(const syntax::AsmOperand& operand) {
    Expr* object = checkExpression(sema_, *operand.value);
    if (!object->isLvalue() && !object->isError())
      object = sema_.fail(operand.value->range, "an output of 'asm' must be an lvalue");
    registers_.push_back(build_.temporary(type_));
    const bool isNumber = object->type->isInteger() || object->type->isPointer();
    if (isNumber && stringValue(sema_, *operand.constraint).starts_with('+')) {
      if (object->hasEffects() && object->bitField() == nullptr)
        object = build_.dereference(build_.saved(build_.addressOf(object), effects_));
      fill(registers_.back(), valueOf(sema_, object));
    }
    outputs_.push_back(isNumber ? object : nullptr);
  }

  /// No known instruction takes a float or a record, so such an operand is only evaluated.
  void fill(Symbol* holder, Expr* value) {
    if (value->isError()) return;
    filled_.push_back(holder);
    const bool isNumber = value->type->isInteger() || value->type->isPointer();
    add(isNumber ? build_.assign(build_.variable(holder), build_.convert(value, type_)) : value);
  }

  Expr* text(std::string_view letters) {
    const Type* type = sema_.types.arrayOf(sema_.types.basic(TypeKind::Char), letters.size() + 1);
    return build_.decay(build_.string(sema_.scratch.copy(letters), type));
  }

  Expr* call(std::string_view action, const std::vector<Expr*>& arguments) {
    std::vector<const Type*> parameters(arguments.size());
    std::ranges::transform(arguments, parameters.begin(), &Expr::type);
    Expr* callee = externalFunction(sema_, fmt::format("__instruction{}", action),
                                    sema_.types.prototype(type_, parameters));
    Expr* result = build_.call(callee, sema_.scratch.copy(std::span(arguments)));
    result->location = statement_.range.first;
    return result;
  }

  void add(Expr* effect) { effects_ = build_.sequence(effects_, effect); }

  Sema& sema_;
  Builder& build_;
  const syntax::AsmStmt& statement_;
  const Type* type_;                ///< Of a register.
  std::vector<Symbol*> registers_;  ///< For the outputs, the inputs, and then scratch.
  std::vector<Expr*> outputs_;      ///< Null for one that no register can fill.
  std::vector<Symbol*> filled_;
  Expr* effects_ = nullptr;
};

}  // namespace

Expr* modelAssembly(Sema& sema, const syntax::AsmStmt& statement) {
  if (sema.model.machine().isNative() || sema.function == nullptr) return nullptr;
  const std::vector<InstructionWords> instructions = instructionsIn(stringValue(sema, *statement.text));
  AssemblyModel model(sema, statement);
  const auto unknown = std::ranges::find_if(
      instructions, [&](const InstructionWords& words) { return model.find(words) == nullptr; });
  const bool isKnown = unknown == instructions.end();
  if (instructions.empty() || (!statement.isExtended && (!isKnown || sema.model.devices().family.empty())))
    return nullptr;

  model.start();
  if (isKnown) {
    for (const InstructionWords& words : instructions) model.perform(*model.find(words), words);
  } else {
    model.trap(*unknown);
  }
  return model.finish();
}

}  // namespace cem
