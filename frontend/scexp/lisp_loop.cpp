// The part of Common Lisp's `loop` that macros mostly use.
//
// loop:
//   driver* action*
// driver:
//   'for' pattern 'in' list | 'for' name ('from' first)? (('to' | 'below') last)? | 'repeat' count
// action:
//   (('when' | 'if' | 'unless') test)? (('collect' | 'append' | 'sum') form | 'do' form+)

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <vector>

#include "frontend/scexp/lisp.h"

namespace cem::scexp {

using namespace sexp;

/// The clauses of a `loop` that are still to be read.
class Lisp::LoopClauses {
 public:
  LoopClauses(Lisp& lisp, Sexp rest) : lisp_(lisp), rest_(rest) {}

  [[nodiscard]] bool isEmpty() const { return rest_ == nil; }
  [[nodiscard]] Sexp next() const { return car(rest_); }

  /// Whether one of the actions is a `sum`. Each word has one form after it, but `do` may have more lists.
  [[nodiscard]] bool haveSum() const {
    Sexp rest = rest_;
    while (rest != nil && !startsWith(rest, "sum")) rest = drop(rest, isSymbol(car(rest)) ? 2 : 1);
    return rest != nil;
  }

  Sexp take() {
    if (isEmpty()) lisp_.fail("this 'loop' ends in the middle of a clause");
    return car(std::exchange(rest_, cdr(rest_)));
  }

  bool accept(std::string_view word) {
    if (!startsWith(rest_, word)) return false;
    take();
    return true;
  }

 private:
  Lisp& lisp_;
  Sexp rest_;
};

/// Gives a variable each element of a list, or each integer of a range.
struct Lisp::LoopDriver {
  [[nodiscard]] bool hasEnded() const { return next >= end; }

  Sexp pattern = nil;
  Sexp elements = nil;
  std::int64_t next = 0;
  std::int64_t end = std::numeric_limits<std::int64_t>::max();
};

Lisp::LoopDriver Lisp::readLoopDriver(LoopClauses& clauses, Scope scope) {
  const auto integer = [&] { return asInteger(evaluate(clauses.take(), scope)); };
  if (clauses.accept("repeat")) return {.end = integer()};
  clauses.take();
  LoopDriver driver{clauses.take()};
  if (clauses.accept("in")) {
    driver.elements = asList(evaluate(clauses.take(), scope));
    driver.end = static_cast<std::int64_t>(length(driver.elements));
    return driver;
  }
  if (clauses.accept("from")) driver.next = integer();
  if (clauses.accept("below")) driver.end = integer();
  if (clauses.accept("to")) driver.end = std::min(integer(), driver.end - 1) + 1;
  return driver;
}

void Lisp::runLoopAction(LoopClauses& clauses, Scope scope, ListBuilder& collected, Sexp& sum) {
  bool runs = true;
  if (const bool isNegated = clauses.accept("unless");
      isNegated || clauses.accept("when") || clauses.accept("if"))
    runs = (evaluate(clauses.take(), scope) == nil) == isNegated;
  const Sexp verb = clauses.take();
  if (!isSymbol(verb, "collect") && !isSymbol(verb, "append") && !isSymbol(verb, "sum") &&
      !isSymbol(verb, "do"))
    failType("collect, append, sum or do after its for and repeat clauses", verb);
  do {
    const Sexp form = clauses.take();
    if (!runs) continue;
    const Sexp value = evaluate(form, scope);
    if (isSymbol(verb, "collect")) collected.append(value);
    if (isSymbol(verb, "append")) collected.appendAll(asList(value));
    if (isSymbol(verb, "sum")) sum = call(heap_.symbol("+"), std::array{sum, value});
  } while (isSymbol(verb, "do") && isPair(clauses.next()));
}

Sexp Lisp::runLoop(Sexp arguments, Scope scope) {
  LoopClauses clauses(*this, arguments);
  std::vector<LoopDriver> drivers;
  while (isSymbol(clauses.next(), "for") || isSymbol(clauses.next(), "repeat"))
    drivers.push_back(readLoopDriver(clauses, scope));
  const bool sums = clauses.haveSum();
  ListBuilder collected(heap_);
  Sexp sum = heap_.integer(0);
  while (std::none_of(drivers.begin(), drivers.end(), std::mem_fn(&LoopDriver::hasEnded))) {
    spend(1);
    Scope inner = scope;
    for (auto& [pattern, elements, next, end] : drivers) {
      const Sexp value = elements == nil ? heap_.integer(next) : car(std::exchange(elements, cdr(elements)));
      if (pattern != nil)
        inner = isPair(pattern) ? bindParameters("loop", pattern, value, inner) : bind(pattern, value, inner);
      ++next;
    }
    for (LoopClauses actions = clauses; !actions.isEmpty();) runLoopAction(actions, inner, collected, sum);
  }
  if (sums && !collected.isEmpty()) fail("one 'loop' cannot both sum and collect");
  return sums ? sum : collected.finish();
}

}  // namespace cem::scexp
