// The evaluator: variables, calls and limits.

#include "frontend/scexp/lisp.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;

Lisp::Frame::Frame(Lisp& lisp, Sexp form) : lisp_(lisp), site_(lisp.site_), caller_(lisp.caller_) {
  if (lisp.depth_ == depthLimit)
    lisp.fail(fmt::format("Lisp forms nest more than {} deep; does this recursion end?", depthLimit));
  lisp.spend(1);
  ++lisp.depth_;
  if (rangeOf(form).first.isValid()) lisp.site_ = rangeOf(form);
  if (isSymbol(car(form))) lisp.caller_ = chars(car(form));
}

Lisp::Frame::~Frame() {
  --lisp_.depth_;
  lisp_.site_ = site_;
  lisp_.caller_ = caller_;
}

Lisp::Lisp(Arena& arena, NameSupply& names)
    : arena_(arena), heap_(arena), names_(names), true_(heap_.symbol("t")) {
  variables_ = {{"t", true_}, {"T", true_}};
  for (const SpecialForm& form : specialForms()) specialForms_[form.name] = &form;
  for (const auto table : {listBuiltins(), atomBuiltins()}) {
    for (const Builtin& builtin : table)
      functions_[builtin.name] =
          heap_.newWrapper(Kind::Foreign, arena_.make<Function>(builtin.name, &builtin));
  }
}

// ---- Evaluation ----

Sexp Lisp::evaluate(Sexp form, Scope scope) {
  const Frame frame(*this, form);
  if (isSymbol(form)) return chars(form).starts_with(':') ? form : variable(form, scope);
  if (!isPair(form)) return form;
  if (!isProperList(form)) fail("a dotted list is not a form");
  const auto special = isSymbol(car(form)) ? specialForms_.find(chars(car(form))) : specialForms_.end();
  if (special == specialForms_.end()) return evaluateCall(form, scope);
  const auto& [name, arity, run] = *special->second;
  const std::size_t count = length(cdr(form));
  if (!arity.allows(count)) fail(arity.complaint(name, count));
  return (this->*run)(cdr(form), scope);
}

Sexp Lisp::evaluateCall(Sexp form, Scope scope) {
  const Sexp head = car(form);
  if (!isSymbol(head) && !startsWith(head, "lambda"))
    fail(fmt::format("{} is not a function", excerpt(head)));
  const Sexp function = isSymbol(head) ? findFunction(chars(head), scope) : evaluate(head, scope);
  if (function == nil) {
    if (isMacroUse(form)) return evaluate(expand(form), scope);
    fail(fmt::format("no Lisp function is named '{}'", chars(head)));
  }
  std::vector<Sexp> arguments;
  for (const Sexp argument : Elements(cdr(form))) arguments.push_back(evaluate(argument, scope));
  return call(function, arguments);
}

Sexp Lisp::call(Sexp function, Arguments arguments) {
  const Frame frame(*this, nil);
  const Sexp found = isSymbol(function) ? findFunction(chars(function), nullptr) : function;
  if (kindOf(found) != Kind::Foreign) failType("a function", function);
  const auto& [name, builtin, parameters, body, scope] = *static_cast<const Function*>(foreign(found));
  if (builtin == nullptr)
    return runProgn(body, bindParameters(name, parameters, heap_.list(arguments), scope));
  if (!builtin->arity.allows(arguments.size())) fail(builtin->arity.complaint(name, arguments.size()));
  caller_ = name;
  return builtin->run(*this, arguments);
}

bool Lisp::isMacroUse(Sexp form) const { return isSymbol(car(form)) && macros_.contains(chars(car(form))); }

Sexp Lisp::expand(Sexp form) {
  const Frame frame(*this, form);
  const auto& macro = *static_cast<const Function*>(foreign(macros_.at(chars(car(form)))));
  return runProgn(macro.body, bindParameters(macro.name, macro.parameters, cdr(form), macro.scope, form));
}

// ---- Names ----

Sexp* Lisp::findVariable(std::string_view name, Scope scope) {
  for (; scope != nullptr; scope = scope->outer) {
    if (!scope->isFunction && scope->name == name) return &scope->value;
  }
  const auto global = variables_.find(name);
  return global == variables_.end() ? nullptr : &global->second;
}

