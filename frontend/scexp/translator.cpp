// What all forms share: telling them apart, putting their values to use, and their names.

#include "frontend/scexp/translator.h"

#include <algorithm>
#include <cctype>

#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;
using syntax::Expr;

namespace {

bool isNameCharacter(char character) {
  return character == '_' || static_cast<signed char>(character) < 0 || std::isalnum(character) != 0;
}

bool isCName(std::string_view name) {
  return !name.empty() && (name.front() < '0' || name.front() > '9') &&
         std::all_of(name.begin(), name.end(), isNameCharacter);
}

}  // namespace

Translator::Translator(Arena& arena, IdentifierTable& identifiers, const DataModel& model, Headers& headers,
                       Diagnostics& diagnostics)
    : arena_(arena),
      identifiers_(identifiers),
      headers_(headers),
      diagnostics_(diagnostics),
      expander_(arena, names_),
      build_(arena, expander_),
      declarations_(arena),
      inference_(arena, identifiers, model, declarations_, headers),
      unreached_(build_.number("0")) {
  for (const auto table : {operatorForms(), controlForms(), loopForms(), topLevelForms()}) {
    for (const SpecialForm& form : table) specialForms_[form.name] = &form;
  }
}

// ---- Forms ----

/// Gives an expression for Use::Value, and else null.
const Expr* Translator::translate(Sexp written, const Context& context) {
  const Expander::Form form(expander_, written);
  return translateExpanded(*form, context);
}

const Expr* Translator::translateExpanded(Sexp form, const Context& context) {
  if (form == nil && context.use == Use::Effect) return nullptr;
  if (const SpecialForm* special = findSpecial(form)) return translateSpecial(*special, cdr(form), context);
  return isPair(form) ? translateCall(form, context) : deliver(translateAtom(form), context);
}

/// A form that never has arguments, such as `break`, may stand without its parentheses.
const Translator::SpecialForm* Translator::findSpecial(Sexp form) const {
  const Sexp head = isPair(form) ? car(form) : form;
  const auto found = isSymbol(head) ? specialForms_.find(chars(head)) : specialForms_.end();
  return found != specialForms_.end() && (isPair(form) || found->second->arity.most == 0) ? found->second
                                                                                          : nullptr;
}

const Expr* Translator::translateSpecial(const SpecialForm& special, Sexp arguments, const Context& context) {
  if (special.role == Role::TopLevel)
    throw FormError(site(), "'{}' can only stand at the top level", special.name);
  checkArity(special, arguments);
  const bool hasNoValue = special.role == Role::Loop || special.role == Role::Label;
  if (hasNoValue && context.use == Use::Value)
    throw FormError(site(), "'{}' has no value to use here", special.name);

  const std::size_t exitsBefore = function_.exits;
  const Expr* result = (this->*special.translate)({special, arguments, context});
  if (hasNoValue && context.use == Use::Result && function_.exits == exitsBefore &&
      function_.name != "main") {
    throw FormError(site(), "'{}' returns the value of its last form, but '{}' has none", function_.name,
                    special.name);
  }
  if (special.role == Role::Jump && context.use == Use::Value) return unreached_;
  return special.role == Role::Operator ? deliver(result, context) : result;
}

void Translator::checkArity(const SpecialForm& special, Sexp arguments) const {
  const std::size_t count = length(arguments);
  if (!special.arity.allows(count))
    throw FormError(site(), "{}", special.arity.complaint(special.name, count));
}

/// The last form serves the context, and the others run for their effects.
const Expr* Translator::translateBody(Sexp forms, const Context& context) {
  if (forms == nil && context.use != Use::Effect)
    throw FormError(site(), "a value is needed, but the body is empty");
  for (; cdr(forms) != nil; forms = cdr(forms)) translate(car(forms), {context.out, Use::Effect, {}});
  return translate(car(forms), context);
}

const Expr* Translator::deliver(const Expr* expression, const Context& context) {
  if (context.use == Use::Value) return expression;
  if (context.use == Use::Result) {
    ++function_.exits;
    context.out.push_back(build_.make<syntax::ReturnStmt>(expression));
  } else if (!isTemporary(*expression)) {
    context.out.push_back(build_.effect(expression));
  }
  return nullptr;
}

const Expr* Translator::value(Sexp form, Block& out, WrittenType wanted) {
  return translate(form, {out, Use::Value, wanted});
}

Translator::Operand Translator::operand(Sexp form) {
  Operand result;
  result.value = value(form, result.before);
  return result;
}

/// A value where C has no room for statements before it.
const Expr* Translator::constant(Sexp form, std::string_view what) {
  const Operand result = operand(form);
  if (!result.before.empty()) throw FormError(expander_.siteOf(form), "{} cannot hold statements", what);
  return result.value;
}

void Translator::effects(Sexp forms, Block& out) { translateBody(forms, {out, Use::Effect, {}}); }

// ---- Atoms ----

const Expr* Translator::translateAtom(Sexp atom) {
  if (const Expr* literal = translateLiteral(atom, site(), arena_)) return literal;
  if (kindOf(atom) == Kind::Vector)
    throw FormError(site(), "#(...) can only be the first value of a variable");
  if (!isSymbol(atom)) throw FormError(site(), "a value is needed, but {} is none", excerpt(atom));
  Identifier* name = nameOf(atom, "a name").identifier;
  if (Declarations::Entry* entry = declarations_.find(name)) {
    ++entry->uses;
  } else {
    noteUndeclared(name);
  }
  return build_.make<syntax::NameExpr>(name);
}

syntax::Name Translator::nameOf(Sexp written, std::string_view what) {
  const Expander::Form form(expander_, written);
  if (!isSymbol(*form)) throw FormError(site(), "expected {}, not {}", what, excerpt(*form));
  const std::string spelling = withUnderscores(chars(*form));
  if (!isCName(spelling)) {
    throw FormError(site(),
                    "'{}' is not a name: one starts with a letter or '_', and may go on with digits and '-'",
                    excerpt(*form));
  }
  Identifier* identifier = identifiers_.intern(spelling);
  if (identifier->keyword != 0 && !spelling.starts_with("__"))
    throw FormError(site(), "expected {}, but '{}' is a keyword of C", what, spelling);
  return {identifier, site().first};
}

/// A list that is part of a form, and is no form itself.
Sexp Translator::listOf(Sexp form, std::string_view what) {
  if (!isProperList(form))
    throw FormError(expander_.siteOf(form), "expected {}, not {}", what, excerpt(form));
  return form;
}

}  // namespace cem::scexp
