// An `asm` statement becomes a call of `__cem_asm`, which docs/em-messages.md describes. All that is C's is
// settled here: one alternative of the constraints is chosen, and each operand gets a register, memory or an
// immediate. An output in a register goes through a temporary, so any lvalue can take it by an ordinary
// assignment. The call of an `asm goto` gives the number of the label that was taken, and ordinary jumps
// follow it.

#include "sema/check/assembly/native_assembly.h"

#include <algorithm>
#include <array>
#include <bit>

#include "sema/builtins/reserved_calls.h"
#include "sema/check/assembly/assembly_text.h"
#include "sema/check/assembly/constraints.h"

#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/operators.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/jumps.h"
#include "sema/constants/folding.h"
#include "sema/constants/literals.h"
#include "utils/support/source_manager.h"
#include "utils/support/split.h"

namespace cem {
namespace {

struct AssemblyOperand {
  Expr* expression = nullptr;  ///< Not yet loaded.
  AssemblyConstraint constraint{};
  ConstraintAlternative chosen{};
  bool isInMemory = false;
  const Type* carrier = nullptr;  ///< The type that an output has in its register.
};

bool fitsRegister(const Type* type) {
  if (type->isVector() || type->isSimple()) return true;
  return std::has_single_bit(type->size) && type->size <= quadMeasure.size;
}

bool isIntegerOrPointer(const Type* type) { return type->isInteger() || type->isPointer(); }

/// The letters of the immediates that the value may suit. Whether it is a constant can show only after
/// inlining, so the back end has the last word.
std::string immediateLetters(const ConstraintAlternative& alternative, const Expr* value) {
  std::string letters;
  for (const ConstraintLetters& row : alternative.immediates) {
    const bool isOutside = value->is(ExprKind::Integer) && row.greatest != INT64_MAX &&
                           (value->integer() < row.least || value->integer() > row.greatest);
    if (!isOutside) letters += row.forBackEnd;
  }
  return letters;
}

Expr* placeArgument(Sema& sema, SourceLoc location) {
  const Position position = sema.diagnostics.sources().position(location);
  return textArgument(sema, fmt::format("{}:{}:{}", position.file, position.line, position.column));
}

class NativeAssembly {
 public:
  NativeAssembly(Sema& sema, const syntax::AsmStmt& statement)
      : sema_(sema),
        build_(sema.build),
        statement_(statement),
        instructions_(*sema.model.machine().processor.instructions) {}

  Expr* check() {
    for (const syntax::AsmOperand& output : statement_.outputs) addOperand(output, outputs_);
    for (const syntax::AsmOperand& input : statement_.inputs) addOperand(input, inputs_);
    for (const syntax::Name& label : statement_.labels) labelNamed(sema_, label);
    if (hasFailed_) return build_.error();
    chooseAlternative();
    for (AssemblyOperand& output : outputs_) placeOutput(output);
    for (const AssemblyOperand& input : inputs_) widenTiedOutput(input);

    for (std::size_t index = 0; index < outputs_.size(); ++index) passOutput(index);
    for (const AssemblyOperand& input : inputs_) passInput(input);
    for (const auto& [letters, value] : rereadOutputs_) pass(letters, value);
    const std::optional<std::string> text = checkAssemblyText(sema_, statement_, types_, constraints_.size());
    constraints_.insert(constraints_.end(), statement_.labels.size(), "!i");
    addClobbers();
    return text && !hasFailed_ ? finish(*text) : build_.error();
  }

 private:
  template <class... Arguments>
  void fail(const Site& site, fmt::format_string<const Arguments&...> format, const Arguments&... arguments) {
    sema_.diagnostics.error(site, format, arguments...);
    hasFailed_ = true;
  }

  void addOperand(const syntax::AsmOperand& written, std::vector<AssemblyOperand>& list) {
    const bool isOutput = &list == &outputs_;
    const auto constraint = readConstraint(sema_, statement_, written, isOutput);
    Expr* expression = checkExpression(sema_, *written.value);
    if (!constraint || expression->isError()) {
      hasFailed_ = true;
    } else if (isOutput && !expression->isLvalue()) {
      fail(expression->range, "an output of 'asm' must be an lvalue");
    } else if (expression->type->isVoid() && !expression->isLvalue()) {
      fail(expression->range, "an operand of 'asm' cannot have type 'void'");
    } else {
      list.push_back({expression, *constraint});
      types_.push_back(expression->type);
    }
  }

