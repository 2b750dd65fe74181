#include "sema/check/statements/switches.h"

#include <algorithm>

#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/jumps.h"
#include "sema/check/statements/statements.h"
#include "sema/constants/folding.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

Label* newCaseLabel(Sema& sema, SourceLoc location, std::string_view keyword) {
  Label* label = newLabel(sema);
  label->location = location;
  if (const SwitchState* state = sema.function->innermostSwitch) {
    checkJump(sema, state->guard, label->guard, location);
  } else {
    sema.diagnostics.error(location, "'{}' is not inside a switch statement", keyword);
  }
  return label;
}

std::optional<Wide> caseValue(Sema& sema, const syntax::Expr& expression, const Type* type) {
  const Expr* value = checkIntegerConstant(sema, expression, "the case value");
  if (value == nullptr || !type->isInteger()) return std::nullopt;
  const Wide wrapped = wrapTo(value->integer(), type);
  if (wrapTo(wrapped, value->type) != value->integer()) {
    sema.diagnostics.warning(Warning::Overflow, expression.range,
                             "case value {} becomes {} in a switch on {}", decimalText(value->integer()),
                             decimalText(wrapped), quoted(type));
  }
  return wrapped;
}

void sortCases(Sema& sema, std::vector<Case>& cases) {
  std::ranges::sort(cases, {}, [](const Case& item) {
    return std::pair<Wide, std::uint32_t>(item.first, item.label->number);
  });
  for (std::size_t index = 1; index < cases.size(); ++index) {
    if (Wide{cases[index].first} > Wide{cases[index - 1].last}) continue;
    const auto [earlier, later] =
        std::minmax({cases[index - 1].label, cases[index].label},
                    [](const Label* left, const Label* right) { return left->number < right->number; });
    sema.diagnostics.error(later->location, "duplicate case value {}", decimalText(cases[index].first));
    sema.diagnostics.note(earlier->location, "previous case is here");
  }
}

/// The first constant of an enum that no case covers, or null.
const Symbol* missingEnumerator(const Tag& tag, const std::vector<Case>& cases) {
  for (const Symbol* enumerator : tag.enumerators) {
    const Wide value = enumerator->constant->integer();
    const auto item = std::ranges::lower_bound(cases, value, std::less<Wide>(),
                                               [](const Case& other) { return Wide{other.last}; });
    if (item == cases.end() || Wide{item->first} > value) return enumerator;
  }
  return nullptr;
}

/// Whether every value that the switch should meet has a case.
bool isExhaustive(Sema& sema, const Expr* value, const SwitchState& state) {
  if (state.defaultLabel != nullptr) return true;
  if (!value->type->isEnum()) return false;
  const Symbol* missing = missingEnumerator(*value->type->tag, state.cases);
  if (missing != nullptr)
    sema.diagnostics.warning(Warning::Switch, value->range,
                             "enumeration value '{}' is not handled in the switch", missing->text());
  return missing == nullptr;
}

Expr* checkSwitchValue(Sema& sema, const syntax::Expr& expression) {
  Expr* value = checkValue(sema, expression);
  if (!value->type->isInteger() && !value->isError())
    return sema.fail(value->range, "a switch needs an integer, not {}", quoted(value->type));
  const bool isTruth = value->type->isBool() || value->is(ExprKind::Compare) ||
                       value->is(ExprKind::Logical) || value->is(ExprKind::Not);
  if (isTruth && sema.dialect.isoC && !sema.diagnostics.sources().isFromMacro(value->range.first))
    sema.diagnostics.warning(Warning::SwitchBool, value->range,
                             "the value of this switch is only true or false");
  if (sema.dialect.restricted && value->type->kind >= TypeKind::Long) {
    sema.diagnostics.warning(Warning::Restricted, value->range, "a switch on {} is not in 1978 C",
                             quoted(value->type));
  }
  return value;
}

}  // namespace

Stmt* checkSwitch(Sema& sema, const syntax::SwitchStmt& statement) {
  FunctionState& function = *sema.function;
  Expr* written = checkSwitchValue(sema, *statement.value);
  const Expr* value = sema.build.widened(promoted(sema, written));
  SwitchState state{.type = written->type->isBitPrecise() ? written->type : value->type,
                    .guard = function.guard,
                    .cases = {}};
  Label* breakLabel = newLabel(sema);

  Label* outerBreak = std::exchange(function.breakLabel, breakLabel);
  SwitchState* outerSwitch = std::exchange(function.innermostSwitch, &state);
  function.isReachable = false;
  const Stmt* body = checkStatement(sema, *statement.body);
  function.innermostSwitch = outerSwitch;
  function.breakLabel = outerBreak;
  function.entryCount -=
      static_cast<std::uint32_t>(state.cases.size()) + (state.defaultLabel != nullptr ? 1 : 0);

  sortCases(sema, state.cases);
  function.isReachable = !isExhaustive(sema, written, state) || function.isReachable || breakLabel->isUsed;
  return sema.build.statement<SwitchStmt>(
      StmtKind::Switch, statement.range.first, value, body, sema.scratch.copy(std::span(state.cases)),
      state.defaultLabel != nullptr ? state.defaultLabel : breakLabel, breakLabel);
}

const Label* addCase(Sema& sema, const syntax::CaseStmt& statement) {
  const Label* label = newCaseLabel(sema, statement.value->range.first, "case");
  SwitchState* state = sema.function->innermostSwitch;
  if (state == nullptr) return label;
  const std::optional<Wide> first = caseValue(sema, *statement.value, state->type);
  const std::optional<Wide> last =
      statement.lastValue != nullptr ? caseValue(sema, *statement.lastValue, state->type) : first;
  if (!first || !last) return label;
  if (*first <= *last) {
    state->cases.push_back({*first, *last, label});
  } else {
    sema.diagnostics.warning(Warning::Switch, statement.value->range, "the case range is empty");
  }
  return label;
}

const Label* addDefault(Sema& sema, const syntax::DefaultStmt& statement) {
  const Label* label = newCaseLabel(sema, statement.range.first, "default");
  SwitchState* state = sema.function->innermostSwitch;
  if (state == nullptr) return label;
  if (state->defaultLabel != nullptr) {
    sema.diagnostics.error(label->location, "a switch can have only one 'default'");
    sema.diagnostics.note(state->defaultLabel->location, "previous 'default' is here");
  }
  return state->defaultLabel = label;
}

}  // namespace cem
