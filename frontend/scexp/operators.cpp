// The special forms that become C expressions.

#include <array>

#include "frontend/scexp/translator.h"
#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;
using syntax::BinaryOp;
using syntax::Expr;
using syntax::UnaryOp;

namespace {

/// A C compiler limits the depth of an expression, so a longer sum is worked out in parts.
constexpr std::size_t longestChain = 10'000;

}  // namespace

/// The form's first argument, which must name memory of the program's own, and not a temporary.
const Expr* Translator::translatePlace(const Application& form) {
  const Expr* place = value(form[0], form.context.out);
  const Expr* whole = place;
  while (whole->kind == syntax::Kind::MemberExpr && !whole->as<syntax::MemberExpr>().isArrow)
    whole = whole->as<syntax::MemberExpr>().object;
  const bool isOperation =
      whole->kind == syntax::Kind::BinaryExpr || whole->kind == syntax::Kind::ConditionalExpr;
  if (isOperation || (isFixed(*whole) && whole->kind != syntax::Kind::StringExpr)) {
    throw FormError(expander_.siteOf(form[0]), "'{}' needs a variable or another place, not {}",
                    form.special.name, excerpt(form[0]));
  }
  return place;
}

const Expr* Translator::translateUnary(const Application& form) {
  const UnaryOp op = form.special.unary;
  const bool needsPlace = op == UnaryOp::AddressOf || op >= UnaryOp::PreIncrement;
  return build_.make<syntax::UnaryExpr>(op,
                                        needsPlace ? translatePlace(form) : value(form[0], form.context.out));
}

const Expr* Translator::translateArithmetic(const Application& form) {
  if (cdr(form.arguments) == nil) return translateUnary(form);
  const Expr* result = nullptr;
  std::size_t count = 0;
  for (const Expr* next : operands(form.arguments, form.context.out)) {
    result = result == nullptr ? next : build_.binary(form.special.binary, result, next);
    if (++count % longestChain == 0 && !function_.name.empty()) result = saved(result, form.context.out);
  }
  return result;
}

/// `(< a b c)` is `a < b && b < c`, with `b` worked out once.
const Expr* Translator::translateComparison(const Application& form) {
  std::vector<Operand> terms;
  for (const Sexp term : Elements(form.arguments)) terms.push_back(operand(term));
  const auto isPlain = [&](const Operand& term) { return term.before.empty() && canRepeat(*term.value); };
  Block& out = form.context.out;
  append(out, terms.front().before);
  const Expr* left = terms.front().value;
  const Expr* result = nullptr;
  for (std::size_t index = 1; index < terms.size(); ++index) {
    const Operand& right = terms[index];
    const bool isKept =
        index + 1 < terms.size() && !(isPlain(right) && (isFixed(*right.value) || isPlain(terms[index + 1])));
    Operand link;
    if (isKept || !right.before.empty()) left = saved(left, link.before);
    append(link.before, right.before);
    const Expr* kept = isKept ? newTemporary(typeToHold(std::array{right.value}, {}), out) : right.value;
    link.value =
        build_.binary(form.special.binary, left, isKept ? build_.assignment(kept, right.value) : kept);
    result = joinLogical(BinaryOp::LogicalAnd, result, std::move(link), out);
    left = kept;
  }
  return result;
}

const Expr* Translator::translateLogical(const Application& form) {
  const Expr* result = nullptr;
  for (const Sexp term : Elements(form.arguments))
    result = joinLogical(form.special.binary, result, operand(term), form.context.out);
  return result;
}

/// `left && right` or `left || right`, where the right's statements run only if its value is needed. With no
/// left, just the right.
const Expr* Translator::joinLogical(BinaryOp op, const Expr* left, Operand right, Block& out) {
  if (left == nullptr) {
    append(out, right.before);
    return right.value;
  }
  if (right.before.empty()) return build_.binary(op, left, right.value);
  const Expr* result = newTemporary(inference_.integer(), out, build_.truthOf(left));
  right.before.push_back(build_.effect(build_.assignment(result, build_.truthOf(right.value))));
  out.push_back(build_.choice(op == BinaryOp::LogicalAnd ? result : build_.negation(result), right.before));
  return result;
}

const Expr* Translator::translateSetq(const Application& form) {
  const Expr* place = translatePlace(form);
  Block before;
  const Expr* assigned = value(form[1], before, inference_.typeOf(*place));
  if (!before.empty()) place = savedPlace(place, form.context.out);
  append(form.context.out, before);
  return build_.assignment(place, assigned);
}

const Expr* Translator::translateAref(const Application& form) {
  expander_.deepen(length(form.arguments) - 2);
  const Expr* result = nullptr;
  for (const Expr* next : operands(form.arguments, form.context.out))
    result = result == nullptr ? next : build_.make<syntax::IndexExpr>(result, next);
  return result;
}

