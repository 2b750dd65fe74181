#pragma once

#include <span>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "frontend/scexp/form_error.h"
#include "frontend/scexp/name_supply.h"
#include "frontend/sexp/cell.h"

namespace cem::scexp {

using sexp::Sexp;

/// The Lisp that runs at compile time: a small part of Common Lisp, with functions and variables in separate
/// name spaces. It reaches nothing outside itself, and its time and memory are bounded. Failures throw
/// FormError.
class Lisp {
 public:
  using Arguments = std::span<const Sexp>;

  static constexpr std::size_t stepLimit = 20'000'000;  ///< For one top-level form.
  static constexpr std::size_t memoryLimit = std::size_t{256} << 20;
  static constexpr std::size_t depthLimit = 100'000;

  struct Builtin {
    std::string_view name;
    Arity arity;
    Sexp (*run)(Lisp& lisp, Arguments arguments);
  };

  Lisp(Arena& arena, NameSupply& names);

  Sexp evaluate(Sexp form) { return evaluate(form, nullptr); }
  /// Whether the form is a use of a macro.
  [[nodiscard]] bool isMacroUse(Sexp form) const;
  /// Expands a use of a macro once.
  Sexp expand(Sexp form);

  /// Counts work towards the limits.
  void spend(std::size_t steps);
  /// The same for a comparison of two texts, whose order it gives.
  int compare(std::string_view left, std::string_view right);
  void resetSteps() { steps_ = 0; }
  /// Whether a limit has been passed, after which there is no point in going on.
  [[nodiscard]] bool isExhausted() const { return steps_ > stepLimit || bytesUsed() > memoryLimit; }

  // ---- For built-in functions ----

  /// Calls a function, or the one that a symbol names.
  Sexp call(Sexp function, Arguments arguments);
  [[nodiscard]] Sexp truth(bool condition) const { return condition ? true_ : sexp::nil; }
  /// Each checks the type of a value. A list is paid for by its length.
  [[nodiscard]] std::int64_t asInteger(Sexp value) const;
  [[nodiscard]] std::string_view asText(Sexp value) const;
  Sexp asList(Sexp value);
  bool areEqual(Sexp left, Sexp right);
  [[noreturn]] void fail(std::string_view message) const;
  [[noreturn]] void failType(std::string_view wanted, Sexp value) const;
  sexp::Heap& heap() { return heap_; }
  NameSupply& names() { return names_; }

 private:
  /// A local variable or function. A chain of them is a scope.
  struct Binding {
    std::string_view name;
    Sexp value = sexp::nil;
    bool isFunction = false;
    Binding* outer = nullptr;
  };
  using Scope = Binding*;

  /// What a Foreign cell holds: a built-in function or a closure.
  struct Function {
    std::string_view name;
    const Builtin* builtin = nullptr;
    Sexp parameters = sexp::nil;
    Sexp body = sexp::nil;
    Scope scope = nullptr;
  };

  struct SpecialForm {
    std::string_view name;
    Arity arity;
    Sexp (Lisp::*run)(Sexp arguments, Scope scope);
  };

  /// Marks a form as the one that is being evaluated, for as long as it lives.
  class Frame {
   public:
    Frame(Lisp& lisp, Sexp form);
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame();

   private:
    Lisp& lisp_;
    SourceRange site_;
    std::string_view caller_;
  };

  class Rebindings;
  class LoopClauses;
  struct LoopDriver;

  // lisp.cpp
  Sexp evaluate(Sexp form, Scope scope);
  Sexp evaluateCall(Sexp form, Scope scope);
  Sexp* findVariable(std::string_view name, Scope scope);
  Sexp* findDynamic(std::string_view name, Scope scope);
  Sexp& variable(Sexp name, Scope scope);
  [[nodiscard]] Sexp findFunction(std::string_view name, Scope scope) const;
  Sexp newClosure(std::string_view name, Sexp definition, Scope scope);
  Scope bind(Sexp name, Sexp value, Scope scope);
  [[nodiscard]] std::string_view asName(Sexp value) const;
  [[nodiscard]] std::size_t bytesUsed() const { return heap_.bytesUsed() + scopeBytes_; }

