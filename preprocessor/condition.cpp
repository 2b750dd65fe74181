// The expression of `#if` is evaluated while it is parsed, with no tree. Every value has 64 bits and is
// signed or unsigned. An operand that `&&`, `||` or `?:` rules out is still parsed, but cannot fail by its
// value, so `#if 0 && 1 / 0` is fine.

#include "preprocessor/condition.h"

#include <limits>

#include "preprocessor/literal_value.h"
#include "preprocessor/number_literal.h"
#include "preprocessor/precedence.h"
#include "preprocessor/quoted_literal.h"
#include "utils/support/expansion_map.h"
#include "utils/support/unicode.h"

namespace cem {
namespace {

IntegerValue truth(bool holds) { return {holds ? 1U : 0U, false}; }

bool isLess(IntegerValue first, IntegerValue second) {
  return first.isUnsigned || second.isUnsigned ? first.bits < second.bits
                                               : first.asSigned() < second.asSigned();
}

/// As in GCC, a negative count shifts the other way, and a large one shifts everything out.
IntegerValue shifted(IntegerValue value, IntegerValue count, bool isLeftward) {
  constexpr std::uint64_t width = std::numeric_limits<std::uint64_t>::digits;
  const std::uint64_t distance = count.isNegative() ? -count.bits : count.bits;
  if (isLeftward != count.isNegative())
    return {distance < width ? value.bits << distance : 0, value.isUnsigned};
  const std::uint64_t sign = value.isNegative() ? ~std::uint64_t{0} : 0;
  return {(distance < width ? (value.bits ^ sign) >> distance : 0) ^ sign, value.isUnsigned};
}

/// Evaluates while it parses, taking tokens from the expander one at a time so that `defined` can stop the
/// expansion of its operand.
class ConditionParser {
 public:
  struct Failed : std::exception {};

  ConditionParser(Expander& expander, PreprocessorEnvironment& environment)
      : expander_(expander), environment_(environment), token_(expander.next()) {}

  IntegerValue parseAll() {
    const IntegerValue value = parseExpression();
    if (!token_.is(Tok::EndOfFile)) failToFind("an operator");
    return value;
  }

 private:
  Token advance() { return std::exchange(token_, expander_.next()); }

  [[noreturn]] void fail(SourceLoc location, std::string_view message) const {
    environment_.diagnostics.error(location, "{}", message);
    throw Failed();
  }

  [[noreturn]] void failToFind(std::string_view wanted) const {
    if (token_.is(Tok::Stray)) fail(token_.loc, describeStrayCharacter(token_.text()));
    fail(token_.loc,
         fmt::format("expected {} in the condition, but {}", wanted,
                     token_.is(Tok::EndOfFile) ? "the line ends" : fmt::format("found '{}'", token_.text())));
  }

  void expect(Tok kind) {
    if (!token_.is(kind)) failToFind(fmt::format("'{}'", spelling(kind)));
    advance();
  }

  /// Parses an operand. Unless it `isUsed`, its value does not count, and cannot be at fault.
  IntegerValue parseOperand(bool isUsed, auto parse) {
    if (++depth_ > preprocessorNestingLimit) {
      environment_.diagnostics.fatal(token_.loc, "the condition is nested deeper than the limit of {}",
                                     preprocessorNestingLimit);
    }
    const bool outer = std::exchange(isEvaluated_, isEvaluated_ && isUsed);
    const IntegerValue value = parse();
    isEvaluated_ = outer;
    --depth_;
    return value;
  }

  /// expression:  conditional { ',' conditional }
  IntegerValue parseExpression() {
    IntegerValue value = parseConditional();
    while (token_.is(Tok::Comma)) {
      if (isEvaluated_)
        environment_.diagnostics.warning(Warning::Pedantic, token_.loc,
                                         "ISO C does not allow ',' in a condition");
      advance();
      value = parseConditional();
    }
    return value;
  }

  /// conditional:  binary [ '?' expression ':' conditional ]
  IntegerValue parseConditional() {
    const IntegerValue condition = parseBinary(Precedence::Conditional);
    if (!token_.is(Tok::Question)) return condition;
    advance();
    const bool holds = condition.bits != 0;
    const IntegerValue first = parseOperand(holds, [&] { return parseExpression(); });
    expect(Tok::Colon);
    const IntegerValue second = parseOperand(!holds, [&] { return parseConditional(); });
    return {holds ? first.bits : second.bits, first.isUnsigned || second.isUnsigned};
  }

