#include "em/verify/verifier.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <unordered_set>

#include "em/format/writer.h"
#include "em/instructions.h"
#include "em/link/linkage.h"
#include "em/messages/check.h"
#include "em/procedure.h"
#include "em/verify/operand_rules.h"
#include "em/verify/stack_analysis.h"

namespace cem::em {
namespace {

/// Names the line and its procedure, since EM that was never in a file has no line numbers.
std::string describeFault(const Module& module, std::size_t index, std::string_view reason) {
  std::string message = fmt::format("{}: invalid EM: {}", module.name, reason);
  if (index == module.lines.size()) return message;
  message += fmt::format(", at '{}'", describe(module, module.lines[index]));
  while (index-- > 0) {
    if (module.lines[index].opcode == Opcode::End) break;
    if (module.lines[index].opcode == Opcode::Pro)
      return message + " in '" + describe(module, module.lines[index]) + "'";
  }
  return message;
}

/// The rules on what stands between a `pro` and its `end`.
class ProcedureChecks {
 public:
  explicit ProcedureChecks(const Module& module) : module_(module) {}

  void check(std::size_t index) {
    const Line& line = module_.lines[index];
    if (line.opcode == Opcode::Pro) {
      open_.emplace_back().firstLine = index;
    } else if (line.opcode == Opcode::End) {
      close(index);
    } else if (line.isInstructionLabel()) {
      if (!innermost(index, "an instruction label").labels.insert(line.value).second) {
        throw InvalidModule(module_, index, fmt::format("label {} is defined twice", line.value));
      }
    } else if (isInstruction(line.opcode)) {
      OpenProcedure& procedure = innermost(index, "an instruction");
      if (line.kind == OperandKind::Label) procedure.uses.emplace_back(line.value, index);
      if (infoOf(line.opcode).operand == OperandClass::Local && line.value < procedure.lowestLocal.first) {
        procedure.lowestLocal = {line.value, index};
      }
    } else if (isStorage(line.opcode)) {
      for (const Operand& value : module_.arguments(line)) {
        if (value.kind == OperandKind::Label)
          innermost(index, "an instruction label").uses.emplace_back(value.value, index);
      }
    }
  }

  void finish() const {
    if (open_.empty()) return;
    const SymbolId symbol = module_.arguments(module_.lines[open_.back().firstLine])[0].index;
    throw InvalidModule(module_, module_.lines.size(),
                        fmt::format("procedure '{}' has no 'end'", module_.spelling(symbol)));
  }

 private:
  /// A number, and the line that uses it.
  using Use = std::pair<std::int64_t, std::size_t>;

  struct OpenProcedure {
    std::size_t firstLine = 0;
    std::unordered_set<std::int64_t> labels;
    std::vector<Use> uses;
    Use lowestLocal;
  };

  OpenProcedure& innermost(std::size_t index, std::string_view what) {
    if (open_.empty())
      throw InvalidModule(module_, index, fmt::format("{} must be inside a procedure", what));
    return open_.back();
  }

  void close(std::size_t index) {
    const OpenProcedure& procedure = innermost(index, "'end'");
    for (const auto& [label, user] : procedure.uses) {
      if (!procedure.labels.contains(label)) {
        throw InvalidModule(module_, user, fmt::format("label {} is not defined in this procedure", label));
      }
    }
    checkLocalBytes(procedure, index);
    open_.pop_back();
  }

