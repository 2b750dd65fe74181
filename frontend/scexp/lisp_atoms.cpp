// Lisp's predicates, and its built-in functions on integers, symbols and strings.

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <functional>
#include <numeric>

#include "frontend/scexp/lisp.h"
#include "frontend/sexp/writer.h"
#include "utils/support/unicode.h"

namespace cem::scexp {

using namespace sexp;

namespace {

using Arguments = Lisp::Arguments;

// ---- Predicates ----

template <Kind... Kinds>
Sexp isOneOf(Lisp& lisp, Arguments arguments) {
  return lisp.truth(((kindOf(arguments[0]) == Kinds) || ...));
}

Sexp lispAtom(Lisp& lisp, Arguments arguments) { return lisp.truth(!isPair(arguments[0])); }
Sexp lispEql(Lisp& lisp, Arguments arguments) { return lisp.truth(areIdentical(arguments[0], arguments[1])); }
Sexp lispEqual(Lisp& lisp, Arguments arguments) {
  return lisp.truth(lisp.areEqual(arguments[0], arguments[1]));
}
Sexp lispKeywordp(Lisp& lisp, Arguments arguments) {
  return lisp.truth(isSymbol(arguments[0]) && chars(arguments[0]).starts_with(':'));
}

template <class Relation>
Sexp compareWithZero(Lisp& lisp, Arguments arguments) {
  return lisp.truth(Relation()(lisp.asInteger(arguments[0]), 0));
}

template <int Remainder>
Sexp hasParity(Lisp& lisp, Arguments arguments) {
  return lisp.truth((lisp.asInteger(arguments[0]) & 1) == Remainder);
}

template <class Relation>
Sexp compareIntegers(Lisp& lisp, Arguments arguments) {
  bool holds = true;
  for (std::size_t index = 1; index < arguments.size(); ++index)
    holds = Relation()(lisp.asInteger(arguments[index - 1]), lisp.asInteger(arguments[index])) && holds;
  return lisp.truth(holds);
}

template <class Relation>
Sexp compareTexts(Lisp& lisp, Arguments arguments) {
  return lisp.truth(Relation()(lisp.compare(lisp.asText(arguments[0]), lisp.asText(arguments[1])), 0));
}

// ---- Integers. Each step is done in twice the width, where it cannot overflow, and is then checked. ----

using Wide = __int128;
using Operation = Wide (*)(Lisp& lisp, Wide left, Wide right);
constexpr Wide integerBits = 64;

Wide narrowed(Lisp& lisp, Wide value) {
  if (value != static_cast<std::int64_t>(value)) lisp.fail("the result needs more than 64 bits");
  return value;
}

template <class Function>
Wide plain(Lisp& /*lisp*/, Wide left, Wide right) {
  return Function()(left, right);
}

Wide truncatedQuotient(Lisp& lisp, Wide left, Wide right) {
  if (right == 0) lisp.fail("division by zero");
  return left / right;
}
Wide flooredQuotient(Lisp& lisp, Wide left, Wide right) {
  const Wide quotient = truncatedQuotient(lisp, left, right);
  return quotient * right != left && (left < 0) != (right < 0) ? quotient - 1 : quotient;
}
Wide ceiledQuotient(Lisp& lisp, Wide left, Wide right) { return -flooredQuotient(lisp, -left, right); }
template <Operation Quotient>
Wide leftOver(Lisp& lisp, Wide left, Wide right) {
  return left - Quotient(lisp, left, right) * right;
}

Wide lesser(Lisp& /*lisp*/, Wide left, Wide right) { return std::min(left, right); }
Wide greater(Lisp& /*lisp*/, Wide left, Wide right) { return std::max(left, right); }
Wide commonDivisor(Lisp& lisp, Wide left, Wide right) {
  return right == 0 ? std::max(left, -left) : commonDivisor(lisp, right, left % right);
}

Wide shifted(Lisp& /*lisp*/, Wide value, Wide count) {
  return count < 0 ? value >> std::min(-count, integerBits)
                   : value * (Wide{1} << std::min(count, integerBits));
}

Wide power(Lisp& lisp, Wide base, Wide exponent) {
  if (exponent < 0) lisp.fail("a negative power is not an integer");
  Wide result = 1;
  for (; exponent > 0; --exponent) {
    lisp.spend(1);
    result = narrowed(lisp, result * base);
  }
  return result;
}

Sexp foldFrom(Lisp& lisp, Operation operation, Wide result, Arguments operands) {
  for (const Sexp operand : operands)
    result = narrowed(lisp, operation(lisp, result, lisp.asInteger(operand)));
  return lisp.heap().integer(static_cast<std::int64_t>(result));
}

/// Combines the arguments from left to right. With none, the result is `Identity`.
template <Operation Combine, int Identity = 0>
Sexp fold(Lisp& lisp, Arguments arguments) {
  if (arguments.empty()) return lisp.heap().integer(Identity);
  return foldFrom(lisp, Combine, lisp.asInteger(arguments[0]), arguments.subspan(1));
}

/// Combines a constant with the one argument.
template <Operation Combine, int Constant>
Sexp withConstant(Lisp& lisp, Arguments arguments) {
  return foldFrom(lisp, Combine, Constant, arguments);
}

Sexp lispMinus(Lisp& lisp, Arguments arguments) {
  constexpr Operation subtract = plain<std::minus<>>;
  return arguments.size() == 1 ? withConstant<subtract, 0>(lisp, arguments) : fold<subtract>(lisp, arguments);
}

// ---- Symbols and strings ----

/// Text as it is, and anything else as the writer shows it.
std::string display(Lisp& lisp, Sexp value) {
  constexpr std::size_t longestList = 1'000'000;
  std::string text;
  if (isSymbol(value) || kindOf(value) == Kind::String) {
    text = chars(value);
  } else if (kindOf(value) == Kind::Character) {
    appendUtf8(text, static_cast<char32_t>(number(value)));
  } else {
    text = excerpt(value, longestList);
  }
  lisp.spend(text.size());
  return text;
}

template <Kind Result>
Sexp join(Lisp& lisp, Arguments arguments) {
  std::string text;
  for (const Sexp part : arguments) text += display(lisp, part);
  return lisp.heap().newText(Result, text);
}

Sexp lispConcatenate(Lisp& lisp, Arguments arguments) {
  if (!isSymbol(arguments[0], "string")) lisp.failType("the type 'string", arguments[0]);
  return join<Kind::String>(lisp, arguments.subspan(1));
}

template <bool IsUpper>
Sexp changeCase(Lisp& lisp, Arguments arguments) {
  std::string text = display(lisp, arguments[0]);
  for (char& character : text)
    character = static_cast<char>((IsUpper ? toupper : tolower)(static_cast<unsigned char>(character)));
  return lisp.heap().newText(Kind::String, text);
}

/// Fills a control string's `~a`, `~d`, `~s`, `~%` and `~~`.
std::string formatted(Lisp& lisp, std::string_view control, Arguments values) {
  std::string text;
  lisp.spend(control.size());
  for (std::size_t index = 0; index < control.size(); ++index) {
    if (control[index] != '~' || index + 1 == control.size()) {
      text += control[index];
      continue;
    }
    const int directive = std::tolower(static_cast<unsigned char>(control[++index]));
    if (directive == '%' || directive == '~') {
      text += directive == '%' ? '\n' : '~';
      continue;
    }
    if (directive != 'a' && directive != 'd' && directive != 's')
      lisp.fail(fmt::format("'~{}' is not supported; there are ~a, ~d, ~s, ~% and ~~", control[index]));
    if (values.empty()) lisp.fail("the control string needs more arguments");
    const std::string plain = display(lisp, values[0]);
    const Kind kind = kindOf(values[0]);
    text +=
        directive == 's' && (kind == Kind::String || kind == Kind::Character) ? toString(values[0]) : plain;
    values = values.subspan(1);
  }
  return text;
}

Sexp lispFormat(Lisp& lisp, Arguments arguments) {
  if (arguments[0] != nil) lisp.failType("nil first, since there is nowhere to write to", arguments[0]);
  return lisp.heap().newText(Kind::String, formatted(lisp, lisp.asText(arguments[1]), arguments.subspan(2)));
}

Sexp lispError(Lisp& lisp, Arguments arguments) {
  lisp.fail(formatted(lisp, lisp.asText(arguments[0]), arguments.subspan(1)));
}

Sexp lispGensym(Lisp& lisp, Arguments arguments) {
  return lisp.heap().symbol(lisp.names().fresh(arguments.empty() ? "g" : lisp.asText(arguments[0])));
}

Sexp lispCharCode(Lisp& lisp, Arguments arguments) {
  if (kindOf(arguments[0]) != Kind::Character) lisp.failType("a character", arguments[0]);
  return lisp.heap().integer(number(arguments[0]));
}

Sexp lispCodeChar(Lisp& lisp, Arguments arguments) {
  const std::int64_t code = lisp.asInteger(arguments[0]);
  if (code < 0 || code > greatestCodePoint || !isUnicodeScalar(static_cast<char32_t>(code)))
    lisp.failType("the code of a character", arguments[0]);
  return lisp.heap().newNumber(Kind::Character, code);
}

}  // namespace

std::span<const Lisp::Builtin> atomBuiltins() {
  static constexpr auto builtins = std::to_array<Lisp::Builtin>({
      {"null", {1, 1}, isOneOf<Kind::Nil>},
      {"not", {1, 1}, isOneOf<Kind::Nil>},
      {"endp", {1, 1}, isOneOf<Kind::Nil>},
      {"atom", {1, 1}, lispAtom},
      {"consp", {1, 1}, isOneOf<Kind::Pair>},
      {"listp", {1, 1}, isOneOf<Kind::Pair, Kind::Nil>},
      {"symbolp", {1, 1}, isOneOf<Kind::Symbol, Kind::Nil>},
      {"keywordp", {1, 1}, lispKeywordp},
      {"stringp", {1, 1}, isOneOf<Kind::String>},
      {"characterp", {1, 1}, isOneOf<Kind::Character>},
      {"integerp", {1, 1}, isOneOf<Kind::Integer, Kind::BigInteger>},
      {"floatp", {1, 1}, isOneOf<Kind::Float>},
      {"numberp", {1, 1}, isOneOf<Kind::Integer, Kind::BigInteger, Kind::Float>},
      {"functionp", {1, 1}, isOneOf<Kind::Foreign>},
      {"eq", {2, 2}, lispEql},
      {"eql", {2, 2}, lispEql},
      {"equal", {2, 2}, lispEqual},
      {"zerop", {1, 1}, compareWithZero<std::equal_to<>>},
      {"plusp", {1, 1}, compareWithZero<std::greater<>>},
      {"minusp", {1, 1}, compareWithZero<std::less<>>},
      {"evenp", {1, 1}, hasParity<0>},
      {"oddp", {1, 1}, hasParity<1>},
      {"=", {1}, compareIntegers<std::equal_to<>>},
      {"/=", {2, 2}, compareIntegers<std::not_equal_to<>>},
      {"<", {1}, compareIntegers<std::less<>>},
      {">", {1}, compareIntegers<std::greater<>>},
      {"<=", {1}, compareIntegers<std::less_equal<>>},
      {">=", {1}, compareIntegers<std::greater_equal<>>},
      {"+", {}, fold<plain<std::plus<>>>},
      {"-", {1}, lispMinus},
      {"*", {}, fold<plain<std::multiplies<>>, 1>},
      {"/", {2}, fold<truncatedQuotient>},
      {"truncate", {1, 2}, fold<truncatedQuotient>},
      {"floor", {1, 2}, fold<flooredQuotient>},
      {"ceiling", {1, 2}, fold<ceiledQuotient>},
      {"rem", {2, 2}, fold<leftOver<truncatedQuotient>>},
      {"mod", {2, 2}, fold<leftOver<flooredQuotient>>},
      {"1+", {1, 1}, withConstant<plain<std::plus<>>, 1>},
      {"1-", {1, 1}, withConstant<plain<std::plus<>>, -1>},
      {"abs", {1, 1}, withConstant<commonDivisor, 0>},
      {"gcd", {}, withConstant<commonDivisor, 0>},
      {"min", {1}, fold<lesser>},
      {"max", {1}, fold<greater>},
      {"expt", {2, 2}, fold<power>},
      {"ash", {2, 2}, fold<shifted>},
      {"logand", {}, fold<plain<std::bit_and<>>, -1>},
      {"logior", {}, fold<plain<std::bit_or<>>>},
      {"logxor", {}, fold<plain<std::bit_xor<>>>},
      {"lognot", {1, 1}, withConstant<plain<std::bit_xor<>>, -1>},
      {"gensym", {0, 1}, lispGensym},
      {"intern", {1, 1}, join<Kind::Symbol>},
      {"symbol-name", {1, 1}, join<Kind::String>},
      {"string", {1, 1}, join<Kind::String>},
      {"princ-to-string", {1, 1}, join<Kind::String>},
      {"concatenate", {1}, lispConcatenate},
      {"string-upcase", {1, 1}, changeCase<true>},
      {"string-downcase", {1, 1}, changeCase<false>},
      {"string=", {2, 2}, compareTexts<std::equal_to<>>},
      {"string<", {2, 2}, compareTexts<std::less<>>},
      {"char-code", {1, 1}, lispCharCode},
      {"code-char", {1, 1}, lispCodeChar},
      {"format", {2}, lispFormat},
      {"error", {1}, lispError},
  });
  return builtins;
}

}  // namespace cem::scexp