  [[nodiscard]] bool suits(const ConstraintAlternative& alternative, const Expr* expression) const {
    if (alternative.tiedOutput || !alternative.registers.empty()) return true;
    if (!alternative.memory.empty()) return expression->bitField() == nullptr;
    const bool isConstant = expression->isConstant() || constantAddress(expression).has_value();
    return isConstant && !immediateLetters(alternative, expression).empty();
  }

  /// Any alternative that all operands suit is a correct one, so the first is taken.
  void chooseAlternative() {
    std::vector<AssemblyOperand*> operands;
    operands.reserve(outputs_.size() + inputs_.size());
    for (AssemblyOperand& output : outputs_) operands.push_back(&output);
    for (AssemblyOperand& input : inputs_) operands.push_back(&input);
    const auto take = [&](std::size_t index) {
      for (AssemblyOperand* operand : operands) {
        const std::vector<ConstraintAlternative>& all = operand->constraint.alternatives;
        operand->chosen = all[std::min(index, all.size() - 1)];
      }
      return std::ranges::all_of(operands, [&](const AssemblyOperand* operand) {
        return suits(operand->chosen, operand->expression);
      });
    };
    std::size_t count = 0;
    for (const AssemblyOperand* operand : operands)
      count = std::max(count, operand->constraint.alternatives.size());
    for (std::size_t index = 0; index < count; ++index) {
      if (take(index)) return;
    }
    take(0);
  }

  /// Given the choice, LLVM always takes memory. So it has none while there are registers to spare.
  [[nodiscard]] bool goesToMemory(const AssemblyOperand& operand) const {
    if (operand.chosen.memory.empty() || operand.chosen.tiedOutput) return false;
    const Expr* expression = operand.expression;
    if (operand.chosen.registers.empty())
      return !expression->isConstant() || immediateLetters(operand.chosen, expression).empty();
    const bool isCrowded =
        outputs_.size() + inputs_.size() + statement_.clobbers.size() > instructions_.spareRegisters;
    const bool isObject =
        expression->isLvalue() && expression->bitField() == nullptr && !expression->type->isArray();
    const bool wantsGeneralRegister = operand.chosen.registers == "r" || operand.chosen.registers == "X";
    return isObject && (isCrowded || !fitsRegister(expression->type) ||
                        (wantsGeneralRegister && !isIntegerOrPointer(expression->type)));
  }

  void placeOutput(AssemblyOperand& output) {
    const auto index = static_cast<std::size_t>(&output - outputs_.data());
    const bool isTied = std::ranges::any_of(
        inputs_, [&](const AssemblyOperand& input) { return input.chosen.tiedOutput == index; });
    output.isInMemory = output.chosen.registers.empty() || (!isTied && goesToMemory(output));
    output.carrier = output.expression->type->unqualified;
    if (isTied && output.isInMemory)
      fail(output.expression->range, "an input can share only an output that is in a register");
    if (isTied && output.constraint.isAlsoRead)
      fail(output.expression->range, "an input cannot share an output that has '+'");
  }

  /// Two operands in one register must have one type, which is the wider.
  void widenTiedOutput(const AssemblyOperand& input) {
    if (!input.chosen.tiedOutput) return;
    const Type*& carrier = outputs_[*input.chosen.tiedOutput].carrier;
    const Type* type = input.expression->type->unqualified;
    if (type->isInteger() && carrier->isInteger() && type->size > carrier->size &&
        !input.expression->isConstant())
      carrier = type;
  }

  /// The register that a `register` variable names, or else the constraint's.
  std::string registerLetters(const AssemblyOperand& operand) {
    const Symbol* symbol =
        operand.expression->is(ExprKind::Variable) ? operand.expression->symbol() : nullptr;
    if (symbol == nullptr || !namesRegister(*symbol) || operand.chosen.registers.empty())
      return operand.chosen.registers;
    const std::optional<std::string> name = checkRegisterName(sema_, symbol->linkName(), symbol->location);
    hasFailed_ |= !name;
    return fmt::format("{{{}}}", name.value_or(""));
  }

  void pass(std::string letters, Expr* argument) {
    hasFailed_ |= argument->isError();
    constraints_.push_back(std::move(letters));
    arguments_.push_back(argument);
  }

