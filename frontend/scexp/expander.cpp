#include "frontend/scexp/expander.h"

#include <algorithm>
#include <array>

#include "frontend/scexp/read_tables.h"
#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;

namespace {

/// What a form that a macro made costs in Lisp's steps. Shared lists can be far larger than their making was.
constexpr std::size_t stepsForMadeForm = 4;

bool isAssignment(Sexp lispForm) {
  constexpr auto heads = std::to_array<std::string_view>({"setq", "setf", "push", "pop"});
  return std::any_of(heads.begin(), heads.end(),
                     [&](std::string_view head) { return startsWith(lispForm, head); });
}

}  // namespace

Expander::Form::Form(Expander& expander, Sexp form)
    : expander_(expander),
      form_(form),
      outerSite_(expander.site_),
      outerDepth_(expander.depth_),
      outerExpansions_(expander.expansions_),
      outerBreadth_(expander.breadth_) {
  expander.site_ = expander.siteOf(form_);
  expander.deepen(1);
  while (expander.isMacroUse(form_) || startsWith(form_, compileTimeMark)) {
    form_ = expander.expandOnce(form_);
    expander.site_ = expander.siteOf(form_);
  }
  if (isPair(form_) && !isProperList(form_)) throw FormError(expander.site_, "a dotted list is not a form");
  expander.breadth_ += length(form_);
  if (expander.breadth_ > breadthLimit)
    throw FormError(expander.site_, "this form and those around it have more than {} elements", breadthLimit);
  if (isPair(form_) && (expander.expansions_ > 0 || !rangeOf(form_).first.isValid())) expander.spendOn(form_);
}

Expander::Form::~Form() {
  expander_.depth_ = outerDepth_;
  expander_.site_ = outerSite_;
  expander_.expansions_ = outerExpansions_;
  expander_.breadth_ = outerBreadth_;
}

Sexp Expander::begin(Sexp form, SourceLoc start) {
  site_ = topLevel_ = form == nil ? SourceRange{start, start} : rangeOf(form);
  depth_ = breadth_ = expansions_ = 0;
  lisp_.resetSteps();
  const Sexp result = runCompileTimeParts(form, 0);
  const bool isForEffect =
      startsWith(form, compileTimeMark) && (!isPair(result) || isAssignment(nth(form, 1)));
  return isForEffect ? nil : result;
}

void Expander::deepen(std::size_t levels) {
  depth_ += levels;
  if (depth_ > depthLimit) throw FormError(site_, "forms nest more than {} deep", depthLimit);
}

Sexp Expander::runCompileTimeParts(Sexp form, std::size_t depth) {
  if (depth > depthLimit) throw FormError(siteOf(form), "forms nest more than {} deep", depthLimit);
  if (startsWith(form, compileTimeMark)) return lisp_.evaluate(form);
  const bool isVector = kindOf(form) == Kind::Vector;
  const Sexp list = isVector ? contents(form) : form;
  std::vector<Sexp> parts = toVector(list);
  bool isChanged = false;
  for (Sexp& part : parts) {
    const Sexp written = std::exchange(part, runCompileTimeParts(part, depth + 1));
    isChanged = isChanged || part != written;
  }
  if (!isChanged || !isProperList(list)) return form;
  const Sexp changed = lisp_.heap().list(parts, rangeOf(form));
  return isVector ? lisp_.heap().newWrapper(Kind::Vector, changed, rangeOf(form)) : changed;
}

Sexp Expander::expandOnce(Sexp form) {
  const std::string_view name = chars(car(form));
  if (++expansions_ > expansionLimit)
    throw FormError(site_, "the macro '{}' never ends: it is still expanding at depth {}", name,
                    expansionLimit);
  try {
    return name == compileTimeMark ? lisp_.evaluate(form) : lisp_.expand(form);
  } catch (const FormError& failure) {
    if (failure.site.first == site_.first) throw;
    FormError error(site_, "in the macro '{}': {}", name, failure.what());
    error.origin = failure.site;
    throw FormError(error);
  }
}

void Expander::spendOn(Sexp form) {
  try {
    lisp_.spend(stepsForMadeForm * length(form));
  } catch (const FormError&) {
    throw FormError(site_, "the macros here make too much code; does their expansion ever end?");
  }
}

SourceRange Expander::siteOf(Sexp part) const {
  const SourceRange range = rangeOf(part);
  return range.first.raw >= topLevel_.first.raw && range.first.raw <= topLevel_.last.raw ? range : site_;
}

}  // namespace cem::scexp
