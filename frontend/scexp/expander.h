#pragma once

#include <string>

#include "frontend/scexp/lisp.h"

namespace cem::scexp {

/// Expands macros and `[FORM]`, and knows which place in the source stands for the form at hand.
class Expander {
 public:
  static constexpr std::size_t depthLimit = 50'000;
  /// Of a form's elements and those of the forms around it. `(+ a b c)` makes a tree as deep as it is long.
  static constexpr std::size_t breadthLimit = 1'500'000;
  /// Of macro uses, each within the expansion of the one before.
  static constexpr std::size_t expansionLimit = 10'000;

  /// A form whose head is no longer a macro. It is the form at hand for as long as it lives.
  class Form {
   public:
    Form(Expander& expander, Sexp form);
    Form(const Form&) = delete;
    Form& operator=(const Form&) = delete;
    ~Form();

    Sexp operator*() const { return form_; }

   private:
    Expander& expander_;
    Sexp form_;
    SourceRange outerSite_;
    std::size_t outerDepth_;
    std::size_t outerExpansions_;
    std::size_t outerBreadth_;
  };

  Expander(Arena& arena, NameSupply& names) : lisp_(arena, names) {}

  /// Starts on a top-level form: gives it with the value of each `[FORM]` in that form's place.
  Sexp begin(Sexp form, SourceLoc start);
  /// Counts levels that the form at hand adds to a tree without nesting, as the indices of `aref` do.
  void deepen(std::size_t levels);
  [[nodiscard]] bool isMacroUse(Sexp form) const { return lisp_.isMacroUse(form); }
  [[nodiscard]] bool isExhausted() const { return lisp_.isExhausted(); }

  /// The place of the form at hand. What a macro made stands where the macro was used.
  [[nodiscard]] SourceRange site() const { return site_; }
  /// The place of a part of that form.
  [[nodiscard]] SourceRange siteOf(Sexp part) const;

 private:
  Sexp runCompileTimeParts(Sexp form, std::size_t depth);
  Sexp expandOnce(Sexp form);
  void spendOn(Sexp form);

  Lisp lisp_;
  SourceRange topLevel_;
  SourceRange site_;
  std::size_t depth_ = 0;
  std::size_t breadth_ = 0;
  std::size_t expansions_ = 0;
};

}  // namespace cem::scexp
