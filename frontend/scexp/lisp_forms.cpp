// Lisp's special forms. Each gets its arguments unevaluated, and as many as its row of the table says.

#include <array>
#include <vector>

#include "frontend/scexp/lisp.h"
#include "frontend/scexp/read_tables.h"

namespace cem::scexp {

using namespace sexp;

namespace {

/// Whether the value is `(head operand)`, as a quotation mark reads.
bool isMarked(Sexp value, std::string_view head) {
  return startsWith(value, head) && isPair(cdr(value)) && drop(value, 2) == nil;
}

}  // namespace

// ---- Quotation ----

/// Copies a backquoted pattern. `level` counts the inner backquotes whose commas are still to be kept.
Sexp Lisp::fillTemplate(Sexp pattern, std::size_t level, Scope scope) {
  if (kindOf(pattern) == Kind::Vector)
    return heap_.newWrapper(Kind::Vector, asList(fillTemplate(contents(pattern), level, scope)));
  if (!isPair(pattern)) return pattern;
  const Frame frame(*this, nil);
  ListBuilder copy(heap_);
  for (; isPair(pattern); pattern = cdr(pattern)) {
    spend(1);
    const bool isComma = isMarked(pattern, "unquote") || isMarked(pattern, "unquote-splicing");
    if (isComma && level == 0) {
      if (!startsWith(pattern, "unquote")) fail("',@' can only stand among the elements of a list");
      return copy.finish(evaluate(nth(pattern, 1), scope));
    }
    if (isComma || isMarked(pattern, "quasiquote")) {
      copy.append(car(pattern));
      return copy.finish(fillTemplate(cdr(pattern), isComma ? level - 1 : level + 1, scope));
    }
    if (level == 0 && isMarked(car(pattern), "unquote-splicing")) {
      const Sexp spliced = evaluate(nth(car(pattern), 1), scope);
      caller_ = ",@";
      copy.appendAll(asList(spliced));
    } else {
      copy.append(fillTemplate(car(pattern), level, scope));
    }
  }
  return copy.finish(pattern);
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): the table holds members.
Sexp Lisp::runQuote(Sexp arguments, Scope /*scope*/) { return car(arguments); }

Sexp Lisp::runQuasiquote(Sexp arguments, Scope scope) { return fillTemplate(car(arguments), 0, scope); }

// NOLINTNEXTLINE(readability-make-member-function-const): as above.
Sexp Lisp::runStrayComma(Sexp /*arguments*/, Scope /*scope*/) {
  fail("this comma is not inside a backquote");
}

// ---- Definitions. Each gives nil, so that it adds nothing to the program around it. ----

Sexp Lisp::runFunction(Sexp arguments, Scope scope) {
  if (startsWith(car(arguments), "lambda")) return evaluate(car(arguments), scope);
  const Sexp function = findFunction(asName(car(arguments)), scope);
  if (function == nil) fail(fmt::format("no Lisp function is named '{}'", chars(car(arguments))));
  return function;
}

Sexp Lisp::runLambda(Sexp arguments, Scope scope) { return newClosure("lambda", arguments, scope); }

Sexp Lisp::runDefun(Sexp arguments, Scope scope) {
  const std::string_view name = asName(car(arguments));
  if (specialForms_.contains(name)) fail(fmt::format("'{}' is a special form of Lisp", name));
  functions_[name] = newClosure(name, cdr(arguments), scope);
  return nil;
}

Sexp Lisp::runDefmacro(Sexp arguments, Scope scope) {
  const std::string_view name = asName(car(arguments));
  const Sexp macro = newClosure(name, cdr(arguments), scope);
  macros_[name] = macro;
  return nil;
}

Sexp Lisp::runDefvar(Sexp arguments, Scope scope) {
  const std::string_view name = asName(car(arguments));
  if (caller_ != "defconstant") dynamicNames_.insert(name);
  if (caller_ == "defvar" && variables_.contains(name)) return nil;
  const Sexp value = evaluate(nth(arguments, 1), scope);
  variables_[name] = value;
  return nil;
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): the table holds members.
Sexp Lisp::runDeclare(Sexp /*arguments*/, Scope /*scope*/) { return nil; }

// ---- Local names ----

/// The new values that a `let` gives to variables of `defvar`. Every function sees them, until the `let`
/// ends.
class Lisp::Rebindings {
 public:
  Rebindings() = default;
  Rebindings(const Rebindings&) = delete;
  Rebindings& operator=(const Rebindings&) = delete;
  ~Rebindings() {
    for (; applied_ > 0; --applied_) *changes_[applied_ - 1].place = changes_[applied_ - 1].value;
  }

