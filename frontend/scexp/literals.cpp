// Lisp's atoms as C's constants. Lisp has negative numbers and writes a float's size inside it, and C does
// neither, so each atom is spelt anew. A symbol such as `0xFF` or `10UL` is passed on as it is, if C's
// decoder of numbers takes it.

#include "frontend/scexp/literals.h"

#include <cctype>
#include <limits>
#include <string>

#include "frontend/scexp/form_error.h"
#include "frontend/sexp/atoms.h"
#include "frontend/sexp/writer.h"
#include "preprocessor/number_literal.h"

namespace cem::scexp {

using namespace sexp;

namespace {

/// C has no negative constants, so a sign becomes an operator.
const syntax::Expr* numberFrom(std::string_view spelling, SourceRange site, Arena& arena) {
  if (spelling.starts_with('+')) spelling.remove_prefix(1);
  if (!spelling.starts_with('-')) return syntax::make<syntax::NumberExpr>(arena, site, arena.copy(spelling));
  return syntax::make<syntax::UnaryExpr>(arena, site, syntax::UnaryOp::Negate,
                                         numberFrom(spelling.substr(1), site, arena));
}

const syntax::Expr* integerFrom(std::int64_t value, SourceRange site, Arena& arena) {
  if (value != std::numeric_limits<std::int64_t>::min())
    return numberFrom(std::to_string(value), site, arena);
  return syntax::make<syntax::BinaryExpr>(arena, site, syntax::BinaryOp::Subtract, site.first,
                                          integerFrom(value + 1, site, arena), integerFrom(1, site, arena));
}

std::string spellBigInteger(std::string_view digits, SourceRange site) {
  if (!decodeDigitSequence(digits)) throw FormError(site, "this integer needs more than 64 bits");
  return std::string(digits) + 'u';
}

/// Lisp tells a float's size by the letter before its exponent, and C by one after it.
std::string spellFloat(std::string_view written, SourceRange site) {
  if (written.find('n') != std::string_view::npos)
    throw FormError(site, "C has no such constant; <math.h> has INFINITY and NAN");
  const std::size_t marker = written.find_first_of("dDfFlL");
  if (marker == std::string_view::npos) return std::string(written);
  const int size = std::tolower(written[marker]);
  std::string spelling(written);
  spelling[marker] = 'e';
  return size == 'd' ? spelling : spelling + (size == 'f' ? 'f' : 'L');
}

/// Octal is refused, because Lisp reads `010` as ten, and `010u` would then be eight.
bool spellsNumberInC(std::string_view word) {
  if (word.starts_with('-')) word.remove_prefix(1);
  if (word.empty() || digitValue(word.front()) > 9) return false;
  const NumberLiteral number = decodeNumber(word);
  return number.isValid() && (number.radix != 8 || word.size() == 1 || digitValue(word[1]) > 9);
}

const syntax::Expr* characterFrom(std::int64_t code, SourceRange site, Arena& arena) {
  if (code > std::numeric_limits<signed char>::max()) return integerFrom(code, site, arena);
  return syntax::make<syntax::CharExpr>(arena, site,
                                        arena.copy(quoteForC(std::string(1, static_cast<char>(code)), '\'')));
}

}  // namespace

const syntax::Expr* translateLiteral(Sexp atom, SourceRange site, Arena& arena) {
  switch (kindOf(atom)) {
    case Kind::Integer: return integerFrom(number(atom), site, arena);
    case Kind::BigInteger: return numberFrom(spellBigInteger(chars(atom), site), site, arena);
    case Kind::Float: return numberFrom(spellFloat(chars(atom), site), site, arena);
    case Kind::Character: return characterFrom(number(atom), site, arena);
    case Kind::Symbol: return spellsNumberInC(chars(atom)) ? numberFrom(chars(atom), site, arena) : nullptr;
    case Kind::String: {
      const auto* piece =
          arena.make<syntax::StringPiece>(arena.copy(quoteForC(chars(atom), '"')), site.first);
      return syntax::make<syntax::StringExpr>(arena, site, std::span(piece, 1));
    }
    default: return nullptr;
  }
}

bool isLiteral(const syntax::Expr& expression) {
  const auto* unary = expression.tryAs<syntax::UnaryExpr>();
  if (unary != nullptr && unary->op == syntax::UnaryOp::Negate)
    return unary->operand->kind == syntax::Kind::NumberExpr;
  return expression.kind == syntax::Kind::NumberExpr || expression.kind == syntax::Kind::CharExpr ||
         expression.kind == syntax::Kind::StringExpr;
}

}  // namespace cem::scexp