  void checkLocalBytes(const OpenProcedure& procedure, std::size_t endIndex) const {
    const std::span<const Operand> atStart = module_.arguments(module_.lines[procedure.firstLine]).subspan(1);
    const std::span<const Operand> atEnd = module_.arguments(module_.lines[endIndex]);
    if (atStart.empty() && atEnd.empty())
      throw InvalidModule(module_, endIndex, "'pro' or 'end' must give the size of the locals");
    const std::int64_t size = (atEnd.empty() ? atStart : atEnd)[0].value;
    if (!atStart.empty() && atStart[0].value != size) {
      throw InvalidModule(
          module_, endIndex,
          fmt::format("'end' gives {} bytes of locals, but 'pro' gave {}", size, atStart[0].value));
    }
    if (size < 0 || size > greatestSize)
      throw InvalidModule(module_, endIndex, fmt::format("a procedure cannot have {} bytes of locals", size));
    // Hand-written EM may address its operand stack as locals.
    if (procedure.lowestLocal.first < -size && !modelDescriptionOf(module_).empty()) {
      throw InvalidModule(module_, procedure.lowestLocal.second,
                          fmt::format("the offset is outside the procedure's {} bytes of locals", size));
    }
  }

  const Module& module_;
  std::vector<OpenProcedure> open_;
};

/// The place in the module of `procedure.code[index]`.
std::size_t moduleLineOf(const Module& module, const Procedure& procedure, std::size_t index) {
  std::size_t place = procedure.firstLine;
  for (int nesting = 0;;) {
    const Line& line = module.lines[++place];
    if (line.opcode == Opcode::Pro) ++nesting;
    if (line.opcode == Opcode::End) --nesting;
    if (nesting == 0 && line.isCode() && index-- == 0) return place;
  }
}

/// ACK's compilers describe the parameters of each procedure, which hand-written EM seldom does.
bool isFromAck(const Module& module) {
  return modelDescriptionOf(module).empty() && std::ranges::any_of(module.lines, [&](const Line& line) {
           return module.isMessage(line, Message::ParameterBytes);
         });
}

void checkStackDepths(const Module& module, const Procedure& procedure) {
  // Hand-written trap handling leaves the stack as it falls, and relies on `ret` and `rtt` to clear it.
  const auto handlesTraps = [](const Line& line) {
    return line.opcode == Opcode::Sig || line.opcode == Opcode::Rtt;
  };
  if (std::ranges::any_of(procedure.code, handlesTraps)) return;
  const std::optional<StackDepths::Fault> fault = analyseStack(module, procedure).fault;
  if (!fault) return;
  // EM allows it, and ACK's Basic does it in every program. Only cem promises not to.
  if (fault->kind == StackDepths::Fault::Kind::Mismatch && modelDescriptionOf(module).empty()) return;
  // A user cannot mend what a compiler wrote, and the faulty line may never run.
  if (isFromAck(module)) return;
  const Line& line = procedure.code[fault->index];
  throw InvalidModule(module, moduleLineOf(module, procedure, fault->index),
                      fault->kind == StackDepths::Fault::Kind::Underflow
                          ? fmt::format("'{}' pops {} bytes, but the stack holds {}", mnemonicOf(line.opcode),
                                        fault->other, fault->depth)
                          : fmt::format("the stack holds {} bytes on one path to label {}, and {} on another",
                                        fault->depth, line.value, fault->other));
}

void checkDataFollows(const Module& module, std::size_t label) {
  const auto next = std::find_if(
      module.lines.begin() + static_cast<std::ptrdiff_t>(label) + 1, module.lines.end(),
      [](const Line& line) { return line.opcode != Opcode::Mes && !isDeclaration(line.opcode); });
  if (next != module.lines.end() && (isStorage(next->opcode) || next->isDataLabel())) return;
  throw InvalidModule(module, next == module.lines.end() ? module.lines.size() : label,
                      "a data label must be followed by 'con', 'rom', 'bss' or 'hol'");
}

void checkSizesMessage(const Module& module, std::size_t index) {
  constexpr std::uint32_t widest = 8;
  const std::span<const Operand> sizes = module.arguments(module.lines[index]).subspan(1);
  const auto isMachineSize = [](const Operand& size) {
    return size.kind == OperandKind::Integer && size.value > 0 && size.value <= widest &&
           std::has_single_bit(static_cast<std::uint32_t>(size.value));
  };
  if (sizes.size() != 2 || !std::ranges::all_of(sizes, isMachineSize)) {
    throw InvalidModule(module, index, "'mes 2' takes a word size and a pointer size, each 1, 2, 4 or 8");
  }
  if (sizes[0].value != module.wordSize || sizes[1].value != module.pointerSize) {
    throw InvalidModule(module, index, "this 'mes 2' contradicts the first");
  }
}

bool mentions(const Module& module, const Line& line, SymbolId symbol) {
  const auto isThatSymbol = [&](const Operand& operand) {
    return operand.isSymbol() && operand.index == symbol;
  };
  return isStorage(line.opcode) ? std::ranges::any_of(module.arguments(line), isThatSymbol)
                                : isThatSymbol(line.operand());
}

}  // namespace

InvalidModule::InvalidModule(const Module& module, std::size_t line, std::string reason)
    : Error(describeFault(module, line, reason)), line(line), reason(std::move(reason)) {}

void Verifier::check(const Module& module) {
  isDefined_.resize(module.symbolCount());
  ProcedureChecks procedures(module);
  for (std::size_t index = 0; index < module.lines.size(); ++index) {
    checkLine(module, index);
    procedures.check(index);
  }
  procedures.finish();
  if (!keepsStackDiscipline_) return;
  for (const Procedure& procedure : proceduresOf(module)) checkStackDepths(module, procedure);
}

void Verifier::checkLine(const Module& module, std::size_t index) {
  const Line& line = module.lines[index];
  const auto reject = [&](const std::optional<std::string>& fault) {
    if (fault) throw InvalidModule(module, index, *fault);
  };
  if (isPseudo(line.opcode)) reject(faultInArgumentKinds(module, line));
  if (line.opcode == Opcode::Mes) return checkMessage(module, index);
  if (!hasSizes_ && (isInstruction(line.opcode) || isStorage(line.opcode))) {
    reject("'mes 2' must give the word and pointer sizes before any code or data");
  }
  reject(faultInOperands(module, line));
  if (line.opcode == Opcode::Pro) checkDefinition(module, index, module.arguments(line)[0].index);
  if (line.isDataLabel()) {
    checkDefinition(module, index, line.index);
    checkDataFollows(module, index);
  }
}

void Verifier::checkMessage(const Module& module, std::size_t index) {
  const Line& line = module.lines[index];
  if (module.isMessage(line, Message::Error))
    throw InvalidModule(module, index, "'mes 0' says that the compiler which wrote this found errors");
  if (module.isMessage(line, Message::NoOptimisation)) keepsStackDiscipline_ = false;
  if (module.isMessage(line, Message::Sizes)) {
    checkSizesMessage(module, index);
    hasSizes_ = true;
  }
  try {
    mes::check(module, line);
  } catch (const Error& fault) {
    throw InvalidModule(module, index, fault.what());
  }
}

void Verifier::checkDefinition(const Module& module, std::size_t index, SymbolId symbol) {
  if (isDefined_[symbol])
    throw InvalidModule(module, index, fmt::format("'{}' is defined twice", module.spelling(symbol)));
  isDefined_[symbol] = true;
}

void verify(const Module& module) {
  Verifier().check(module);
  if (module.wordSize == 0)
    throw InvalidModule(module, module.lines.size(),
                        "the module has no 'mes 2' with the word and pointer sizes");
  const std::vector<Linkage> linkages = linkageOf(module);
  for (SymbolId symbol = 0; symbol < linkages.size(); ++symbol) {
    const Linkage& linkage = linkages[symbol];
    if (!linkage.isReferenced || linkage.isDefined || linkage.isExternal) continue;
    const auto user =
        std::ranges::find_if(module.lines, [&](const Line& line) { return mentions(module, line, symbol); });
    throw InvalidModule(
        module, static_cast<std::size_t>(user - module.lines.begin()),
        fmt::format("'{}' is internal, but the module does not define it", module.spelling(symbol)));
  }
}

}  // namespace cem::em
