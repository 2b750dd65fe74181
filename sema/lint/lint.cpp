#include "sema/lint/lint.h"

#include "sema/check/statements/function_state.h"
#include "sema/lint/buffer_calls.h"
#include "sema/lint/checks.h"
#include "sema/lint/constraints.h"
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
    if (looksCloser_) [[unlikely]]
      lookCloser(written, checked);
  }
  void onConversion(const Expr& value, const Type& type) override {
    if (checksPortability()) portability_.followAssignment(value, type);
    if (isPedantic()) constrainConversion(lint_, value, type);
    if (sema_.unevaluatedDepth == 0) lintConversion(lint_, value, type);
  }
  void onIf(const syntax::IfStmt& statement) override {
    if (checksPortability()) portability_.excuseIfGuarded(*statement.condition);
  }
  void onCall(const CallExpr& call) override {
    if (lint_.wants(Warning::Format) || lint_.wants(Warning::FormatSecurity) ||
        lint_.wants(Warning::FormatNonliteral))
      checkFormat(sema_, call, literalIn_);
  }
  void onRecord(const Tag& tag, const RecordOptions& options) override {
    if (options.isPacked) lint_.packedRecords[&tag] = true;
    lintMembersOf(lint_, tag);
    if (isPedantic()) constrainRecord(lint_, tag);
  }
  void onEnumeration(const Tag& tag) override {
    for (const Symbol* enumerator : tag.enumerators) {
      lint_.enumerations[enumerator] = &tag;
      if (sema_.function != nullptr) lintShadow(lint_, *enumerator);
    }
  }
  void onConstant(const syntax::Expr& written) override {
    if (isPedantic()) constrainIntegerConstant(lint_, written);
  }
  void onInitializer(const Type& type, const syntax::InitializerList& list, bool isOutermost) override {
    if (!isWorthChecking(list.range.first)) return;
    lintList(lint_, type, list, isOutermost);
    if (isPedantic()) constrainList(lint_, list);
  }
  void onSpecifiers(const syntax::Specifiers& specifiers, const Type& type, bool standsAlone) override {
    if (isPedantic()) constrainSpecifiers(lint_, specifiers, type, standsAlone);
    const auto* record = type.isRecord() && specifiers.type != nullptr
                             ? specifiers.type->tryAs<syntax::RecordType>()
                             : nullptr;
    if (record != nullptr && record->hasBody && isWorthChecking(record->range.first))
      lintMemberDeclarations(lint_, *record);
  }
  void onDecay(const Expr& array) override {
    if (isPedantic()) constrainDecay(lint_, array);
  }
  void onLoopDeclaration() override {
    if (isPedantic()) constrainLoopDeclaration(lint_);
  }

  void onDeclaration(const syntax::Specifiers& specifiers, const syntax::Declarator& declarator) override {
    const Symbol* symbol = declarator.name.identifier->symbol;
    if (symbol == nullptr || !isWorthChecking(declarator.name.location)) return;
    lintDeclarator(lint_, specifiers, declarator);
    if (symbol->linkage != Linkage::None) lintLinkedDeclaration(lint_, specifiers, declarator, *symbol);
    if (symbol->kind == SymbolKind::Function) lintArrayParameters(lint_, declarator, *symbol);
    if (isPedantic()) constrainDeclaration(lint_, specifiers, declarator, *symbol);
    if (declarator.initializer != nullptr && symbol->type->isConst())
      noteConstantText(*symbol, lint_.checked(*declarator.initializer));
    if (declarator.initializer != nullptr) lintStoredLiteral(lint_, *declarator.initializer, *symbol->type);
    if (sema_.function != nullptr) {
      lintShadow(lint_, *symbol);
      if (looksCloser_) lintInInlineDefinition(lint_, *symbol, symbol->location);
      lint_.locals.push_back(symbol);
    } else if (declarator.initializer != nullptr) {
      lintInitializer(lint_, *declarator.initializer);
    }
  }

  void onFunctionStart(const syntax::FunctionDefinition& definition) override {
    lintMissingPrototype(lint_, definition);
    const Symbol* earlier = definition.declarator.name.identifier->symbol;
    earlierMentions_ = earlier != nullptr ? earlier->mentions : 0;
    const syntax::Specifiers& specifiers = definition.specifiers;
    looksCloser_ = wantsCloserLook() ||
                   (specifiers.inlineLocation.isValid() && specifiers.storage == syntax::Storage::None);
  }

  void onFunction(const syntax::FunctionDefinition& definition, const Function& function) override {
    if (!isWorthChecking(function.location)) return;
    lintDeclarator(lint_, definition.specifiers, definition.declarator);
    lintMain(lint_, function);
    lintLibraryName(lint_, *function.symbol);
    lintArrayParameters(lint_, definition.declarator, *function.symbol);
    lint_.function = &function;
    // What it says of itself is no use of it.
    function.symbol->idleMentions += function.symbol->mentions - earlierMentions_;
    if (isPedantic()) constrainDefinition(lint_, definition, function);
    for (const Parameter& parameter : function.parameters) lintShadow(lint_, *parameter.symbol);
    lintBody(lint_, *definition.body, lintFlow(lint_, function));
    lintUsage(lint_, function);
    lintLastStores(lint_, function);
    lint_.function = nullptr;
  }

  void onTopLevel() override {
    portability_.report();
    lint_.forget();
    localTexts_.clear();
    looksCloser_ = wantsCloserLook();
    earlierFaults_ = sema_.diagnostics.faultCount();
  }

  void onEnd() override {
    if (earlierFaults_ > 0) return;
    lintUnusedStatics(lint_);
    if (isPedantic()) constrainInlineFunctions(lint_);
  }

 private:
  [[gnu::noinline]] void lookCloser(const syntax::Expr& written, const Expr& checked) {
    if (checksPortability()) portability_.follow(written, checked);
    if (isPedantic()) constrainExpression(lint_, withoutParentheses(written));
    if (const Symbol* symbol = lint_.symbolOf(written))
      lintInInlineDefinition(lint_, *symbol, written.range.first);
  }

  /// The trees of a declaration at file scope do not last, so its literal is copied.
  void noteConstantText(const Symbol& symbol, const Expr& value) {
    if (!value.is(ExprKind::String)) return;
    if (sema_.function != nullptr) {
      localTexts_[&symbol] = &value;
      return;
    }
    auto* copy = sema_.permanent.make<StringExpr>(value.as<StringExpr>());
    copy->units = sema_.permanent.copy(copy->units);
    fileTexts_[&symbol] = copy;
  }

  [[nodiscard]] const Expr* literalIn(const Symbol& symbol) const {
    const auto* literal = (symbol.linkage == Linkage::None ? localTexts_ : fileTexts_).find(&symbol);
    return literal != nullptr ? *literal : nullptr;
  }

  [[nodiscard]] bool wantsCloserLook() const { return checksPortability() || isPedantic(); }
  [[nodiscard]] bool checksPortability() const { return lint_.wants(Warning::Portability); }
  [[nodiscard]] bool isPedantic() const { return lint_.wants(Warning::Pedantic); }
  /// After an error the trees have holes, which would look like mistakes.
  [[nodiscard]] bool isWorthChecking(SourceLoc location) const {
    return sema_.diagnostics.faultCount() == earlierFaults_ &&
           (sema_.function != nullptr || !sema_.diagnostics.sources().isInSystemHeader(location));
  }

  Sema& sema_;
  PortabilityCheck portability_;
  LintContext lint_;
  PointerTable<Symbol, const Expr*> localTexts_;  ///< The literals in `const` variables.
  PointerTable<Symbol, const Expr*> fileTexts_;
  std::function<const Expr*(const Symbol&)> literalIn_ = [this](const Symbol& symbol) {
    return literalIn(symbol);
  };
  bool looksCloser_ = wantsCloserLook();  ///< At each expression, for checks that are seldom wanted.
  std::uint32_t earlierMentions_ = 0;     ///< Of the function that is being defined.
  unsigned earlierFaults_ = 0;            ///< Before the current top-level declaration.
};

class CallLint final : public SemaObserver {
 public:
  explicit CallLint(Sema& sema) : sema_(sema) {}

  void onCall(const CallExpr& call) override {
    if (sema_.function != nullptr && sema_.function->isReachable && sema_.unevaluatedDepth == 0)
      lintBuffers(sema_, call, nullptr);
  }

 private:
  Sema& sema_;
};

}  // namespace

std::unique_ptr<SemaObserver> makeCallLint(Sema& sema) { return std::make_unique<CallLint>(sema); }

std::unique_ptr<SemaObserver> makeLint(Sema& sema) { return std::make_unique<Lint>(sema); }

}  // namespace cem
