#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "frontend/scexp/builder.h"
#include "frontend/scexp/inference.h"
#include "frontend/scexp/literals.h"
#include "utils/support/diagnostics.h"

namespace cem::scexp {

/// A top-level form, and where it began.
struct SourceForm {
  Sexp form = sexp::nil;
  SourceLoc start;
};

/// A part of the translated file: a declaration, a function, or else an `#include` line.
struct Item {
  const syntax::Stmt* tree = nullptr;
  std::string directive;
  SourceLoc location;
};

/// Turns the forms of one scexp file into syntax trees of ISO C99.
///
/// Any form can stand where a value is needed, but C has no statements inside expressions. So translating a
/// form gives an expression, and may also add statements to a block, which must run before that expression
/// does.
class Translator {
 public:
  Translator(Arena& arena, IdentifierTable& identifiers, const DataModel& model, Headers& headers,
             Diagnostics& diagnostics);

  /// Reports the first error of each top-level form.
  std::vector<Item> translateFile(std::span<const SourceForm> forms);

 private:
  using Expr = syntax::Expr;

  /// What a form is for.
  enum class Use : std::uint8_t {
    Effect,  ///< Its value is dropped.
    Value,   ///< Its value is wanted as an expression.
    Result,  ///< Its value is what the function returns.
  };

  struct Context {
    Block& out;
    Use use;
    WrittenType wanted;  ///< The type that the value will be converted to, if that is known.
  };

  enum class Role : std::uint8_t {
    Operator,  ///< Gives an expression.
    Control,   ///< Serves each Use in its own way.
    Jump,      ///< Does not come back, and so can stand for any value.
    Loop,      ///< Has no value, but may hold the function's returns.
    Label,
    TopLevel,
  };

  struct Application;
  struct SpecialForm {
    std::string_view name;
    Arity arity;
    Role role;
    const Expr* (Translator::*translate)(const Application& form);
    syntax::BinaryOp binary{};
    syntax::UnaryOp unary{};
  };

  struct Application {
    [[nodiscard]] Sexp operator[](std::size_t index) const { return sexp::nth(arguments, index); }

    const SpecialForm& special;
    Sexp arguments;
    const Context& context;
  };

  /// An expression, and the statements that must run before it.
  struct Operand {
    Block before;
    const Expr* value = nullptr;
  };

  /// One way through an `if` or a `cond`. The last has no test if it is the `else`.
  struct Branch {
    Operand test;
    Operand body;
  };

  /// A type specification, with the words that belong to a declaration and not to its type.
  struct TypeSpec {
    WrittenType type;
    syntax::Storage storage = syntax::Storage::None;
    bool isInline = false;
  };

  /// A loop or a switch around the form at hand.
  struct Enclosure {
    bool isSwitch = false;
    bool continuesByLabel = false;  ///< What ends each pass is among the body's statements.
    Identifier* nextPass = nullptr;
  };

  /// What is known of the function that is being translated.
  struct Function {
    std::string_view name;
    WrittenType result;  ///< Unknown if it is `void`.
    std::vector<Enclosure> enclosures;
    std::unordered_set<const Identifier*> labels;
    std::vector<syntax::Name> gotos;
    std::size_t exits = 0;    ///< How many ways there are so far of not reaching the end of a loop.
    bool looksAhead = false;  ///< The types at hand are those of a function that is defined further on.
  };

  // translator.cpp: forms in general, and names
  const Expr* translate(Sexp written, const Context& context);
  const Expr* translateExpanded(Sexp form, const Context& context);
  const Expr* translateSpecial(const SpecialForm& special, Sexp arguments, const Context& context);
  void checkArity(const SpecialForm& special, Sexp arguments) const;
  const Expr* translateBody(Sexp forms, const Context& context);
  const Expr* deliver(const Expr* expression, const Context& context);
  const Expr* value(Sexp form, Block& out, WrittenType wanted = {});
  Operand operand(Sexp form);
  const Expr* constant(Sexp form, std::string_view what);
  void effects(Sexp forms, Block& out);
  [[nodiscard]] const SpecialForm* findSpecial(Sexp form) const;
  syntax::Name nameOf(Sexp written, std::string_view what);
  const Expr* translateAtom(Sexp atom);
  Sexp listOf(Sexp form, std::string_view what);
  [[nodiscard]] SourceRange site() const { return expander_.site(); }

  // temporaries.cpp
  const Expr* newTemporary(WrittenType type, Block& out, const Expr* initializer = nullptr);
  WrittenType typeToHold(std::span<const Expr* const> values, WrittenType wanted);
  const Expr* saved(const Expr* expression, Block& out);
  const Expr* savedPlace(const Expr* place, Block& out);
  std::vector<const Expr*> operands(Sexp forms, Block& out, const Expr* callee = nullptr);
  [[nodiscard]] bool isTemporary(const Expr& expression) const;
  /// Whether no statement can change the value.
  [[nodiscard]] bool isFixed(const Expr& expression) const {
    return isLiteral(expression) || isTemporary(expression);
  }
  bool canRepeat(const Expr& expression, unsigned depth = 0);