  /// binary:  unary { operator binary },  of the operators that bind more tightly than `floor`.
  IntegerValue parseBinary(Precedence floor) {
    IntegerValue left = parseUnary();
    while (binaryPrecedence(token_.kind) > floor) {
      const Token operation = advance();
      const bool isDecided = operation.is(left.bits != 0 ? Tok::PipePipe : Tok::AmpersandAmpersand);
      left = apply(operation, left,
                   parseOperand(!isDecided, [&] { return parseBinary(binaryPrecedence(operation.kind)); }));
    }
    return left;
  }

  /// unary:  ('+' | '-' | '~' | '!') unary  |  primary
  IntegerValue parseUnary() {
    if (!token_.is(Tok::Plus) && !token_.is(Tok::Minus) && !token_.is(Tok::Tilde) && !token_.is(Tok::Exclaim))
      return parsePrimary();
    const Token operation = advance();
    const IntegerValue operand = parseOperand(true, [&] { return parseUnary(); });
    if (operation.is(Tok::Exclaim)) return truth(operand.bits == 0);
    if (operation.is(Tok::Tilde)) return {~operand.bits, operand.isUnsigned};
    return apply(operation, {}, operand);
  }

  /// primary:  '(' expression ')'  |  defined  |  identifier  |  integer-constant  |  character-constant
  IntegerValue parsePrimary() {
    if (token_.is(Tok::LeftParen)) {
      advance();
      const IntegerValue value = parseOperand(true, [&] { return parseExpression(); });
      expect(Tok::RightParen);
      return value;
    }
    if (token_.isName())
      return token_.identifier == environment_.definedName ? parseDefined() : parseUnknownName();
    if (!token_.is(Tok::Number) && !token_.is(Tok::Character)) failToFind("a value");
    const IntegerValue value = token_.is(Tok::Number) ? readNumber() : readCharacter();
    advance();
    return value;
  }

  [[nodiscard]] IntegerValue readNumber() const {
    const NumberLiteral number = decodeNumber(token_.text(), octalDigitsOf(environment_.dialect()));
    if (!number.isValid()) fail(token_.loc, number.fault);
    if (!number.isPlainInteger() || number.isTooLarge)
      fail(token_.loc, fmt::format("'{}' is not an integer constant of at most 64 bits", token_.text()));
    Diagnostics& diagnostics = environment_.diagnostics;
    if (number.isDecimal() && !number.isUnsigned && number.value > INT64_MAX &&
        environment_.dialect().hasC99())
      diagnostics.warning(diagnostics.kindOfBreach(Warning::LiteralRange), token_.loc,
                          "integer constant is so large that it is unsigned");
    noteNewerNumber(number, token_.loc, environment_.dialect(), diagnostics);
    return valueInCondition(number);
  }

  [[nodiscard]] IntegerValue readCharacter() const {
    const CharacterLiteral character = decodeCharacter(token_.text(), characterModel());
    reportRemarks(character.remarks, {token_.loc, token_.loc}, environment_.dialect(),
                  environment_.diagnostics);
    if (!character.value) throw Failed();
    return valueInCondition(character);
  }

  /// defined:  'defined' identifier  |  'defined' '(' identifier ')'
  IntegerValue parseDefined() {
    if (ExpansionMap::contains(token_.loc))
      environment_.diagnostics.warning(environment_.diagnostics.kindOfBreach(Warning::ExpansionToDefined),
                                       token_.loc, "a 'defined' that comes from a macro is not portable");
    token_ = expander_.nextUnexpanded();
    const bool hasParentheses = token_.is(Tok::LeftParen);
    if (hasParentheses) token_ = expander_.nextUnexpanded();
    if (!token_.isName()) failToFind("a macro's name after 'defined'");
    const bool isDefined = advance().identifier->macro != nullptr;
    if (hasParentheses) expect(Tok::RightParen);
    return truth(isDefined);
  }

  IntegerValue parseUnknownName() {
    const Token name = advance();
    if (token_.is(Tok::LeftParen)) {
      fail(name.loc, name.is(Tok::Sizeof)
                         ? "the preprocessor cannot evaluate 'sizeof'; use a macro such as '__SIZEOF_INT__'"
                         : fmt::format("function-like macro '{}' is not defined", name.text()));
    }
    if (name.is(Tok::True) || name.is(Tok::False)) return truth(name.is(Tok::True));
    if (isEvaluated_ && name.identifier->macro == nullptr)
      environment_.diagnostics.warning(Warning::Undef, name.loc, "'{}' is not defined, and counts as 0",
                                       name.text());
    return {};
  }

