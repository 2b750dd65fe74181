#include "sema/check/statements/inline_assembly.h"

#include <algorithm>

#include "sema/check/assembly/native_assembly.h"
#include "sema/check/expressions/calls.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/operators.h"
#include "sema/check/statements/jumps.h"
#include "sema/check/statements/modelled_assembly.h"
#include "sema/constants/literals.h"

namespace cem {
namespace {

/// The output that an input such as `"0"(x)` shares its register with, or null.
Expr* tiedOutput(Sema& sema, const syntax::AsmOperand& input, const std::vector<Expr*>& outputs) {
  const std::string_view constraint = stringValue(sema, *input.constraint);
  if (constraint.size() != 1 || constraint[0] < '0' || constraint[0] > '9') return nullptr;
  const auto index = static_cast<std::size_t>(constraint[0] - '0');
  return index < outputs.size() ? outputs[index] : nullptr;
}

}  // namespace

Expr* checkAssembly(Sema& sema, const syntax::AsmStmt& statement) {
  if (sema.model.machine().processor.instructions != nullptr) return checkNativeAssembly(sema, statement);
  if (Expr* modelled = modelAssembly(sema, statement)) return modelled;
  Builder& build = sema.build;
  const bool isEmpty =
      stringValue(sema, *statement.text).find_first_not_of(" \t\n") == std::string_view::npos;
  if (!isEmpty && statement.isExtended)
    return sema.refuse("extended 'asm' with instructions is not supported", sema.types.voidType(),
                       statement.range.first);
  if (!isEmpty) sema.diagnostics.warning(Warning::Asm, statement.range, "the 'asm' statement is skipped");

  std::vector<Expr*> outputs;
  for (const syntax::AsmOperand& output : statement.outputs) {
    outputs.push_back(checkExpression(sema, *output.value));
    if (!outputs.back()->isLvalue() && !outputs.back()->isError())
      outputs.back() = sema.fail(output.value->range, "an output of 'asm' must be an lvalue");
  }
  for (const syntax::Name& label : statement.labels) {
    if (sema.function != nullptr) labelNamed(sema, label);
  }
  Expr* effects = nullptr;
  for (const syntax::AsmOperand& input : statement.inputs) {
    Expr* value = checkValue(sema, *input.value);
    if (Expr* output = tiedOutput(sema, input, outputs)) {
      std::ranges::replace(outputs, output, static_cast<Expr*>(nullptr));
      value = applyAssignment(sema, output, castTo(sema, value, output->type, value->range),
                              statement.range.first);
    }
    effects = build.sequence(effects, value);
  }
  for (Expr* output : outputs) {
    if (output != nullptr && output->hasEffects()) effects = build.sequence(effects, valueOf(sema, output));
  }
  Expr* result = build.sequence(effects, sema.model.machine().backEnd.hasControlProcedures
                                             ? callExternal(sema, "__cem_barrier", sema.types.voidType(), {})
                                             : build.nothing());
  result->range = statement.range;
  return result;
}

}  // namespace cem