  // operators.cpp
  static std::span<const SpecialForm> operatorForms();
  const Expr* translatePlace(const Application& form);
  const Expr* translateUnary(const Application& form);
  const Expr* translateArithmetic(const Application& form);
  const Expr* translateComparison(const Application& form);
  const Expr* translateLogical(const Application& form);
  const Expr* joinLogical(syntax::BinaryOp op, const Expr* left, Operand right, Block& out);
  const Expr* translateSetq(const Application& form);
  const Expr* translateAref(const Application& form);
  const Expr* translateMember(const Application& form);
  const Expr* translateCast(const Application& form);
  const Expr* translateSizeof(const Application& form);
  const Expr* translateInitializer(Sexp written, Block& out, WrittenType type);

  // calls.cpp
  const Expr* translateCall(Sexp form, const Context& context);
  bool mayBeMacro(const Expr& callee);
  void checkCallee(Sexp head);
  void checkArgumentCount(const Expr& callee, std::size_t count);
  bool returnsNothing(const syntax::CallExpr& call, Use use);

  // control.cpp
  static std::span<const SpecialForm> controlForms();
  const Expr* translateProgn(const Application& form);
  const Expr* translateIf(const Application& form);
  const Expr* translateCond(const Application& form);
  [[noreturn]] void failWithoutElse(const Application& form) const;
  const Expr* joinBranches(std::vector<Branch>& branches, const Context& context);
  const Expr* storeBranchValues(std::vector<Branch>& branches, const Context& context);
  const Expr* translateLet(const Application& form);
  void translateBindings(Sexp bindings, Block& out);
  void translateBinding(Sexp binding, Block& out);

  // loops.cpp
  static std::span<const SpecialForm> loopForms();
  const Expr* translateWhile(const Application& form);
  const Expr* translateDoWhile(const Application& form);
  const Expr* translateFor(const Application& form);
  Operand loopTest(Sexp form);
  const Expr* testInHead(const Operand& test, Block& inside);
  void finishPass(Sexp forms, const Block& ending, Block& out);
  Sexp formsOf(Sexp list, std::string_view what);
  const Expr* translateSwitch(const Application& form);
  const Expr* translateCase(const Application& form);
  const Expr* translateLabel(const Application& form);
  const Expr* translateGoto(const Application& form);
  const Expr* translateBreak(const Application& form);
  const Expr* translateContinue(const Application& form);
  const Expr* translateReturn(const Application& form);
  Enclosure* innermost(bool isSwitch);

  // types.cpp
  TypeSpec translateTypeSpec(Sexp written);
  WrittenType translateType(Sexp form);
  const syntax::TypeName* translateTypeName(Sexp form);
  const Expr* typeAsArgument(Sexp form);
  TypeSpec translateCoreType(Sexp words);
  WrittenType translateNamedType(Sexp word);
  WrittenType translateLaterType(syntax::Name name);
  void learnTypeMacro(WrittenType type, const Identifier* name);
  WrittenType translateTaggedType(Sexp words);
  TypeSpec translateArrayType(Sexp arguments);
  TypeSpec translateFunctionType(Sexp arguments);
  WrittenType functionReturning(WrittenType result, std::vector<const syntax::TypeName*> parameters,
                                Sexp rest);
  void applyPrefix(Sexp word, TypeSpec& spec);
  bool namesType(Sexp form, bool ifUndeclared);
  [[nodiscard]] syntax::TypeName declaring(const TypeSpec& spec, syntax::Name name) const;

  // top_level.cpp
  static std::span<const SpecialForm> topLevelForms();
  void survey(Sexp form);
  void translateTopLevel(Sexp written);
  std::vector<Item> withPrototypes();
  const Expr* translateDefun(const Application& form);
  syntax::TypeName translateSignature(Sexp definition);
  const syntax::BlockStmt* translateFunctionBody(const syntax::TypeName& signature, Sexp forms);
  bool looksLikeBindings(Sexp form);
  void noteUndeclared(const Identifier* name);
  const Expr* translateDeftype(const Application& form);
  const Expr* translateDefstruct(const Application& form);
  const Expr* translateDefvar(const Application& form);
  const Expr* translateInclude(const Application& form);
  void learnHeader(std::string_view directive);
  void checkShape(Sexp entry, std::string_view what);
  const Expr* refuseDefmacro(const Application& form);
  void emit(const syntax::Stmt* item);

  Arena& arena_;
  IdentifierTable& identifiers_;
  Headers& headers_;
  Diagnostics& diagnostics_;
  NameSupply names_;
  Expander expander_;
  Builder build_;
  Declarations declarations_;
  Inference inference_;
  std::unordered_map<std::string_view, const SpecialForm*> specialForms_;
  std::unordered_set<const Identifier*> temporaries_;
  const Expr* unreached_;  ///< The value of a form that does not come back.
  Function function_;

  std::vector<Item> items_;
  std::unordered_map<const Identifier*, Sexp> laterFunctions_;       ///< Each `defun` that is written out.
  std::unordered_map<const Identifier*, Sexp> laterTypes_;           ///< Each `deftype`, likewise.
  std::unordered_set<const Identifier*> laterStructs_;               ///< Each `defstruct`, likewise.
  std::unordered_map<const Identifier*, std::size_t> earliestUses_;  ///< Of undeclared names, as items.
  std::unordered_map<std::size_t, Block> prototypes_;                ///< By the item that they go before.
};

}  // namespace cem::scexp
