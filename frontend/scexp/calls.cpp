// Calls of functions and of C's macros.

#include <algorithm>
#include <array>

#include "frontend/scexp/translator.h"
#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;
using syntax::Expr;

namespace {

/// Names from Lisp and from C that are spelled otherwise here.
constexpr auto otherSpellings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"and", "log-and"},
    {"&&", "log-and"},
    {"or", "log-or"},
    {"=", "==' or 'setq"},
    {"/=", "!="},
    {"setf", "setq"},
    {"set!", "setq"},
    {"let*", "let"},
    {"%", "mod"},
    {"!", "not"},
    {"&", "ref' or 'bit-and"},
    {"when", "if"},
    {"do", "do/while"},
});

constexpr auto neverReturning =
    std::to_array<std::string_view>({"exit", "_Exit", "_exit", "quick_exit", "abort", "longjmp"});
constexpr auto valuelessMacros = std::to_array<std::string_view>({"assert", "va_start", "va_copy", "va_end"});

bool callsOneOf(const syntax::CallExpr& call, std::span<const std::string_view> names) {
  const auto* callee = call.callee->tryAs<syntax::NameExpr>();
  return callee != nullptr &&
         std::find(names.begin(), names.end(), callee->identifier->name()) != names.end();
}

}  // namespace

const Expr* Translator::translateCall(Sexp form, const Context& context) {
  checkCallee(car(form));
  const Expr* callee = value(car(form), context.out);
  checkArgumentCount(*callee, length(cdr(form)));
  const std::vector<const Expr*> parts = operands(cdr(form), context.out, callee);
  const auto* call = build_.make<syntax::CallExpr>(parts.front(), arena_.copy(std::span(parts).subspan(1)));
  if (context.use == Use::Effect || !returnsNothing(*call, context.use)) return deliver(call, context);
  if (context.use == Use::Value && !callsOneOf(*call, neverReturning))
    throw FormError(site(), "{} returns no value to use here", excerpt(car(form)));
  context.out.push_back(build_.effect(call));
  return context.use == Use::Value ? unreached_ : nullptr;
}

bool Translator::mayBeMacro(const Expr& callee) {
  const auto* name = callee.tryAs<syntax::NameExpr>();
  return name != nullptr && !declarations_.isVariable(name->identifier);
}

void Translator::checkCallee(Sexp head) {
  if (!isSymbol(head) && !isPair(head))
    throw FormError(site(), "{} is not a function, a special form or a macro", excerpt(head));
  for (const auto& [other, ours] : otherSpellings) {
    if (!isSymbol(head, other)) continue;
    const Identifier* name = identifiers_.intern(other);
    if (!declarations_.isVariable(name) && !laterFunctions_.contains(name))
      throw FormError(expander_.siteOf(head), "scexp has no '{}'; use '{}', or define a macro", other, ours);
  }
  if (isSymbol(head, "quote") || isSymbol(head, "quasiquote") || isSymbol(head, "unquote") ||
      isSymbol(head, "unquote-splicing"))
    throw FormError(site(),
                    "quotes and commas are Lisp, which stands inside [ ]; a character is written #\\a");
}

void Translator::checkArgumentCount(const Expr& callee, std::size_t count) {
  const auto* name = callee.tryAs<syntax::NameExpr>();
  if (name == nullptr || name->identifier->macro != nullptr) return;
  const auto* function = inference_.calledThrough(inference_.typeOf(callee)).tryAs<syntax::FunctionType>();
  if (function == nullptr || function->parameters.empty()) return;
  const syntax::TypeName& first = *function->parameters.front();
  const std::size_t wanted =
      WrittenType(first.specifiers, first.declarator).isVoid() ? 0 : function->parameters.size();
  const Arity arity{wanted, function->ellipsisLocation.isValid() ? Arity::many : wanted};
  if (!arity.allows(count)) throw FormError(site(), "{}", arity.complaint(name->identifier->name(), count));
}

bool Translator::returnsNothing(const syntax::CallExpr& call, Use use) {
  if (mayBeMacro(*call.callee) && (callsOneOf(call, valuelessMacros) || callsOneOf(call, neverReturning)))
    return true;
  // Expanding a macro is slow, and for a value would only give sooner the error that C will give.
  if (use == Use::Value && mayBeMacro(*call.callee)) return false;
  return declarations_.resolve(inference_.typeOf(call)).isVoid();
}

}  // namespace cem::scexp