  // lisp_parameters.cpp
  [[nodiscard]] Arity arityOf(Sexp parameters) const;
  /// `whole` is what `&whole` gets, where that is more than the arguments.
  Scope bindParameters(std::string_view owner, Sexp parameters, Sexp arguments, Scope scope,
                       Sexp whole = sexp::nil);
  Scope bindPattern(Sexp pattern, Sexp value, Scope scope);
  Scope bindOptional(Sexp parameter, Sexp arguments, Scope scope);
  Scope bindKey(Sexp parameter, Sexp arguments, Scope scope);
  void checkKeywords(std::string_view owner, Sexp keys, Sexp arguments);

  // lisp_forms.cpp
  static std::span<const SpecialForm> specialForms();
  Sexp fillTemplate(Sexp pattern, std::size_t level, Scope scope);
  Sexp runQuote(Sexp arguments, Scope scope);
  Sexp runQuasiquote(Sexp arguments, Scope scope);
  Sexp runStrayComma(Sexp arguments, Scope scope);
  Sexp runFunction(Sexp arguments, Scope scope);
  Sexp runLambda(Sexp arguments, Scope scope);
  Sexp runDefun(Sexp arguments, Scope scope);
  Sexp runDefmacro(Sexp arguments, Scope scope);
  Sexp runDefvar(Sexp arguments, Scope scope);
  Sexp runDeclare(Sexp arguments, Scope scope);
  template <bool IsSequential>
  Sexp runLet(Sexp arguments, Scope scope);
  template <bool IsRecursive>
  Sexp runLocalFunctions(Sexp arguments, Scope scope);
  Sexp runDestructuringBind(Sexp arguments, Scope scope);
  Sexp runProgn(Sexp arguments, Scope scope);
  Sexp runIf(Sexp arguments, Scope scope);
  template <bool Wanted>
  Sexp runWhen(Sexp arguments, Scope scope);
  Sexp runCond(Sexp arguments, Scope scope);
  Sexp runCase(Sexp arguments, Scope scope);
  Sexp runAnd(Sexp arguments, Scope scope);
  Sexp runOr(Sexp arguments, Scope scope);
  Sexp runSetq(Sexp arguments, Scope scope);
  template <char Sign>
  Sexp runIncrement(Sexp arguments, Scope scope);
  Sexp runPush(Sexp arguments, Scope scope);
  Sexp runPop(Sexp arguments, Scope scope);
  Sexp runDolist(Sexp arguments, Scope scope);
  Sexp runDotimes(Sexp arguments, Scope scope);

  // lisp_loop.cpp
  Sexp runLoop(Sexp arguments, Scope scope);
  LoopDriver readLoopDriver(LoopClauses& clauses, Scope scope);
  void runLoopAction(LoopClauses& clauses, Scope scope, sexp::ListBuilder& collected, Sexp& sum);

  Arena& arena_;
  sexp::Heap heap_;
  NameSupply& names_;
  Sexp true_;
  std::unordered_map<std::string_view, const SpecialForm*> specialForms_;
  std::unordered_map<std::string_view, Sexp> variables_;
  std::unordered_set<std::string_view> dynamicNames_;
  std::unordered_map<std::string_view, Sexp> functions_;
  std::unordered_map<std::string_view, Sexp> macros_;
  SourceRange site_;         ///< Of the innermost form that was read from the source.
  std::string_view caller_;  ///< The head of the innermost form.
  std::size_t depth_ = 0;
  std::size_t steps_ = 0;
  std::size_t scopeBytes_ = 0;
};

std::span<const Lisp::Builtin> listBuiltins();
std::span<const Lisp::Builtin> atomBuiltins();

/// Whether two values are one object, or atoms of one kind and value. Strings are the former only.
bool areIdentical(Sexp left, Sexp right);

}  // namespace cem::scexp
