#pragma once

#include <unordered_map>
#include <vector>

#include "preprocessor/dialect.h"
#include "sema/model/data_model.h"
#include "sema/sema_options.h"
#include "sema/syntax/syntax.h"
#include "sema/tree/builder.h"
#include "sema/tree/scopes.h"
#include "sema/tree/tree.h"
#include "sema/types/type_table.h"
#include "utils/support/diagnostics.h"

namespace cem {

struct FunctionState;
struct RecordOptions;

/// Lets an optional analysis see what folding and conversion would hide from the finished tree.
class SemaObserver {
 public:
  virtual ~SemaObserver() = default;

  /// Comes after the same call for each operand.
  virtual void onExpression(const syntax::Expr& /*written*/, const Expr& /*checked*/) {}
  /// A value is about to be assigned, passed or returned, or to initialise an object.
  virtual void onConversion(const Expr& /*value*/, const Type& /*type*/) {}
  virtual void onCall(const CallExpr& /*call*/) {}
  /// Both arms have been checked.
  virtual void onIf(const syntax::IfStmt& /*statement*/) {}
  virtual void onRecord(const Tag& /*tag*/, const RecordOptions& /*options*/) {}
  /// A top-level declaration has been checked.
  virtual void onTopLevel() {}
  /// The declarator's name has its new meaning, and its initialiser has been checked.
  virtual void onDeclaration(const syntax::Specifiers& /*specifiers*/,
                             const syntax::Declarator& /*declarator*/) {}
  /// The function's name still has the meaning that it had before.
  virtual void onFunctionStart(const syntax::FunctionDefinition& /*definition*/) {}
  virtual void onFunction(const syntax::FunctionDefinition& /*definition*/, const Function& /*function*/) {}
  /// The items of a list for an array, a struct or a union have been checked.
  virtual void onInitializer(const Type& /*type*/, const syntax::InitializerList& /*list*/,
                             bool /*isOutermost*/) {}
  virtual void onEnumeration(const Tag& /*tag*/) {}
  /// What must be an integer constant expression has been folded.
  virtual void onConstant(const syntax::Expr& /*written*/) {}
  /// The whole unit has been checked.
  virtual void onEnd() {}
  /// `standsAlone` says that no declarator follows.
  virtual void onSpecifiers(const syntax::Specifiers& /*specifiers*/, const Type& /*type*/,
                            bool /*standsAlone*/) {}
  /// An array is about to become a pointer.
  virtual void onDecay(const Expr& /*array*/) {}
  /// The innermost scope holds just what the head of a `for` declares.
  virtual void onLoopDeclaration() {}
};

/// Checks a translation unit one top-level declaration at a time, and turns it into typed trees.
///
/// The checks are functions in this folder, a file for each part of the language. They share the state that
/// this class holds.
class Sema {
 public:
  /// Typed trees go into `scratch`, which the caller may release after each declaration that is not retained.
  Sema(const DataModel& model, const Dialect& dialect, IdentifierTable& identifiers, Diagnostics& diagnostics,
       Arena& scratch);

  TopLevel check(const syntax::Stmt& item);
  /// What is defined only when the whole unit is known, such as tentative definitions.
  TopLevel finish();

  static bool hasBuiltin(std::string_view name);
  static bool hasAttribute(std::string_view name);

  /// Reports an error, and gives the node that stands for the faulty expression.
  template <class... Arguments>
  Expr* fail(const Site& site, fmt::format_string<const Arguments&...> format,
             const Arguments&... arguments) {
    diagnostics.error(site, format, arguments...);
    return build.error();
  }

  [[nodiscard]] bool hasWeakPragmas() const { return !weakPragmas_.empty(); }

  /// Warns of a construct that only old C has, unless that is the dialect.
  [[nodiscard]] bool warnsOfOldC() const { return dialect.hasC99(); }

  /// An expression that is valid C but that cem cannot translate.
  Expr* refuse(std::string_view message, const Type* type, SourceLoc location);
  /// Kept for released clients; cem itself translates such values.
  Expr* refuseFloat128(const Type* type, SourceLoc location) {
    return refuse("'_Float128' values are not supported", type, location);
  }

  const DataModel model;
  const Dialect dialect;
  IdentifierTable& identifiers;
  Diagnostics& diagnostics;
  Arena& scratch;
  Arena permanent;  ///< For types, and for symbols that outlive their declaration.
  TypeTable types;
  Builder build;
  Scopes scopes;
  SemaObserver* observer = nullptr;

  FunctionState* function = nullptr;  ///< Of the definition being checked.
  unsigned unevaluatedDepth = 0;      ///< Inside `sizeof`, or an arm that a constant condition rules out.
  unsigned prototypeDepth = 0;
  bool isInStaticInitializer = false;
  Expr* pendingSizes = nullptr;  ///< Computes the sizes of the variable arrays of the type being resolved.
  std::uint32_t packLimit = 0;
  std::vector<std::string_view> visibilities;  ///< The stack of `#pragma GCC visibility`.
  const Type* vaListType = nullptr;

  std::vector<Definition> definitions;  ///< Of the current top-level declaration.
  bool retainsTrees = false;
  /// What has linkage but no declaration at file scope, such as a function that is declared by its call.
  std::unordered_map<const Identifier*, Symbol*> hiddenEntities;
  std::unordered_map<const Identifier*, Symbol*> undeclaredFunctions;  ///< That builtins call.
  /// The promoted parameters of each function that was defined without a prototype.
  std::unordered_map<const Symbol*, std::vector<const Type*>> oldStyleParameters;
  /// Every member by name, in the dialect where members do not belong to their struct.
  std::unordered_multimap<const Identifier*, const Member*> allMembers;

  /// The definitions of each tag that differ from one another, since C23.
  std::unordered_multimap<const Identifier*, const Tag*> definedTags;

  // Lists under construction. Nested constructs use them as stacks.
  std::vector<const Stmt*> statementStack;
  std::vector<const Type*> parameterStack;
  std::vector<Member> memberStack;
  std::vector<InitialValue> valueStack;

  SemaOptions options;
  SemaObserver* callObserver = nullptr;  ///< Hears only of calls, and only while there is no `observer`.

 private:
  void applyWeakPragmas();
  void finishEntity(Symbol& entity);

  std::vector<Definition> postponed_;
  std::vector<syntax::WeakPragma> weakPragmas_;
};

/// Raises a counter of Sema's for as long as it lives.
class Deeper {
 public:
  explicit Deeper(unsigned& depth, bool applies = true) : depth_(depth), step_(applies ? 1 : 0) {
    depth_ += step_;
  }
  Deeper(const Deeper&) = delete;
  Deeper& operator=(const Deeper&) = delete;
  ~Deeper() { depth_ -= step_; }

 private:
  unsigned& depth_;
  unsigned step_;
};

}  // namespace cem
