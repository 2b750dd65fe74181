// The forms that are statements only: loops, `switch`, labels and jumps.
//
// A loop whose test needs statements has no test in its head, and breaks out from its body instead.

#include <algorithm>
#include <array>

#include "frontend/scexp/translator.h"
#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;
using syntax::Expr;

// ---- Loops ----

const Expr* Translator::translateWhile(const Application& form) {
  function_.enclosures.emplace_back();
  Block body;
  const Expr* test = testInHead(loopTest(form[0]), body);
  finishPass(cdr(form.arguments), {}, body);
  form.context.out.push_back(build_.make<syntax::WhileStmt>(test, build_.body(body)));
  return nullptr;
}

const Expr* Translator::translateDoWhile(const Application& form) {
  const Sexp forms = formsOf(form[0], "the body of 'do/while'");
  function_.enclosures.emplace_back();
  Block ending;
  const Expr* test = testInHead(loopTest(form[1]), ending);
  Block body;
  finishPass(forms, ending, body);
  form.context.out.push_back(build_.make<syntax::DoStmt>(build_.body(body), test));
  return nullptr;
}

const Expr* Translator::translateFor(const Application& form) {
  Block starts;
  effects(formsOf(form[0], "the start of 'for'"), starts);
  const Expr* start = build_.asExpression(starts);
  if (start == nullptr) append(form.context.out, starts);

  function_.enclosures.emplace_back();
  Block body;
  const Expr* test = testInHead(loopTest(form[1]), body);
  Block steps;
  effects(formsOf(form[2], "the step of 'for'"), steps);
  const Expr* step = build_.asExpression(steps);
  finishPass(drop(form.arguments, 3), step == nullptr ? steps : Block(), body);
  form.context.out.push_back(build_.make<syntax::ForStmt>(start == nullptr ? nullptr : build_.effect(start),
                                                          test, step, build_.body(body)));
  return nullptr;
}

Translator::Operand Translator::loopTest(Sexp form) {
  if (kindOf(form) == Kind::Integer && number(form) != 0) ++function_.exits;
  return operand(form);
}

/// The test for a loop's head. If it needs statements, those and the test go to `inside` instead.
const Expr* Translator::testInHead(const Operand& test, Block& inside) {
  if (test.before.empty()) return test.value;
  append(inside, test.before);
  inside.push_back(build_.choice(build_.negation(test.value), {build_.make<syntax::BreakStmt>()}));
  return build_.number("1");
}

/// Translates the body of the innermost loop, and leaves that loop. `continue` must not skip the `ending`.
void Translator::finishPass(Sexp forms, const Block& ending, Block& out) {
  function_.enclosures.back().continuesByLabel = !ending.empty();
  effects(forms, out);
  if (Identifier* nextPass = function_.enclosures.back().nextPass) out.push_back(build_.label(nextPass));
  append(out, ending);
  function_.enclosures.pop_back();
}

/// A list of forms, which is easily mistaken for one form.
Sexp Translator::formsOf(Sexp list, std::string_view what) {
  const bool isOneForm = isSymbol(car(list)) && findSpecial(car(list)) == nullptr;
  if (!isProperList(list) || isOneForm)
    throw FormError(expander_.siteOf(list), "{} is a list of forms, as in ({})", what, excerpt(list));
  return list;
}

// ---- Labels ----

const Expr* Translator::translateSwitch(const Application& form) {
  const Expr* selector = value(form[0], form.context.out);
  function_.enclosures.push_back({.isSwitch = true});
  Block body;
  effects(cdr(form.arguments), body);
  function_.enclosures.pop_back();
  form.context.out.push_back(build_.make<syntax::SwitchStmt>(selector, build_.body(body)));
  return nullptr;
}

const Expr* Translator::translateCase(const Application& form) {
  if (innermost(true) == nullptr) throw FormError(site(), "'{}' is not inside a 'switch'", form.special.name);
  const auto* nothing = build_.make<syntax::EmptyStmt>();
  if (form.arguments == nil) {
    form.context.out.push_back(build_.make<syntax::DefaultStmt>(nothing));
  } else {
    form.context.out.push_back(build_.make<syntax::CaseStmt>(constant(form[0], "a case"), nullptr, nothing));
  }
  return nullptr;
}

const Expr* Translator::translateLabel(const Application& form) {
  const syntax::Name name = nameOf(form[0], "a label");
  if (!function_.labels.insert(name.identifier).second)
    throw FormError(site(), "'{}' already has a label '{}'", function_.name, name.text());
  form.context.out.push_back(build_.label(name.identifier));
  return nullptr;
}

// ---- Jumps ----

const Expr* Translator::translateGoto(const Application& form) {
  ++function_.exits;
  function_.gotos.push_back(nameOf(form[0], "a label"));
  form.context.out.push_back(build_.make<syntax::GotoStmt>(function_.gotos.back()));
  return nullptr;
}

const Expr* Translator::translateBreak(const Application& form) {
  if (function_.enclosures.empty()) throw FormError(site(), "'break' is not inside a loop or a 'switch'");
  form.context.out.push_back(build_.make<syntax::BreakStmt>());
  return nullptr;
}

const Expr* Translator::translateContinue(const Application& form) {
  Enclosure* loop = innermost(false);
  if (loop == nullptr) throw FormError(site(), "'continue' is not inside a loop");
  if (!loop->continuesByLabel) {
    form.context.out.push_back(build_.make<syntax::ContinueStmt>());
    return nullptr;
  }
  if (loop->nextPass == nullptr) loop->nextPass = identifiers_.intern(names_.fresh("next"));
  form.context.out.push_back(build_.make<syntax::GotoStmt>(syntax::Name{loop->nextPass, build_.location()}));
  return nullptr;
}

const Expr* Translator::translateReturn(const Application& form) {
  if (function_.name.empty()) throw FormError(site(), "'return' is not inside a function");
  const bool hasValue = form.arguments != nil;
  if (hasValue != static_cast<bool>(function_.result))
    throw FormError(site(), "'{}' returns {} value", function_.name, hasValue ? "no" : "a");
  Block& out = form.context.out;
  const Expr* result = hasValue ? value(form[0], out, function_.result) : nullptr;
  return result == unreached_ ? nullptr : deliver(result, {out, Use::Result, {}});
}

Translator::Enclosure* Translator::innermost(bool isSwitch) {
  const auto found = std::find_if(function_.enclosures.rbegin(), function_.enclosures.rend(),
                                  [&](const Enclosure& enclosure) { return enclosure.isSwitch == isSwitch; });
  return found == function_.enclosures.rend() ? nullptr : &*found;
}

std::span<const Translator::SpecialForm> Translator::loopForms() {
  static constexpr auto forms = std::to_array<SpecialForm>({
      {"while", {1}, Role::Loop, &Translator::translateWhile},
      {"do/while", {2, 2}, Role::Loop, &Translator::translateDoWhile},
      {"for", {3}, Role::Loop, &Translator::translateFor},
      {"switch", {1}, Role::Loop, &Translator::translateSwitch},
      {"case", {1, 1}, Role::Label, &Translator::translateCase},
      {"default", {0, 0}, Role::Label, &Translator::translateCase},
      {"label", {1, 1}, Role::Label, &Translator::translateLabel},
      {"goto", {1, 1}, Role::Jump, &Translator::translateGoto},
      {"break", {0, 0}, Role::Jump, &Translator::translateBreak},
      {"continue", {0, 0}, Role::Jump, &Translator::translateContinue},
      {"return", {0, 1}, Role::Jump, &Translator::translateReturn},
  });
  return forms;
}

}  // namespace cem::scexp