  [[nodiscard]] CharacterModel characterModel() const {
    if (environment_.options.characters) return *environment_.options.characters;
    const Identifier* name = environment_.identifiers.find("__CHAR_UNSIGNED__");
    return {.charIsSigned = name == nullptr || name->macro == nullptr};
  }

  [[nodiscard]] IntegerValue apply(const Token& operation, IntegerValue left, IntegerValue right) const {
    const bool isUnsigned = left.isUnsigned || right.isUnsigned;
    switch (operation.kind) {
      case Tok::PipePipe: return truth(left.bits != 0 || right.bits != 0);
      case Tok::AmpersandAmpersand: return truth(left.bits != 0 && right.bits != 0);
      case Tok::Pipe: return {left.bits | right.bits, isUnsigned};
      case Tok::Caret: return {left.bits ^ right.bits, isUnsigned};
      case Tok::Ampersand: return {left.bits & right.bits, isUnsigned};
      case Tok::EqualEqual: return truth(left.bits == right.bits);
      case Tok::ExclaimEqual: return truth(left.bits != right.bits);
      case Tok::Less: return truth(isLess(left, right));
      case Tok::Greater: return truth(isLess(right, left));
      case Tok::LessEqual: return truth(!isLess(right, left));
      case Tok::GreaterEqual: return truth(!isLess(left, right));
      case Tok::LessLess: return shiftLeft(operation, left, right);
      case Tok::GreaterGreater: return shifted(left, right, false);
      case Tok::Slash:
      case Tok::Percent: return {divide(operation, left, right), isUnsigned};
      default: return {calculate(operation, left, right), isUnsigned};
    }
  }

  [[nodiscard]] std::uint64_t divide(const Token& operation, IntegerValue left, IntegerValue right) const {
    const bool wantsQuotient = operation.is(Tok::Slash);
    if (right.bits == 0) {
      if (isEvaluated_) fail(operation.loc, "division by zero in the condition");
      return 0;
    }
    if (left.isUnsigned || right.isUnsigned)
      return wantsQuotient ? left.bits / right.bits : left.bits % right.bits;
    // The least integer divided by -1 would trap.
    if (right.asSigned() == -1) return wantsQuotient ? calculate(operation, left, right) : 0;
    return static_cast<std::uint64_t>(wantsQuotient ? left.asSigned() / right.asSigned()
                                                    : left.asSigned() % right.asSigned());
  }

  [[nodiscard]] IntegerValue shiftLeft(const Token& operation, IntegerValue left, IntegerValue right) const {
    const IntegerValue result = shifted(left, right, true);
    if (!left.isUnsigned && !right.isNegative() && shifted(result, right, false).bits != left.bits)
      warnOfOverflow(operation);
    return result;
  }

  void warnOfOverflow(const Token& operation) const {
    if (isEvaluated_)
      environment_.diagnostics.warning(environment_.diagnostics.kindOfBreach(Warning::Overflow),
                                       operation.loc, "integer overflow in the condition");
  }

  /// A sum or a difference, or else a product.
  [[nodiscard]] std::uint64_t calculate(const Token& operation, IntegerValue left, IntegerValue right) const {
    std::int64_t result = 0;
    bool overflows = false;
    if (operation.is(Tok::Plus)) {
      overflows = __builtin_add_overflow(left.asSigned(), right.asSigned(), &result);
    } else if (operation.is(Tok::Minus)) {
      overflows = __builtin_sub_overflow(left.asSigned(), right.asSigned(), &result);
    } else {
      overflows = __builtin_mul_overflow(left.asSigned(), right.asSigned(), &result);
    }
    if (overflows && !left.isUnsigned && !right.isUnsigned) warnOfOverflow(operation);
    return static_cast<std::uint64_t>(result);
  }

  Expander& expander_;
  PreprocessorEnvironment& environment_;
  Token token_;
  std::size_t depth_ = 0;
  bool isEvaluated_ = true;
};

}  // namespace

bool evaluateCondition(std::span<const Token> line, Expander& expander,
                       PreprocessorEnvironment& environment) {
  return evaluateExpression(line, expander, environment).value_or(IntegerValue{}).bits != 0;
}

std::optional<IntegerValue> evaluateExpression(std::span<const Token> line, Expander& expander,
                                               PreprocessorEnvironment& environment) {
  const Expander::Enclosure enclosure(expander, line.data(), line.size());
  try {
    return ConditionParser(expander, environment).parseAll();
  } catch (const ConditionParser::Failed&) {
    return std::nullopt;
  }
}

}  // namespace cem