/// The variable of `defvar` or `defparameter` with this name, unless a parameter hides it. Else null.
Sexp* Lisp::findDynamic(std::string_view name, Scope scope) {
  if (!dynamicNames_.contains(name)) return nullptr;
  Sexp* global = findVariable(name, nullptr);
  return findVariable(name, scope) == global ? global : nullptr;
}

Sexp& Lisp::variable(Sexp name, Scope scope) {
  const std::string_view text = asName(name);
  if (Sexp* found = findVariable(text, scope)) return *found;
  fail(fmt::format("the Lisp variable '{0}' has no value; write {1}'{0} for the {2}", text,
                   functions_.contains(text) ? "#" : "", functions_.contains(text) ? "function" : "symbol"));
}

Sexp Lisp::findFunction(std::string_view name, Scope scope) const {
  for (; scope != nullptr; scope = scope->outer) {
    if (scope->isFunction && scope->name == name) return scope->value;
  }
  const auto global = functions_.find(name);
  return global == functions_.end() ? nil : global->second;
}

/// definition:
///   parameters form*
Sexp Lisp::newClosure(std::string_view name, Sexp definition, Scope scope) {
  if (!isPair(definition) || !isList(car(definition))) failType("a list of parameters", car(definition));
  static_cast<void>(arityOf(car(definition)));
  scopeBytes_ += sizeof(Function);
  const Function* closure = arena_.make<Function>(name, nullptr, car(definition), cdr(definition), scope);
  return heap_.newWrapper(Kind::Foreign, closure);
}

Lisp::Scope Lisp::bind(Sexp name, Sexp value, Scope scope) {
  scopeBytes_ += sizeof(Binding);
  return arena_.make<Binding>(asName(name), value, false, scope);
}

// ---- Values ----

std::int64_t Lisp::asInteger(Sexp value) const {
  if (kindOf(value) != Kind::Integer) failType("an integer", value);
  return number(value);
}

std::string_view Lisp::asText(Sexp value) const {
  if (!isSymbol(value) && kindOf(value) != Kind::String) failType("a string or a symbol", value);
  return chars(value);
}

std::string_view Lisp::asName(Sexp value) const {
  if (!isSymbol(value)) failType("a name", value);
  return chars(value);
}

Sexp Lisp::asList(Sexp value) {
  if (!isProperList(value)) failType("a list", value);
  spend(length(value));
  return value;
}

bool areIdentical(Sexp left, Sexp right) {
  if (left == right) return true;
  if (kindOf(left) != kindOf(right)) return false;
  switch (kindOf(left)) {
    case Kind::Symbol:
    case Kind::BigInteger:
    case Kind::Float: return chars(left) == chars(right);
    case Kind::Integer:
    case Kind::Character:
    case Kind::Boolean: return number(left) == number(right);
    default: return false;
  }
}

bool Lisp::areEqual(Sexp left, Sexp right) {
  const Frame frame(*this, nil);
  for (; isPair(left) && isPair(right); left = cdr(left), right = cdr(right)) {
    if (!areEqual(car(left), car(right))) return false;
  }
  if (kindOf(left) == Kind::String && kindOf(right) == Kind::String)
    return compare(chars(left), chars(right)) == 0;
  return areIdentical(left, right);
}

int Lisp::compare(std::string_view left, std::string_view right) {
  constexpr std::size_t bytesPerStep = 256;
  spend(std::min(left.size(), right.size()) / bytesPerStep);
  return left.compare(right);
}

// ---- Failure ----

void Lisp::spend(std::size_t steps) {
  constexpr unsigned mebibyteBits = 20;
  steps_ += steps;
  if (steps_ > stepLimit) fail(fmt::format("gave up after {} steps; does this ever end?", stepLimit));
  if (bytesUsed() > memoryLimit)
    fail(fmt::format("gave up after using {} MiB; does this ever end?", memoryLimit >> mebibyteBits));
}

void Lisp::fail(std::string_view message) const { throw FormError(site_, "{}", message); }

void Lisp::failType(std::string_view wanted, Sexp value) const {
  fail(fmt::format("'{}' needs {}, not {}", caller_, wanted, excerpt(value)));
}

}  // namespace cem::scexp