const Expr* Translator::translateMember(const Application& form) {
  const bool isArrow = form.special.name == "elt->";
  const Expr* object = value(form[0], form.context.out);
  return build_.make<syntax::MemberExpr>(isArrow, object, nameOf(form[1], "the name of a member"));
}

const Expr* Translator::translateCast(const Application& form) {
  if (namesType(form[0], false)) throw FormError(site(), "'cast' takes the value first, and then the type");
  const Expr* operand = value(form[0], form.context.out);
  return build_.make<syntax::CastExpr>(translateTypeName(form[1]), operand);
}

const Expr* Translator::translateSizeof(const Application& form) {
  const Expander::Form term(expander_, form[0]);
  if (namesType(*term, true))
    return build_.make<syntax::MeasureExpr>(false, nullptr, translateTypeName(*term));
  return build_.make<syntax::MeasureExpr>(false, constant(*term, "the operand of 'sizeof'"));
}

/// initializer:
///   form | '#(' initializer* ')'
const Expr* Translator::translateInitializer(Sexp written, Block& out, WrittenType type) {
  const Expander::Form form(expander_, written);
  if (kindOf(*form) != Kind::Vector) return translateExpanded(*form, {out, Use::Value, type});
  std::vector<syntax::InitializerItem> items;
  for (const Sexp element : Elements(contents(*form)))
    items.push_back({{}, translateInitializer(element, out, {})});
  if (items.empty()) items.push_back({{}, build_.number("0")});
  return build_.make<syntax::InitializerList>(arena_.copy(std::span(items)));
}

std::span<const Translator::SpecialForm> Translator::operatorForms() {
  constexpr auto unary = [](std::string_view name, UnaryOp op) {
    return SpecialForm{name, {1, 1}, Role::Operator, &Translator::translateUnary, {}, op};
  };
  constexpr auto either = [](std::string_view name, BinaryOp binary, UnaryOp op) {
    return SpecialForm{name, {1}, Role::Operator, &Translator::translateArithmetic, binary, op};
  };
  constexpr auto arithmetic = [](std::string_view name, BinaryOp op) {
    return SpecialForm{name, {2}, Role::Operator, &Translator::translateArithmetic, op};
  };
  constexpr auto comparison = [](std::string_view name, BinaryOp op) {
    return SpecialForm{name, {2}, Role::Operator, &Translator::translateComparison, op};
  };
  static constexpr auto forms = std::to_array<SpecialForm>({
      either("+", BinaryOp::Add, UnaryOp::Plus),
      either("-", BinaryOp::Subtract, UnaryOp::Negate),
      either("*", BinaryOp::Multiply, UnaryOp::Dereference),
      arithmetic("/", BinaryOp::Divide),
      arithmetic("mod", BinaryOp::Remainder),
      arithmetic("bit-and", BinaryOp::BitAnd),
      arithmetic("bit-or", BinaryOp::BitOr),
      arithmetic("bit-xor", BinaryOp::BitXor),
      arithmetic("<<", BinaryOp::ShiftLeft),
      arithmetic(">>", BinaryOp::ShiftRight),
      comparison("==", BinaryOp::Equal),
      comparison("!=", BinaryOp::NotEqual),
      comparison("<", BinaryOp::Less),
      comparison(">", BinaryOp::Greater),
      comparison("<=", BinaryOp::LessEqual),
      comparison(">=", BinaryOp::GreaterEqual),
      unary("not", UnaryOp::Not),
      unary("bit-not", UnaryOp::Complement),
      unary("deref", UnaryOp::Dereference),
      unary("ref", UnaryOp::AddressOf),
      unary("incf", UnaryOp::PreIncrement),
      unary("decf", UnaryOp::PreDecrement),
      unary("post-incf", UnaryOp::PostIncrement),
      unary("post-decf", UnaryOp::PostDecrement),
      {"log-and", {2}, Role::Operator, &Translator::translateLogical, BinaryOp::LogicalAnd},
      {"log-or", {2}, Role::Operator, &Translator::translateLogical, BinaryOp::LogicalOr},
      {"setq", {2, 2}, Role::Operator, &Translator::translateSetq},
      {"aref", {2}, Role::Operator, &Translator::translateAref},
      {"elt.", {2, 2}, Role::Operator, &Translator::translateMember},
      {"elt->", {2, 2}, Role::Operator, &Translator::translateMember},
      {"cast", {2, 2}, Role::Operator, &Translator::translateCast},
      {"sizeof", {1, 1}, Role::Operator, &Translator::translateSizeof},
  });
  return forms;
}

}  // namespace cem::scexp
