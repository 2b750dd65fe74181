// In `(+ a (let ...))` the `let` becomes statements, which must run before the sum, and which might change
// `a`. So `a` is first saved in a temporary, and the value of the `let` reaches the sum through another. This
// file makes those variables, and decides which values need one.

#include <algorithm>
#include <cassert>

#include "frontend/scexp/translator.h"

namespace cem::scexp {

using namespace sexp;
using syntax::Expr;

namespace {

/// A struct or enum that a header defines on the spot has no name that another declaration could use.
bool canBeWritten(WrittenType type) {
  if (!type || type.isVoid()) return false;
  const auto* record = type.specifier->tryAs<syntax::RecordType>();
  const auto* enumeration = type.specifier->tryAs<syntax::EnumType>();
  return (record == nullptr || !record->hasBody) && (enumeration == nullptr || !enumeration->hasBody);
}

}  // namespace

const Expr* Translator::newTemporary(WrittenType type, Block& out, const Expr* initializer) {
  assert(type.specifier != nullptr);
  Identifier* name = identifiers_.intern(names_.fresh("value"));
  temporaries_.insert(name);
  declarations_.addUnique(name, type);
  out.push_back(build_.declaration(type.declaring({name, build_.location()}, site()), initializer));
  return build_.make<syntax::NameExpr>(name);
}

/// The type of a temporary that will hold one of the values.
WrittenType Translator::typeToHold(std::span<const Expr* const> values, WrittenType wanted) {
  if (canBeWritten(wanted)) return inference_.variableFor(wanted);
  WrittenType common;
  for (const Expr* next : values) {
    const WrittenType type = inference_.variableFor(inference_.typeOf(*next));
    common = common ? inference_.eitherOf(common, type) : type;
    if (!canBeWritten(common)) {
      throw FormError(next->range,
                      "cannot tell the type of this value, which needs a temporary; "
                      "declare its names, or write (cast VALUE TYPE)");
    }
  }
  return common;
}

/// Works a value out now, so that statements added later cannot change it. One of unknown type is left to
/// be worked out after them, which C's order of evaluation allows.
const Expr* Translator::saved(const Expr* expression, Block& out) {
  if (isFixed(*expression)) return expression;
  const WrittenType type = inference_.typeOf(*expression);
  const bool isAddress = expression->kind == syntax::Kind::NameExpr && declarations_.resolve(type).base() &&
                         declarations_.resolve(type).tryAs<syntax::PointerType>() == nullptr;
  if (isAddress || !canBeWritten(type)) return expression;
  return newTemporary(inference_.variableFor(type), out, expression);
}

/// Saves the pointers and indices of a place, so that statements added later cannot move it.
const Expr* Translator::savedPlace(const Expr* place, Block& out) {
  if (const auto* element = place->tryAs<syntax::IndexExpr>()) {
    const Expr* array = saved(element->array, out);
    return syntax::make<syntax::IndexExpr>(arena_, place->range, array, saved(element->index, out));
  }
  if (const auto* member = place->tryAs<syntax::MemberExpr>()) {
    const Expr* object = member->isArrow ? saved(member->object, out) : savedPlace(member->object, out);
    return syntax::make<syntax::MemberExpr>(arena_, place->range, member->isArrow, object, member->member);
  }
  const auto* unary = place->tryAs<syntax::UnaryExpr>();
  if (unary == nullptr || unary->op != syntax::UnaryOp::Dereference) return place;
  return syntax::make<syntax::UnaryExpr>(arena_, place->range, unary->op, saved(unary->operand, out));
}

/// The values of the forms, after the callee if there is one. Each is worked out before a later one's
/// statements.
std::vector<const Expr*> Translator::operands(Sexp forms, Block& out, const Expr* callee) {
  std::vector<const Expr*> values;
  if (callee != nullptr) values.push_back(callee);
  // A C macro's argument is text, which may be a type, or a place that a copy cannot stand for.
  const bool takesText = callee != nullptr && mayBeMacro(*callee);
  std::size_t savedCount = 0;
  for (const Sexp form : Elements(forms)) {
    const Operand next =
        takesText && namesType(form, false) ? Operand{{}, typeAsArgument(form)} : operand(form);
    for (; !takesText && !next.before.empty() && savedCount < values.size(); ++savedCount)
      values[savedCount] = saved(values[savedCount], out);
    append(out, next.before);
    values.push_back(next.value);
  }
  return values;
}

bool Translator::isTemporary(const Expr& expression) const {
  const auto* name = expression.tryAs<syntax::NameExpr>();
  return name != nullptr && temporaries_.contains(name->identifier);
}

/// Whether the expression is short, and working it out twice is the same as doing so once.
bool Translator::canRepeat(const Expr& expression, unsigned depth) {
  constexpr unsigned deepest = 3;
  if (depth > deepest) return false;
  if (const auto* binary = expression.tryAs<syntax::BinaryExpr>())
    return canRepeat(*binary->left, depth + 1) && canRepeat(*binary->right, depth + 1);
  if (const auto* name = expression.tryAs<syntax::NameExpr>()) {
    const Declarations::Entry* entry = declarations_.find(name->identifier);
    const syntax::Qualifiers qualifiers =
        entry == nullptr ? syntax::Qualifiers() : declarations_.resolve(entry->type).outerQualifiers();
    return std::none_of(qualifiers.begin(), qualifiers.end(), [](const syntax::WrittenQualifier& written) {
      return written.qualifier == syntax::Qualifier::Volatile;
    });
  }
  return expression.kind == syntax::Kind::MeasureExpr || isFixed(expression);
}

}  // namespace cem::scexp