  /// Operands are evaluated in order, ahead of the call.
  Expr* inOrder(Expr* value) { return value->hasEffects() ? build_.saved(value, before_) : value; }

  Expr* addressFor(Expr* expression) {
    if (expression->bitField() != nullptr) {
      fail(expression->range, "a bit-field cannot be an operand in memory");
      return build_.error();
    }
    if (expression->isLvalue()) return build_.addressOf(expression);
    Expr* value = valueOf(sema_, expression);
    Symbol* copy = build_.temporary(value->type);
    before_ = build_.sequence(before_, build_.assign(build_.variable(copy), value));
    return build_.addressOf(build_.variable(copy));
  }

  /// The same object, but without effects.
  Expr* stableObject(Expr* object) {
    if (!object->hasEffects()) return object;
    if (const Member* field = object->bitField())
      return build_.member(stableObject(object->operand()), *field);
    return build_.dereference(build_.saved(build_.addressOf(object), before_));
  }

  bool requireRegisterType(const Expr* operand) {
    if (fitsRegister(operand->type)) return true;
    fail(operand->range, "a value of type {} does not fit a register", quoted(operand->type));
    return false;
  }

  void passOutput(std::size_t index) {
    const AssemblyOperand& output = outputs_[index];
    Expr* object = output.expression;
    if (output.isInMemory) {
      Expr* address = inOrder(addressFor(object));
      if (output.constraint.isAlsoRead) rereadOutputs_.emplace_back("*" + output.chosen.memory, address);
      return pass("=*" + output.chosen.memory, address);
    }
    hasFailed_ |= !requireModifiable(sema_, object, object->range.first) || !requireRegisterType(object);
    if (hasFailed_) return pass("", build_.error());
    // An earlier output may change what this one's address is made of.
    if (outputs_.size() > 1 && object->bitField() == nullptr &&
        !object->wholeObject()->is(ExprKind::Variable)) {
      const std::uint8_t alignment = object->traits & Expr::unaligned;
      object = build_.dereference(build_.saved(build_.addressOf(object), before_));
      object->traits |= alignment;
    }
    object = stableObject(object);
    Symbol* holder = build_.temporary(output.carrier);
    const std::string letters = registerLetters(output);
    pass((output.chosen.isEarlyClobber ? "=&" : "=") + (letters == "X" ? "r" : letters),
         build_.addressOf(build_.variable(holder)));
    arguments_.push_back(build_.read(holder));
    if (output.constraint.isAlsoRead)
      rereadOutputs_.emplace_back(std::to_string(index), inOrder(valueOf(sema_, object)));
    Expr* value = build_.convert(build_.read(holder), object->type->unqualified);
    after_ = build_.sequence(after_, applyAssignment(sema_, object, value, statement_.range.first));
  }

  void passInput(const AssemblyOperand& input) {
    if (goesToMemory(input)) return pass("*" + input.chosen.memory, inOrder(addressFor(input.expression)));
    Expr* value = inOrder(valueOf(sema_, input.expression));
    if (value->isError() || !requireRegisterType(value)) return pass("", build_.error());
    if (input.chosen.tiedOutput) {
      const Type* carrier = outputs_[*input.chosen.tiedOutput].carrier;
      const bool isAlike = (isIntegerOrPointer(carrier) && isIntegerOrPointer(value->type)) ||
                           (carrier->isFloating() && value->type->isFloating());
      if (!isAlike && carrier->size != value->type->size)
        fail(value->range, "{} cannot share a register with {}", quoted(value->type), quoted(carrier));
      return pass(std::to_string(*input.chosen.tiedOutput), isAlike ? build_.convert(value, carrier) : value);
    }
    const std::string registers = registerLetters(input);
    const bool isPinned = registers != input.chosen.registers || registers == "X";
    std::string letters = (isPinned ? "" : immediateLetters(input.chosen, value)) + registers;
    // A header's inline function may hold a statement for another chip, which is never reached.
    if (letters.empty() && sema_.function != nullptr && sema_.function->symbol->flags.has(Flag::Inline) &&
        !input.chosen.immediates.empty())
      letters = input.chosen.immediates.front().forBackEnd;
    if (letters.empty())
      fail(value->range, "{} is out of range for the operand's constraint", decimalText(value->integer()));
    pass(letters, value);
  }

