// Lisp's built-in functions on lists and on functions.

#include <algorithm>
#include <array>
#include <list>
#include <vector>

#include "frontend/scexp/lisp.h"

namespace cem::scexp {

using namespace sexp;

namespace {

using Arguments = Lisp::Arguments;

Sexp asPairOrNil(Lisp& lisp, Sexp value) {
  if (!isList(value)) lisp.failType("a list", value);
  return value;
}

std::size_t asCount(Lisp& lisp, Sexp value) {
  if (lisp.asInteger(value) < 0) lisp.failType("a count", value);
  return static_cast<std::size_t>(number(value));
}

/// Takes `car` for each `a` and `cdr` for each `d`, from left to right.
template <char... Path>
Sexp follow(Lisp& lisp, Arguments arguments) {
  Sexp value = arguments[0];
  for (const char step : {Path...}) value = (step == 'a' ? car : cdr)(asPairOrNil(lisp, value));
  return value;
}

Sexp lispCons(Lisp& lisp, Arguments arguments) { return lisp.heap().cons(arguments[0], arguments[1]); }
Sexp lispList(Lisp& lisp, Arguments arguments) { return lisp.heap().list(arguments); }
Sexp lispVector(Lisp& lisp, Arguments arguments) {
  return lisp.heap().newWrapper(Kind::Vector, lisp.heap().list(arguments));
}

Sexp lispListStar(Lisp& lisp, Arguments arguments) {
  ListBuilder list(lisp.heap());
  for (const Sexp element : arguments.first(arguments.size() - 1)) list.append(element);
  return list.finish(arguments.back());
}

Sexp lispAppend(Lisp& lisp, Arguments arguments) {
  if (arguments.empty()) return nil;
  ListBuilder list(lisp.heap());
  for (const Sexp part : arguments.first(arguments.size() - 1)) list.appendAll(lisp.asList(part));
  return list.finish(arguments.back());
}

Sexp lispReverse(Lisp& lisp, Arguments arguments) {
  Sexp reversed = nil;
  for (const Sexp element : Elements(lisp.asList(arguments[0])))
    reversed = lisp.heap().cons(element, reversed);
  return reversed;
}

Sexp lispLength(Lisp& lisp, Arguments arguments) {
  const Sexp value = arguments[0];
  const std::size_t count = kindOf(value) == Kind::String ? chars(value).size() : length(lisp.asList(value));
  return lisp.heap().integer(static_cast<std::int64_t>(count));
}

Sexp lispNthcdr(Lisp& lisp, Arguments arguments) {
  return drop(lisp.asList(arguments[1]), asCount(lisp, arguments[0]));
}
Sexp lispNth(Lisp& lisp, Arguments arguments) { return car(lispNthcdr(lisp, arguments)); }

/// How many elements come before those that `last` gives and `butlast` leaves out.
std::size_t frontLength(Lisp& lisp, Arguments arguments) {
  const std::size_t count = length(lisp.asList(arguments[0]));
  return count - std::min(count, arguments.size() == 1 ? 1 : asCount(lisp, arguments[1]));
}

Sexp lispLast(Lisp& lisp, Arguments arguments) { return drop(arguments[0], frontLength(lisp, arguments)); }

Sexp lispButlast(Lisp& lisp, Arguments arguments) {
  const std::size_t count = frontLength(lisp, arguments);
  return lisp.heap().list(Arguments(toVector(arguments[0])).first(count));
}

Sexp lispSubseq(Lisp& lisp, Arguments arguments) {
  const auto size = static_cast<std::size_t>(number(lispLength(lisp, arguments)));
  const std::size_t first = asCount(lisp, arguments[1]);
  const std::size_t end = arguments.size() == 2 ? size : asCount(lisp, arguments[2]);
  if (first > end || end > size)
    lisp.fail(fmt::format("'subseq' cannot take {} to {} out of {}", first, end, size));
  if (isList(arguments[0]))
    return lisp.heap().list(Arguments(toVector(arguments[0])).subspan(first, end - first));
  return lisp.heap().newText(Kind::String, chars(arguments[0]).substr(first, end - first));
}

Sexp lispMakeList(Lisp& lisp, Arguments arguments) {
  if (arguments.size() == 2 || (arguments.size() == 3 && !isSymbol(arguments[1], ":initial-element")))
    lisp.failType(":initial-element and a value", arguments[1]);
  Sexp list = nil;
  for (std::size_t count = asCount(lisp, arguments[0]); count > 0; --count) {
    lisp.spend(1);
    list = lisp.heap().cons(arguments.size() == 1 ? nil : arguments[2], list);
  }
  return list;
}

// ---- Searching, by `equal` ----

Sexp lispMember(Lisp& lisp, Arguments arguments) {
  Sexp rest = lisp.asList(arguments[1]);
  while (rest != nil && !lisp.areEqual(arguments[0], car(rest))) rest = cdr(rest);
  return rest;
}

Sexp lispPosition(Lisp& lisp, Arguments arguments) {
  const Sexp rest = lispMember(lisp, arguments);
  return rest == nil ? nil
                     : lisp.heap().integer(static_cast<std::int64_t>(length(arguments[1]) - length(rest)));
}

Sexp lispAssoc(Lisp& lisp, Arguments arguments) {
  for (const Sexp entry : Elements(lisp.asList(arguments[1]))) {
    if (asPairOrNil(lisp, entry) != nil && lisp.areEqual(arguments[0], car(entry))) return entry;
  }
  return nil;
}

Sexp lispRemove(Lisp& lisp, Arguments arguments) {
  ListBuilder kept(lisp.heap());
  for (const Sexp element : Elements(lisp.asList(arguments[1]))) {
    if (!lisp.areEqual(arguments[0], element)) kept.append(element);
  }
  return kept.finish();
}

// ---- Functions as arguments ----

Sexp lispFuncall(Lisp& lisp, Arguments arguments) { return lisp.call(arguments[0], arguments.subspan(1)); }

Sexp lispApply(Lisp& lisp, Arguments arguments) {
  return lisp.call(arguments[0], toVector(lisp.asList(lispListStar(lisp, arguments.subspan(1)))));
}

/// Calls a function on the first elements of the lists after it, then on the second ones, and so on, for as
/// long as `take` accepts the results.
template <class Taker>
void mapOver(Lisp& lisp, Arguments arguments, Taker take) {
  std::vector<Sexp> rests;
  for (const Sexp list : arguments.subspan(1)) rests.push_back(lisp.asList(list));
  std::vector<Sexp> firsts(rests.size());
  while (std::find(rests.begin(), rests.end(), nil) == rests.end()) {
    std::transform(rests.begin(), rests.end(), firsts.begin(), car);
    std::transform(rests.begin(), rests.end(), rests.begin(), cdr);
    if (!take(lisp.call(arguments[0], firsts))) return;
  }
}

Sexp lispMapcar(Lisp& lisp, Arguments arguments) {
  ListBuilder results(lisp.heap());
  mapOver(lisp, arguments, [&](Sexp result) {
    results.append(result);
    return true;
  });
  return results.finish();
}

Sexp lispMapcan(Lisp& lisp, Arguments arguments) {
  return lispAppend(lisp, toVector(lispMapcar(lisp, arguments)));
}

Sexp lispEvery(Lisp& lisp, Arguments arguments) {
  bool holds = true;
  mapOver(lisp, arguments, [&](Sexp result) { return holds = result != nil; });
  return lisp.truth(holds);
}

Sexp lispSome(Lisp& lisp, Arguments arguments) {
  Sexp found = nil;
  mapOver(lisp, arguments, [&](Sexp result) { return (found = result) == nil; });
  return found;
}

template <bool Kept>
Sexp lispFilter(Lisp& lisp, Arguments arguments) {
  ListBuilder kept(lisp.heap());
  for (const Sexp element : Elements(lisp.asList(arguments[1]))) {
    if ((lisp.call(arguments[0], std::array{element}) != nil) == Kept) kept.append(element);
  }
  return kept.finish();
}

Sexp lispReduce(Lisp& lisp, Arguments arguments) {
  Sexp list = lisp.asList(arguments[1]);
  if (arguments.size() > 2) {
    if (arguments.size() == 3 || !isSymbol(arguments[2], ":initial-value"))
      lisp.failType(":initial-value and a value", arguments[2]);
    list = lisp.heap().cons(arguments[3], list);
  }
  if (list == nil) return lisp.call(arguments[0], {});
  Sexp result = car(list);
  for (const Sexp element : Elements(cdr(list)))
    result = lisp.call(arguments[0], std::array{result, element});
  return result;
}

Sexp lispSort(Lisp& lisp, Arguments arguments) {
  // A list's sort stays within bounds even where the user's order is no order.
  const std::vector<Sexp> elements = toVector(lisp.asList(arguments[0]));
  std::list<Sexp> sorted(elements.begin(), elements.end());
  sorted.sort([&](Sexp left, Sexp right) { return lisp.call(arguments[1], std::array{left, right}) != nil; });
  return lisp.heap().list(std::vector(sorted.begin(), sorted.end()));
}

Sexp lispIdentity(Lisp& /*lisp*/, Arguments arguments) { return arguments[0]; }
Sexp lispEval(Lisp& lisp, Arguments arguments) { return lisp.evaluate(arguments[0]); }

template <bool Repeats>
Sexp lispMacroexpand(Lisp& lisp, Arguments arguments) {
  Sexp form = arguments[0];
  for (bool goesOn = true; goesOn && lisp.isMacroUse(form); goesOn = Repeats) form = lisp.expand(form);
  return form;
}

}  // namespace

std::span<const Lisp::Builtin> listBuiltins() {
  static constexpr auto builtins = std::to_array<Lisp::Builtin>({
      {"car", {1, 1}, follow<'a'>},
      {"cdr", {1, 1}, follow<'d'>},
      {"caar", {1, 1}, follow<'a', 'a'>},
      {"cadr", {1, 1}, follow<'d', 'a'>},
      {"cdar", {1, 1}, follow<'a', 'd'>},
      {"cddr", {1, 1}, follow<'d', 'd'>},
      {"cadar", {1, 1}, follow<'a', 'd', 'a'>},
      {"caadr", {1, 1}, follow<'d', 'a', 'a'>},
      {"cdadr", {1, 1}, follow<'d', 'a', 'd'>},
      {"caddr", {1, 1}, follow<'d', 'd', 'a'>},
      {"cdddr", {1, 1}, follow<'d', 'd', 'd'>},
      {"cadddr", {1, 1}, follow<'d', 'd', 'd', 'a'>},
      {"first", {1, 1}, follow<'a'>},
      {"rest", {1, 1}, follow<'d'>},
      {"second", {1, 1}, follow<'d', 'a'>},
      {"third", {1, 1}, follow<'d', 'd', 'a'>},
      {"fourth", {1, 1}, follow<'d', 'd', 'd', 'a'>},
      {"cons", {2, 2}, lispCons},
      {"list", {}, lispList},
      {"list*", {1}, lispListStar},
      {"vector", {}, lispVector},
      {"make-list", {1, 3}, lispMakeList},
      {"append", {}, lispAppend},
      {"nconc", {}, lispAppend},
      {"reverse", {1, 1}, lispReverse},
      {"nreverse", {1, 1}, lispReverse},
      {"length", {1, 1}, lispLength},
      {"nth", {2, 2}, lispNth},
      {"nthcdr", {2, 2}, lispNthcdr},
      {"last", {1, 2}, lispLast},
      {"butlast", {1, 2}, lispButlast},
      {"subseq", {2, 3}, lispSubseq},
      {"member", {2, 2}, lispMember},
      {"position", {2, 2}, lispPosition},
      {"assoc", {2, 2}, lispAssoc},
      {"remove", {2, 2}, lispRemove},
      {"funcall", {1}, lispFuncall},
      {"apply", {2}, lispApply},
      {"mapcar", {2}, lispMapcar},
      {"mapcan", {2}, lispMapcan},
      {"every", {2}, lispEvery},
      {"some", {2}, lispSome},
      {"remove-if", {2, 2}, lispFilter<false>},
      {"remove-if-not", {2, 2}, lispFilter<true>},
      {"reduce", {2, 4}, lispReduce},
      {"sort", {2, 2}, lispSort},
      {"identity", {1, 1}, lispIdentity},
      {"eval", {1, 1}, lispEval},
      {"macroexpand-1", {1, 1}, lispMacroexpand<false>},
      {"macroexpand", {1, 1}, lispMacroexpand<true>},
  });
  return builtins;
}

}  // namespace cem::scexp