  void add(Sexp* place, Sexp value) { changes_.push_back({place, value}); }
  void apply() {
    for (; applied_ < changes_.size(); ++applied_)
      std::swap(*changes_[applied_].place, changes_[applied_].value);
  }

 private:
  struct Change {
    Sexp* place;
    Sexp value;  ///< Once it is applied, the earlier one.
  };

  std::vector<Change> changes_;
  std::size_t applied_ = 0;
};

template <bool IsSequential>
Sexp Lisp::runLet(Sexp arguments, Scope scope) {
  Scope inner = scope;
  Rebindings rebindings;
  for (const Sexp binding : Elements(asList(car(arguments)))) {
    if (length(binding) > 2) failType("bindings like (NAME VALUE)", binding);
    const Sexp value = evaluate(nth(binding, 1), IsSequential ? inner : scope);
    const Sexp name = isPair(binding) ? car(binding) : binding;
    if (Sexp* global = findDynamic(asName(name), inner)) {
      rebindings.add(global, value);
    } else {
      inner = bind(name, value, inner);
    }
    if (IsSequential) rebindings.apply();
  }
  rebindings.apply();
  return runProgn(cdr(arguments), inner);
}

template <bool IsRecursive>
Sexp Lisp::runLocalFunctions(Sexp arguments, Scope scope) {
  Scope inner = scope;
  for (const Sexp definition : Elements(asList(car(arguments))))
    inner = bind(car(definition), cdr(definition), inner);
  for (Binding* binding = inner; binding != scope; binding = binding->outer) {
    binding->isFunction = true;
    binding->value = newClosure(binding->name, binding->value, IsRecursive ? inner : scope);
  }
  return runProgn(cdr(arguments), inner);
}

Sexp Lisp::runDestructuringBind(Sexp arguments, Scope scope) {
  const Sexp value = evaluate(nth(arguments, 1), scope);
  return runProgn(drop(arguments, 2), bindParameters("destructuring-bind", car(arguments), value, scope));
}

// ---- Control ----

Sexp Lisp::runProgn(Sexp arguments, Scope scope) {
  Sexp value = nil;
  for (const Sexp form : Elements(arguments)) value = evaluate(form, scope);
  return value;
}

Sexp Lisp::runIf(Sexp arguments, Scope scope) {
  return evaluate(nth(arguments, evaluate(car(arguments), scope) != nil ? 1 : 2), scope);
}

template <bool Wanted>
Sexp Lisp::runWhen(Sexp arguments, Scope scope) {
  return (evaluate(car(arguments), scope) != nil) == Wanted ? runProgn(cdr(arguments), scope) : nil;
}

Sexp Lisp::runCond(Sexp arguments, Scope scope) {
  for (const Sexp clause : Elements(arguments)) {
    if (!isPair(clause)) failType("clauses like (TEST FORM...)", clause);
    const Sexp test = isSymbol(car(clause), "else") ? true_ : evaluate(car(clause), scope);
    if (test != nil) return cdr(clause) == nil ? test : runProgn(cdr(clause), scope);
  }
  return nil;
}

Sexp Lisp::runCase(Sexp arguments, Scope scope) {
  const Sexp value = evaluate(car(arguments), scope);
  for (const Sexp clause : Elements(cdr(arguments))) {
    if (!isPair(clause)) failType("clauses like (KEYS FORM...)", clause);
    const Sexp keys = car(clause);
    bool matches =
        isSymbol(keys, "t") || isSymbol(keys, "otherwise") || (keys != nil && areIdentical(keys, value));
    for (const Sexp key : Elements(keys)) matches = matches || areIdentical(key, value);
    if (matches) return runProgn(cdr(clause), scope);
  }
  return nil;
}

Sexp Lisp::runAnd(Sexp arguments, Scope scope) {
  Sexp value = true_;
  for (; arguments != nil && value != nil; arguments = cdr(arguments))
    value = evaluate(car(arguments), scope);
  return value;
}

Sexp Lisp::runOr(Sexp arguments, Scope scope) {
  Sexp value = nil;
  for (; arguments != nil && value == nil; arguments = cdr(arguments))
    value = evaluate(car(arguments), scope);
  return value;
}

Sexp Lisp::runDolist(Sexp arguments, Scope scope) {
  const Sexp head = car(arguments);
  if (length(head) < 2) failType("(NAME LIST [RESULT])", head);
  for (const Sexp element : Elements(asList(evaluate(nth(head, 1), scope))))
    runProgn(cdr(arguments), bind(car(head), element, scope));
  return evaluate(nth(head, 2), scope);
}

Sexp Lisp::runDotimes(Sexp arguments, Scope scope) {
  const Sexp head = car(arguments);
  if (length(head) < 2) failType("(NAME COUNT [RESULT])", head);
  const Sexp count = evaluate(nth(head, 1), scope);
  const Scope inner = bind(car(head), nil, scope);
  for (std::int64_t index = 0; index < asInteger(count); ++index) {
    spend(1);
    inner->value = heap_.integer(index);
    runProgn(cdr(arguments), inner);
  }
  inner->value = count;
  return evaluate(nth(head, 2), inner);
}

// ---- Assignment, which is to variables only ----

Sexp Lisp::runSetq(Sexp arguments, Scope scope) {
  if (length(arguments) % 2 != 0) fail(fmt::format("'{}' needs a value for each name", caller_));
  Sexp value = nil;
  for (; arguments != nil; arguments = drop(arguments, 2)) {
    value = evaluate(nth(arguments, 1), scope);
    const std::string_view name = asName(car(arguments));
    Sexp* place = findVariable(name, scope);
    (place == nullptr ? variables_[name] : *place) = value;
  }
  return value;
}

template <char Sign>
Sexp Lisp::runIncrement(Sexp arguments, Scope scope) {
  const Sexp step = cdr(arguments) == nil ? heap_.integer(1) : evaluate(nth(arguments, 1), scope);
  Sexp& place = variable(car(arguments), scope);
  return place = call(heap_.symbol(std::string(1, Sign)), std::array{place, step});
}

Sexp Lisp::runPush(Sexp arguments, Scope scope) {
  const Sexp element = evaluate(car(arguments), scope);
  Sexp& place = variable(nth(arguments, 1), scope);
  return place = heap_.cons(element, place);
}

Sexp Lisp::runPop(Sexp arguments, Scope scope) {
  Sexp& place = variable(car(arguments), scope);
  if (!isList(place)) failType("a list", place);
  return car(std::exchange(place, cdr(place)));
}

std::span<const Lisp::SpecialForm> Lisp::specialForms() {
  static constexpr auto forms = std::to_array<SpecialForm>({
      {compileTimeMark, {1, 1}, &Lisp::runProgn},
      {"quote", {1, 1}, &Lisp::runQuote},
      {"quasiquote", {1, 1}, &Lisp::runQuasiquote},
      {"unquote", {}, &Lisp::runStrayComma},
      {"unquote-splicing", {}, &Lisp::runStrayComma},
      {"function", {1, 1}, &Lisp::runFunction},
      {"lambda", {1}, &Lisp::runLambda},
      {"defun", {2}, &Lisp::runDefun},
      {"defmacro", {2}, &Lisp::runDefmacro},
      {"defvar", {1, 3}, &Lisp::runDefvar},
      {"defparameter", {2, 3}, &Lisp::runDefvar},
      {"defconstant", {2, 3}, &Lisp::runDefvar},
      {"declare", {}, &Lisp::runDeclare},
      {"let", {1}, &Lisp::runLet<false>},
      {"let*", {1}, &Lisp::runLet<true>},
      {"flet", {1}, &Lisp::runLocalFunctions<false>},
      {"labels", {1}, &Lisp::runLocalFunctions<true>},
      {"destructuring-bind", {2}, &Lisp::runDestructuringBind},
      {"progn", {}, &Lisp::runProgn},
      {"if", {2, 3}, &Lisp::runIf},
      {"when", {1}, &Lisp::runWhen<true>},
      {"unless", {1}, &Lisp::runWhen<false>},
      {"cond", {}, &Lisp::runCond},
      {"case", {1}, &Lisp::runCase},
      {"and", {}, &Lisp::runAnd},
      {"or", {}, &Lisp::runOr},
      {"dolist", {1}, &Lisp::runDolist},
      {"dotimes", {1}, &Lisp::runDotimes},
      {"loop", {}, &Lisp::runLoop},
      {"setq", {2}, &Lisp::runSetq},
      {"setf", {2}, &Lisp::runSetq},
      {"incf", {1, 2}, &Lisp::runIncrement<'+'>},
      {"decf", {1, 2}, &Lisp::runIncrement<'-'>},
      {"push", {2, 2}, &Lisp::runPush},
      {"pop", {1, 1}, &Lisp::runPop},
  });
  return forms;
}

}  // namespace cem::scexp