  void addClobbers() {
    const auto clobber = [&](std::string_view name) { constraints_.push_back(fmt::format("~{{{}}}", name)); };
    // Nobody can tell what a basic statement touches.
    if (!statement_.isExtended) clobber("memory");
    for (const syntax::StringExpr* written : statement_.clobbers) {
      const std::string_view name = stringValue(sema_, *written);
      if (name == "memory" || name == "cc") {
        clobber(name);
      } else if (const auto known = checkRegisterName(sema_, name, written->range)) {
        clobber(*known);
      } else {
        hasFailed_ = true;
      }
    }
    for (const std::string& name : splitAt(',', instructions_.alwaysClobbered)) clobber(name);
  }

  Expr* jumpsBy(Expr* taken) {
    Expr* jumps = nullptr;
    for (std::size_t index = 0; index < statement_.labels.size(); ++index) {
      const syntax::Name name = statement_.labels[index];
      auto* jump = build_.statement<GotoStmt>(StmtKind::Goto, name.location, labelNamed(sema_, name),
                                              sema_.function->guard);
      sema_.function->gotos.push_back(jump);
      Expr* isTaken = build_.compare(BinaryOp::Equal, taken, build_.integer(index + 1, taken->type));
      jumps = build_.sequence(jumps, build_.statements(build_.statement<IfStmt>(StmtKind::If, name.location,
                                                                                isTaken, jump, nullptr)));
    }
    return jumps;
  }

  Expr* finish(std::string_view text) {
    std::string constraints;
    for (const std::string& letters : constraints_)
      constraints.append(constraints.empty() ? "" : ",").append(letters);
    const bool jumps = !statement_.labels.empty();
    arguments_.insert(arguments_.begin(), {placeArgument(sema_, statement_.range.first),
                                           textArgument(sema_, text), textArgument(sema_, constraints),
                                           build_.truth(statement_.isVolatile || outputs_.empty() || jumps)});
    Expr* call =
        callReserved(sema_, "asm", jumps ? sema_.types.intType() : sema_.types.voidType(), arguments_);
    call->location = statement_.range.first;

    Expr* whole = before_;
    Expr* taken = jumps ? build_.saved(call, whole) : nullptr;
    if (!jumps) whole = build_.sequence(whole, call);
    if (after_ != nullptr) whole = build_.sequence(whole, after_);
    whole = build_.sequence(whole, jumps ? jumpsBy(taken) : build_.nothing());
    whole->range = statement_.range;
    return whole;
  }

  Sema& sema_;
  Builder& build_;
  const syntax::AsmStmt& statement_;
  const InstructionSet& instructions_;
  std::vector<AssemblyOperand> outputs_;
  std::vector<AssemblyOperand> inputs_;
  std::vector<const Type*> types_;  ///< Of the outputs and then the inputs.
  /// An output with `+` is also an input, which follows those that are written.
  std::vector<std::pair<std::string, Expr*>> rereadOutputs_;
  std::vector<std::string> constraints_;
  std::vector<Expr*> arguments_;
  Expr* before_ = nullptr;
  Expr* after_ = nullptr;
  bool hasFailed_ = false;
};

}  // namespace

void startRegisterVariable(Sema& sema, Symbol& variable) {
  if (sema.model.machine().processor.instructions == nullptr || !isIntegerOrPointer(variable.type)) return;
  const std::optional<std::string> name = checkRegisterName(sema, variable.linkName(), variable.location);
  if (!name) return;
  Builder& build = sema.build;
  Symbol* holder = build.temporary(variable.type);
  const std::array arguments{placeArgument(sema, variable.location),
                             textArgument(sema, ""),
                             textArgument(sema, fmt::format("={{{}}}", *name)),
                             build.truth(false),
                             build.addressOf(build.variable(holder)),
                             build.read(holder)};
  Expr* start = build.sequence(callReserved(sema, "asm", sema.types.voidType(), arguments),
                               build.assign(build.variable(&variable), build.read(holder)));
  sema.statementStack.push_back(build.statement<ExprStmt>(StmtKind::Evaluate, variable.location, start));
}

std::string_view checkFileAssembly(Sema& sema, const syntax::AsmStmt& statement) {
  if (statement.isExtended)
    sema.diagnostics.error(statement.range, "an 'asm' outside a function cannot have operands");
  return stringValue(sema, *statement.text);
}

Expr* checkNativeAssembly(Sema& sema, const syntax::AsmStmt& statement) {
  return NativeAssembly(sema, statement).check();
}

}  // namespace cem
