// Common Lisp's lambda lists. Markers such as `&optional` divide one into sections, which come in a fixed
// order.

#include <algorithm>
#include <array>

#include "frontend/scexp/lisp.h"
#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;

namespace {

enum class Section : std::uint8_t { Required, Optional, Rest, Key, OtherKeys, Auxiliary };

bool isMarker(Sexp parameter) { return isSymbol(parameter) && chars(parameter).starts_with('&'); }

/// The section that a marker opens, or Required for any other word.
Section sectionOf(Sexp marker) {
  constexpr auto markers =
      std::to_array<std::pair<std::string_view, Section>>({{"&optional", Section::Optional},
                                                           {"&rest", Section::Rest},
                                                           {"&body", Section::Rest},
                                                           {"&key", Section::Key},
                                                           {"&allow-other-keys", Section::OtherKeys},
                                                           {"&aux", Section::Auxiliary}});
  for (const auto& [word, section] : markers) {
    if (isSymbol(marker, word)) return section;
  }
  return Section::Required;
}

/// key:
///   optional | '(' '(' keyword name ')' (default name-of-whether-given?)? ')'
bool isKeywordFor(Sexp keyword, Sexp parameter) {
  const Sexp name = isPair(parameter) ? car(parameter) : parameter;
  if (isPair(name)) return areIdentical(car(name), keyword);
  return isSymbol(keyword) && isSymbol(name) && chars(keyword).starts_with(':') &&
         chars(keyword).substr(1) == chars(name);
}

/// The rest of the arguments from the first value for a key parameter on, or nil.
Sexp valueForKey(Sexp parameter, Sexp arguments) {
  for (; isPair(arguments); arguments = drop(arguments, 2)) {
    if (isKeywordFor(car(arguments), parameter)) return cdr(arguments);
  }
  return nil;
}

Sexp withoutWhole(Sexp parameters) {
  return startsWith(parameters, "&whole") ? drop(parameters, 2) : parameters;
}

}  // namespace

/// parameters:
///   ('&whole' name)? pattern* ('&optional' optional*)? (('&rest' | '&body') pattern)?
///   ('&key' key* '&allow-other-keys'?)? ('&aux' optional*)?
/// A final `. name` stands for `&rest name`.
Arity Lisp::arityOf(Sexp parameters) const {
  Arity arity{0, 0};
  Section section = Section::Required;
  for (parameters = withoutWhole(parameters); isPair(parameters); parameters = cdr(parameters)) {
    const Sexp parameter = car(parameters);
    if (!isMarker(parameter)) {
      if (section == Section::OtherKeys) fail("no name can follow '&allow-other-keys'");
      if (section == Section::Required) ++arity.least;
      if (section <= Section::Optional) ++arity.most;
      continue;
    }
    const Section next = sectionOf(parameter);
    if (next == Section::Required)
      fail(
          fmt::format("'{}' is not supported; there are &whole, &optional, &rest, &body, &key, "
                      "&allow-other-keys and &aux",
                      chars(parameter)));
    if (next <= section || (next == Section::OtherKeys && section != Section::Key))
      fail(fmt::format("'{}' is out of place in this list of parameters", chars(parameter)));
    section = next;
    const Sexp after = drop(parameters, 2);
    if (section == Section::Rest &&
        (!isPair(cdr(parameters)) || isMarker(nth(parameters, 1)) || (after != nil && !isMarker(car(after)))))
      fail(fmt::format("exactly one name must follow '{}'", chars(parameter)));
    if (section == Section::Rest || section == Section::Key) arity.most = Arity::many;
  }
  if (parameters != nil) arity.most = Arity::many;
  return arity;
}

Lisp::Scope Lisp::bindParameters(std::string_view owner, Sexp parameters, Sexp arguments, Scope scope,
                                 Sexp whole) {
  const Frame frame(*this, nil);
  if (!isList(arguments))
    fail(fmt::format("'{}' needs a list like {}, not {}", owner, excerpt(parameters), excerpt(arguments)));
  const Arity arity = arityOf(parameters);
  const std::size_t count = length(arguments);
  spend(count);
  if (!arity.allows(count)) fail(arity.complaint(owner, count));
  if (startsWith(parameters, "&whole"))
    scope = bind(nth(parameters, 1), whole != nil ? whole : arguments, scope);
  Section section = Section::Required;
  for (parameters = withoutWhole(parameters); isPair(parameters); parameters = cdr(parameters)) {
    const Sexp parameter = car(parameters);
    if (isMarker(parameter)) {
      section = sectionOf(parameter);
      if (section == Section::Key) checkKeywords(owner, cdr(parameters), arguments);
      continue;
    }
    switch (section) {
      case Section::Required: scope = bindPattern(parameter, car(arguments), scope); break;
      case Section::Optional: scope = bindOptional(parameter, arguments, scope); break;
      case Section::Rest: scope = bindPattern(parameter, arguments, scope); break;
      case Section::Key: scope = bindKey(parameter, arguments, scope); break;
      default: scope = bindOptional(parameter, nil, scope);
    }
    if (section <= Section::Optional) arguments = cdr(arguments);
  }
  return parameters == nil ? scope : bind(parameters, arguments, scope);
}

/// pattern:
///   name | '(' parameters ')'
Lisp::Scope Lisp::bindPattern(Sexp pattern, Sexp value, Scope scope) {
  return isList(pattern) ? bindParameters(excerpt(pattern), pattern, value, scope)
                         : bind(pattern, value, scope);
}

/// optional:
///   name | '(' pattern (default name-of-whether-given?)? ')'
Lisp::Scope Lisp::bindOptional(Sexp parameter, Sexp arguments, Scope scope) {
  if (!isPair(parameter)) return bind(parameter, car(arguments), scope);
  const bool isGiven = isPair(arguments);
  scope = bindPattern(car(parameter), isGiven ? car(arguments) : evaluate(nth(parameter, 1), scope), scope);
  return nth(parameter, 2) == nil ? scope : bind(nth(parameter, 2), truth(isGiven), scope);
}

Lisp::Scope Lisp::bindKey(Sexp parameter, Sexp arguments, Scope scope) {
  spend(length(arguments));
  const Sexp given = valueForKey(parameter, arguments);
  const bool namesKeyword = isPair(parameter) && isPair(car(parameter));
  return bindOptional(namesKeyword ? heap_.cons(nth(car(parameter), 1), cdr(parameter)) : parameter, given,
                      scope);
}

void Lisp::checkKeywords(std::string_view owner, Sexp keys, Sexp arguments) {
  if (length(arguments) % 2 != 0) fail(fmt::format("'{}' needs a value after each keyword", owner));
  const Sexp permission = heap_.symbol("allow-other-keys");
  if (car(valueForKey(permission, arguments)) != nil) return;
  for (; isPair(arguments); arguments = drop(arguments, 2)) {
    Sexp key = keys;
    for (; isPair(key) && !isMarker(car(key)) && !isKeywordFor(car(arguments), car(key)); key = cdr(key))
      spend(1);
    const bool isTaken = isPair(key) && !isSymbol(car(key), "&aux");
    if (!isTaken && !isKeywordFor(car(arguments), permission))
      fail(fmt::format("'{}' has no keyword {}", owner, excerpt(car(arguments))));
  }
}

}  // namespace cem::scexp
