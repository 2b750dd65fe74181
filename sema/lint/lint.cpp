#include "sema/lint/lint.h"

#include "sema/lint/checks.h"
#include "sema/lint/format_check.h"
#include "sema/lint/portability.h"
#include "sema/types/layout.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

class Lint final : public SemaObserver {
 public:
  explicit Lint(Sema& sema) : sema_(sema), portability_(sema), lint_(sema) {}

  void onExpression(const syntax::Expr& written, const Expr& checked) override {
    lint_.remember(written, checked);
    if (checksPortability()) portability_.follow(written, checked);
    if (isPedantic()) lintConstraints(lint_, withoutParentheses(written));
  }
  void onConversion(const Expr& value, const Type& type) override {
    if (checksPortability()) portability_.followAssignment(value, type);
    if (isPedantic()) lintConstraints(lint_, value, type);
    if (sema_.unevaluatedDepth == 0) lintConversion(lint_, value, type);
  }
  void onIf(const syntax::IfStmt& statement) override {
    if (checksPortability()) portability_.excuseIfGuarded(*statement.condition);
  }
  void onCall(const CallExpr& call) override {
    if (lint_.wants(Warning::Format) || lint_.wants(Warning::FormatSecurity) ||
        lint_.wants(Warning::FormatNonliteral))
      checkFormat(sema_, call);
  }
  void onRecord(const Tag& tag, const RecordOptions& options) override {
    if (options.isPacked) lint_.packedRecords[&tag] = true;
    if (isPedantic()) lintConstraints(lint_, tag);
  }
  void onEnumeration(const Tag& tag) override {
    for (const Symbol* enumerator : tag.enumerators) lint_.enumerations[enumerator] = &tag;
  }
  void onConstant(const syntax::Expr& written) override {
    if (isPedantic()) lintConstantExpression(lint_, written);
  }
  void onInitializer(const Type& type, const syntax::InitializerList& list, bool isOutermost) override {
    if (isWorthChecking(list.range.first)) lintList(lint_, type, list, isOutermost);
  }

  void onDeclaration(const syntax::Specifiers& specifiers, const syntax::Declarator& declarator) override {
    const Symbol* symbol = declarator.name.identifier->symbol;
    if (symbol == nullptr || !isWorthChecking(declarator.name.location)) return;
    lintDeclarator(lint_, specifiers, declarator);
    if (isPedantic()) lintConstraints(lint_, specifiers, declarator, *symbol);
    if (declarator.initializer != nullptr) lintStoredLiteral(lint_, *declarator.initializer, *symbol->type);
    if (sema_.function != nullptr) {
      lintShadow(lint_, *symbol);
      lint_.locals.push_back(symbol);
    } else if (declarator.initializer != nullptr) {
      lintInitializer(lint_, *declarator.initializer);
    }
  }

  void onFunctionStart(const syntax::FunctionDefinition& definition) override {
    lintMissingPrototype(lint_, definition);
  }

  void onFunction(const syntax::FunctionDefinition& definition, const Function& function) override {
    if (!isWorthChecking(function.location)) return;
    lintDeclarator(lint_, definition.specifiers, definition.declarator);
    lintMain(lint_, function);
    if (isPedantic()) lintConstraints(lint_, function);
    for (const Parameter& parameter : function.parameters) lintShadow(lint_, *parameter.symbol);
    noteArrayParameters(lint_, definition, function);
    lintBody(lint_, *definition.body, lintFlow(lint_, function));
    lintUsage(lint_, function);
  }

  void onTopLevel() override {
    portability_.report();
    lint_.forget();
    earlierFaults_ = sema_.diagnostics.faultCount();
  }

  void onEnd() override {
    if (earlierFaults_ > 0) return;
    lintUnusedConstants(lint_);
    if (isPedantic()) lintUndefinedInlines(lint_);
  }

 private:
  [[nodiscard]] bool checksPortability() const { return lint_.wants(Warning::Portability); }
  [[nodiscard]] bool isPedantic() const { return lint_.wants(Warning::Pedantic); }
  /// After an error the trees have holes, which would look like mistakes.
  [[nodiscard]] bool isWorthChecking(SourceLoc location) const {
    return sema_.diagnostics.faultCount() == earlierFaults_ &&
           !sema_.diagnostics.sources().isInSystemHeader(location);
  }

  Sema& sema_;
  PortabilityCheck portability_;
  LintContext lint_;
  unsigned earlierFaults_ = 0;  ///< Before the current top-level declaration.
};

}  // namespace

std::unique_ptr<SemaObserver> makeLint(Sema& sema) { return std::make_unique<Lint>(sema); }

}  // namespace cem
