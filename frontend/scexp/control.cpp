// The forms that are statements or values as their context asks: `progn`, `if`, `cond` and `let`.

#include <algorithm>
#include <array>

#include "frontend/scexp/translator.h"
#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;
using syntax::Expr;

const Expr* Translator::translateProgn(const Application& form) {
  if (form.context.use != Use::Value) return translateBody(form.arguments, form.context);
  Block before;
  const Expr* last = translateBody(form.arguments, {before, Use::Value, form.context.wanted});
  // After a comma a constant 0 is no longer a null pointer.
  const bool isZero =
      last->kind == syntax::Kind::NumberExpr && last->as<syntax::NumberExpr>().spelling == "0";
  const Expr* earlier = isZero ? nullptr : build_.asExpression(before);
  if (earlier != nullptr) return build_.binary(syntax::BinaryOp::Comma, earlier, last);
  append(form.context.out, before);
  return last;
}

// ---- Branches ----

const Expr* Translator::translateIf(const Application& form) {
  const auto& [out, use, wanted] = form.context;
  std::vector<Branch> branches(length(form.arguments) - 1);
  if (branches.size() == 1 && use != Use::Effect) failWithoutElse(form);
  branches.front().test = operand(form[0]);
  for (std::size_t index = 0; index < branches.size(); ++index)
    branches[index].body.value = translate(form[index + 1], {branches[index].body.before, use, wanted});
  return joinBranches(branches, form.context);
}

/// clause:
///   '(' (test | 'else') form+ ')'
const Expr* Translator::translateCond(const Application& form) {
  const auto& [out, use, wanted] = form.context;
  std::vector<Branch> branches;
  bool hasElse = false;
  for (const Sexp clause : Elements(form.arguments)) {
    if (length(clause) < 2 || !isProperList(clause))
      throw FormError(expander_.siteOf(clause), "expected a clause like (TEST FORM...), not {}",
                      excerpt(clause));
    if (hasElse) throw FormError(expander_.siteOf(clause), "no clause can follow the 'else' of a 'cond'");
    hasElse = startsWith(clause, "else") ||
              (startsWith(clause, "t") && !declarations_.isVariable(identifiers_.intern("t")));
    Branch& branch = branches.emplace_back();
    if (!hasElse) branch.test = operand(car(clause));
    branch.body.value = translateBody(cdr(clause), {branch.body.before, use, wanted});
  }
  if (!hasElse && use != Use::Effect) failWithoutElse(form);
  return branches.empty() ? nullptr : joinBranches(branches, form.context);
}

void Translator::failWithoutElse(const Application& form) const {
  if (form.context.use == Use::Value)
    throw FormError(site(), "this '{}' needs an else, since its value is used", form.special.name);
  throw FormError(site(), "this '{}' needs an else, since '{}' returns the value of its last form",
                  form.special.name, function_.name);
}

const Expr* Translator::joinBranches(std::vector<Branch>& branches, const Context& context) {
  append(context.out, std::exchange(branches.front().test.before, {}));
  const auto isExpression = [](const Branch& branch) {
    return branch.test.before.empty() && branch.body.before.empty();
  };
  if (context.use == Use::Value && std::all_of(branches.begin(), branches.end(), isExpression)) {
    const Expr* result = branches.back().body.value;
    for (auto branch = branches.rbegin() + 1; branch != branches.rend(); ++branch)
      result = build_.make<syntax::ConditionalExpr>(build_.location(), branch->test.value, branch->body.value,
                                                    result);
    return result;
  }
  const Expr* result = context.use == Use::Value ? storeBranchValues(branches, context) : nullptr;
  Block rest;
  for (; !branches.empty(); branches.pop_back()) {
    auto& [test, body] = branches.back();
    if (test.value != nullptr) test.before.push_back(build_.choice(test.value, body.before, rest));
    rest = std::move(test.value != nullptr ? test.before : body.before);
  }
  append(context.out, rest);
  return result;
}

/// Ends each branch that comes back by storing its value in one temporary, and gives that.
const Expr* Translator::storeBranchValues(std::vector<Branch>& branches, const Context& context) {
  std::vector<const Expr*> values;
  for (const Branch& branch : branches) {
    if (branch.body.value != unreached_) values.push_back(branch.body.value);
  }
  if (values.empty()) return unreached_;
  const Expr* result = newTemporary(typeToHold(values, context.wanted), context.out);
  for (auto& [test, body] : branches) {
    if (body.value != unreached_) body.before.push_back(build_.effect(build_.assignment(result, body.value)));
  }
  return result;
}

// ---- Local variables ----

const Expr* Translator::translateLet(const Application& form) {
  const auto& [out, use, wanted] = form.context;
  const Declarations::Scope scope(declarations_);
  Block inside;
  translateBindings(form[0], inside);
  const Expr* result = translateBody(cdr(form.arguments), {inside, use, wanted});
  if (result != nullptr && !isLiteral(*result)) {
    const Expr* last = result;
    result = newTemporary(typeToHold(std::array{last}, wanted), out);
    inside.push_back(build_.effect(build_.assignment(result, last)));
  }
  out.push_back(build_.body(inside));
  return result;
}

void Translator::translateBindings(Sexp bindings, Block& out) {
  for (const Sexp binding : Elements(listOf(bindings, "a list of bindings"))) translateBinding(binding, out);
}

/// binding:
///   '(' type name initializer? ')'
void Translator::translateBinding(Sexp binding, Block& out) {
  const std::size_t count = length(binding);
  if (count < 2 || count > 3 || !isProperList(binding)) {
    throw FormError(expander_.siteOf(binding),
                    "expected a binding like (TYPE NAME) or (TYPE NAME VALUE), not {}", excerpt(binding));
  }
  const syntax::Name name = nameOf(nth(binding, 1), "the variable's name after its type");
  const TypeSpec spec = translateTypeSpec(car(binding));
  // With no variable to hide, the first value can use the new one, as in (malloc (sizeof (deref p))).
  const bool hides = declarations_.isVariable(name.identifier);
  if (!hides) declarations_.add(name.identifier, spec.type);
  const auto usesOfOuter = [&] { return hides ? declarations_.find(name.identifier)->uses : 0; };
  const unsigned usesBefore = usesOfOuter();
  const Expr* initializer = count == 2 ? nullptr : translateInitializer(nth(binding, 2), out, spec.type);
  // In C a variable's scope starts before its first value, which could then not use the one that it hides.
  const bool isArray = declarations_.resolve(spec.type).tryAs<syntax::ArrayType>() != nullptr;
  if (usesOfOuter() != usesBefore && !isTemporary(*initializer) && spec.storage != syntax::Storage::Static) {
    if (isArray)
      throw FormError(expander_.siteOf(binding), "an array's first value cannot use a name that it hides");
    initializer = newTemporary(inference_.variableFor(spec.type), out, initializer);
  }
  if (hides) declarations_.add(name.identifier, spec.type);
  out.push_back(build_.declaration(declaring(spec, name), initializer));
}

std::span<const Translator::SpecialForm> Translator::controlForms() {
  static constexpr auto forms = std::to_array<SpecialForm>({
      {"progn", {}, Role::Control, &Translator::translateProgn},
      {"if", {2, 3}, Role::Control, &Translator::translateIf},
      {"cond", {}, Role::Control, &Translator::translateCond},
      {"let", {1}, Role::Control, &Translator::translateLet},
  });
  return forms;
}

}  // namespace cem::scexp
