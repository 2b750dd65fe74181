// A variable array, a `cleanup` attribute and a statement expression each open a guard, which lasts to the
// end of its block. The guards of a function form a tree, and each label and jump remembers the one that it
// stands in. A jump leaves the guards from its own up to the one that both ends share, and enters those from
// there down to the label's. Lowering undoes what it leaves; to enter is an error.

#include "sema/check/statements/jumps.h"

#include "sema/check/statements/function_state.h"

namespace cem {
namespace {

Label* newNamedLabel(Sema& sema, syntax::Name name) {
  Label* label = newLabel(sema);
  label->name = name.identifier;
  label->location = name.location;
  label->shadowed = std::exchange(name.identifier->label, label);
  sema.function->namedLabels.push_back(label);
  return label;
}

}  // namespace

Label* newLabel(Sema& sema) {
  return sema.scratch.make<Label>(
      Label{.number = ++sema.function->labelCount, .guard = sema.function->guard});
}

Label* labelNamed(Sema& sema, syntax::Name name) {
  Label* label = name.identifier->label != nullptr ? name.identifier->label : newNamedLabel(sema, name);
  label->isUsed = true;
  return label;
}

Label* defineLabel(Sema& sema, syntax::Name name) {
  Label* label = name.identifier->label != nullptr ? name.identifier->label : newNamedLabel(sema, name);
  if (label->isDefined) {
    sema.diagnostics.error(name.location, "redefinition of label '{}'", name.text());
    sema.diagnostics.note(label->location, "previous definition is here");
  }
  label->isDefined = true;
  label->location = name.location;
  label->guard = sema.function->guard;
  return label;
}

std::uint32_t labelAddress(Sema& sema, syntax::Name name) {
  Label* label = labelNamed(sema, name);
  if (label->address == 0) {
    sema.function->addressedLabels.push_back(label);
    label->address = static_cast<std::uint32_t>(sema.function->addressedLabels.size());
  }
  return label->address;
}

void declareLocalLabel(Sema& sema, syntax::Name name) {
  sema.function->localLabels.push_back(newNamedLabel(sema, name));
}

void dropLocalLabels(Sema& sema, std::size_t kept) {
  for (std::vector<Label*>& labels = sema.function->localLabels; labels.size() > kept; labels.pop_back()) {
    labels.back()->name->label = labels.back()->shadowed;
  }
}

void enterGuard(Sema& sema, Guard::Kind kind, SourceLoc location, const Expr* onExit) {
  const Guard* outer = sema.function->guard;
  sema.function->guard =
      sema.scratch.make<Guard>(kind, location, outer != nullptr ? outer->depth + 1 : 0, outer, onExit);
}

void checkJump(Sema& sema, const Guard* from, const Guard* to, SourceLoc location) {
  const Guard* common = commonGuard(from, to);
  for (const Guard* entered = to; entered != common; entered = entered->outer) {
    if (entered->kind == Guard::Kind::Cleanup) continue;
    const bool isArray = entered->kind == Guard::Kind::VariableArray;
    sema.diagnostics.error(location, "cannot jump into {}",
                           isArray ? "the scope of a variable length array" : "a statement expression");
    sema.diagnostics.note(
        entered->location, "{}",
        isArray ? "the jump passes this declaration" : "the statement expression starts here");
    return;
  }
}

void finishLabels(Sema& sema) {
  for (const GotoStmt* jump : sema.function->gotos) {
    if (jump->label->isDefined) checkJump(sema, jump->guard, jump->label->guard, jump->location);
  }
  for (const Label* label : sema.function->namedLabels) {
    label->name->label = nullptr;
    if (!label->isDefined && label->isUsed)
      sema.diagnostics.error(label->location, "use of undeclared label '{}'", label->name->name());
    if (!label->isUsed)
      sema.diagnostics.warning(Warning::UnusedLabel, label->location, "unused label '{}'",
                               label->name->name());
  }
}

}  // namespace cem
