// Follows control through a function, once and in the order of its text, for the warnings that depend on
// paths.
//
// A variable is uninitialised where no path has set it. It is sometimes so where one way of a branch has not
// set it and leads to the use with no further choice, since a further choice may well depend on the first.
// One pass does not see what a loop's later rounds bring, so each finding waits to the end, and is withdrawn
// if a loop around it sets the variable, or if a `goto` leads back to before it.

#include <algorithm>

#include "sema/lint/checks.h"
#include "sema/lint/flow_state.h"
#include "sema/tree/tree_walk.h"

namespace cem {
namespace {

class FlowWalk {
 public:
  FlowWalk(const LintContext& lint, const Function& function)
      : lint_(lint), function_(function), labels_(function.labelCount + 1) {}

  FallThroughs run() {
    walk(*function_.body);
    leaveByReturn(function_.end);
    for (const auto& [variable, bit, isCertain] : findings_) {
      const Symbol& symbol = *variable->symbol();
      lint_.warn(isCertain ? Warning::Uninitialized : Warning::SometimesUninitialized, variable->range,
                 "'{}' is used uninitialized{}", symbol.text(),
                 isCertain ? "" : " on one of the paths that lead here");
      lint_.sema.diagnostics.note(symbol.location, "'{}' is declared here", symbol.text());
    }
    if (hasExit_ && !exitAvoidsRecursion_ && !function_.symbol->isInlineOnly())
      lint_.warn(Warning::InfiniteRecursion, function_.location, "every path through '{}' calls it again",
                 function_.symbol->text());
    return std::move(fallThroughs_);
  }

 private:
  struct Finding {
    const Expr* variable;
    VariableSet bit;
    bool isCertain;
  };
  struct LabelFlow {
    FlowState state{};
    bool isPassed = false;
    std::size_t findingsBefore = 0;
  };
  struct Ways {
    FlowState whenTrue;
    FlowState whenFalse;
  };

  // ---- Variables ----

  [[nodiscard]] VariableSet bitOf(const Symbol* symbol) const {
    const auto found = std::ranges::find(watched_, symbol);
    return found == watched_.end() ? 0 : VariableSet{1} << (found - watched_.begin());
  }
  [[nodiscard]] VariableSet watchedBits() const {
    return static_cast<VariableSet>(lowMask(static_cast<unsigned>(watched_.size())));
  }

  void watch(const Symbol& symbol) {
    const Type& type = *symbol.type;
    if (symbol.kind != SymbolKind::Automatic || symbol.name == nullptr || symbol.values != nullptr ||
        type.isArray() || type.holdsVolatile() || function_.callsSetjmp ||
        watched_.size() == std::numeric_limits<VariableSet>::digits)
      return;
    const VariableSet bit = VariableSet{1} << watched_.size();
    watched_.push_back(&symbol);
    state_.maybeSet &= ~bit;
    state_.missed &= ~bit;
    settled_ &= ~bit;
    carried_ &= ~bit;
  }

  void read(const Expr& variable) {
    const VariableSet suspects = (~state_.maybeSet | state_.missed) & ~settled_;
    if (suspects == 0 || !state_.isReachable) return;
    const VariableSet bit = bitOf(variable.symbol()) & suspects;
    const bool isCertain = (state_.maybeSet & bit) == 0;
    if (bit == 0 || (!isCertain && (variable.symbol()->isAddressTaken || !variable.type->isScalar()))) return;
    settled_ |= bit;
    findings_.push_back({&variable, bit, isCertain});
  }

  /// An update does not give a first value.
  void change(const Symbol* symbol, bool givesValue = true) {
    if (symbol->kind != SymbolKind::Automatic) return;
    if (loopDepth_ > 0) changes_[symbol] = clock_;
    if (state_.freed == symbol) state_.freed = nullptr;
    const VariableSet bit = bitOf(symbol);
    state_.maybeSet |= bit;
    state_.missed &= ~bit;
    if (givesValue) set_ |= bit;
  }

  void usePointer(const Expr& pointer) {
    const Expr* base = &withoutConversions(pointer);
    if (base->is(ExprKind::PointerAdd)) base = base->left();
    if (!state_.isReachable || loadedVariable(*base) != state_.freed) return;
    lint_.warn(Warning::UseAfterFree, base->range, "'{}' is used after it was freed",
               std::exchange(state_.freed, nullptr)->text());
  }

  static const Symbol* loadedVariable(const Expr& value) {
    return value.is(ExprKind::Load) && value.operand()->is(ExprKind::Variable) ? value.operand()->symbol()
                                                                               : nullptr;
  }

  // ---- Expressions ----

  void walkFull(const Expr& value) {
    if (value.hasEffects()) lintSequencing(lint_, value);
    walk(value);
  }

  void walk(const Expr& value) {
    switch (value.kind) {
      case ExprKind::Integer: return;
      case ExprKind::Variable: return change(value.symbol());
      case ExprKind::Load: return walkLoad(value);
      case ExprKind::Convert:
        // `(void)x` only says that x is not needed.
        if (!value.type->isVoid() || loadedVariable(*value.operand()) == nullptr) walk(*value.operand());
        return;
      case ExprKind::Dereference:
        if (state_.freed != nullptr) usePointer(*value.operand());
        return walk(*value.operand());
      case ExprKind::Assign:
        walk(*value.right());
        state_.hasWorked = true;
        return walk(*value.left());
      case ExprKind::Update: return walkUpdate(value.as<UpdateExpr>());
      case ExprKind::Call: return walkCall(value.as<CallExpr>());
      case ExprKind::Statements: return walk(*value.as<StatementsExpr>().statement);
      case ExprKind::Logical: return choose(value, [] {}, [] {});
      case ExprKind::Conditional: {
        const auto& choice = value.as<ConditionalExpr>();
        return choose(*choice.condition, [&] { walk(*choice.whenTrue); }, [&] { walk(*choice.whenFalse); });
      }
      case ExprKind::CompoundLiteral: return forEachOperand(value, [this](const Expr& item) { walk(item); });
      default:
        if (value.is(ExprKind::Member) || value.hasOneOperand()) return walk(*value.operand());
        if (!value.hasTwoOperands()) return;
        walk(*value.left());
        return walk(*value.right());
    }
  }

  void walkLoad(const Expr& load) {
    const Expr& object = *load.operand()->wholeObject();
    if (!object.is(ExprKind::Variable)) return walk(object);
    if (load.type->isScalar()) read(object);
  }

  void walkUpdate(const UpdateExpr& update) {
    walk(*update.rightOperand);
    state_.hasWorked = true;
    if (!update.target->is(ExprKind::Variable)) return walk(*update.target);
    read(*update.target);
    change(update.target->symbol(), false);
  }

  void walkCall(const CallExpr& call) {
    const Symbol* callee = call.function();
    if (callee == nullptr) walk(*call.callee);
    for (const Expr* argument : call.arguments) {
      if (state_.freed != nullptr) usePointer(*argument);
      walk(*argument);
    }
    state_.hasWorked = true;
    if (callee == nullptr) {
      callsPointer_ = true;
      const Symbol* pointer = loadedVariable(*call.callee);
      if (pointer != nullptr && pointer->flags.has(Flag::NoReturn)) leave();
      return;
    }
    if (callee == function_.symbol) state_.avoidsRecursion = false;
    const std::string_view name = callee->linkage == Linkage::External ? callee->text() : "";
    if (callee->flags.has(Flag::NoReturn) || name == "exit" || name == "abort" || name == "longjmp")
      return leave();
    if (name == "free" && call.arguments.size() == 1) {
      const Symbol* pointer = loadedVariable(withoutConversions(*call.arguments[0]));
      if (pointer != nullptr && pointer->kind == SymbolKind::Automatic && !pointer->isAddressTaken)
        state_.freed = pointer;
    }
  }

  // ---- Branches ----

  /// The value of a constant, or of a `const` variable.
  static const Expr* constantIn(const Expr& value) {
    if (const Symbol* variable = loadedVariable(value)) return variable->constant;
    return value.isConstant() ? &value : nullptr;
  }

  Ways split(const Expr& condition) {
    switch (condition.kind) {
      case ExprKind::Not: {
        const Ways ways = split(*condition.operand());
        return {ways.whenFalse, ways.whenTrue};
      }
      case ExprKind::Likely:
      case ExprKind::Unlikely: return split(*condition.operand());
      case ExprKind::Convert:
        if (condition.type->size < condition.operand()->type->size && !condition.type->isBool()) break;
        return split(*condition.operand());
      case ExprKind::Comma: walk(*condition.left()); return split(*condition.right());
      case ExprKind::Logical: {
        const bool isAnd = condition.op == BinaryOp::LogicalAnd;
        const Ways first = split(*condition.left());
        state_ = isAnd ? first.whenTrue : first.whenFalse;
        Ways second = split(*condition.right());
        isAnd ? second.whenFalse.join(first.whenFalse) : second.whenTrue.join(first.whenTrue);
        return second;
      }
      default: break;
    }
    walk(condition);
    if (const Expr* constant = constantIn(condition); constant != nullptr && constant->isConstant())
      return constant->isZero() ? Ways{{}, state_} : Ways{state_, {}};
    carried_ |= std::exchange(state_.missed, 0);
    return {state_, state_};
  }

  /// What was missed before a choice is so after it too, if no way of it sets the variable or leaves.
  template <class WhenTrue, class WhenFalse>
  void choose(const Expr& condition, WhenTrue whenTrue, WhenFalse whenFalse) {
    const VariableSet outerCarried = std::exchange(carried_, 0);
    const VariableSet outerSet = std::exchange(set_, 0);
    const std::uint32_t jumps = jumpCount_;
    const Ways ways = split(condition);
    state_ = ways.whenTrue;
    whenTrue();
    const FlowState afterTrue = std::exchange(state_, ways.whenFalse);
    whenFalse();
    join(afterTrue);
    if (jumps == jumpCount_) state_.missed |= carried_ & ~set_;
    carried_ = outerCarried;
    set_ |= outerSet;
  }

  /// In a loop, a variable from outside may have its value from an earlier round.
  void join(const FlowState& other) {
    state_.join(other);
    state_.missed &= ~outsideLoop_;
  }

  // ---- Statements ----

  void walk(const Stmt& statement) {
    switch (statement.kind) {
      case StmtKind::Evaluate: return walkFull(*statement.as<ExprStmt>().value);
      case StmtKind::Define: return walkDefinition(statement.as<DefineStmt>());
      case StmtKind::Block: return walkBlock(statement.as<BlockStmt>());
      case StmtKind::If: {
        const auto& choice = statement.as<IfStmt>();
        if (choice.condition->hasEffects()) lintSequencing(lint_, *choice.condition);
        return choose(
            *choice.condition, [&] { walk(*choice.whenTrue); },
            [&] {
              if (choice.whenFalse != nullptr) walk(*choice.whenFalse);
            });
      }
      case StmtKind::Loop: return walkLoop(statement.as<LoopStmt>());
      case StmtKind::Switch: return walkSwitch(statement.as<SwitchStmt>());
      case StmtKind::Label: return walkLabel(*statement.as<LabelStmt>().label);
      case StmtKind::Goto: return jumpTo(*statement.as<GotoStmt>().label);
      case StmtKind::ComputedGoto: walk(*statement.as<ExprStmt>().value); return leave();
      case StmtKind::Return:
        if (const Expr* value = statement.as<ReturnStmt>().value) walkFull(*value);
        return leaveByReturn(statement.location);
    }
  }

  void walkBlock(const BlockStmt& block) {
    const std::size_t outer = watched_.size();
    for (const Stmt* item : block.items) walk(*item);
    watched_.resize(outer);
    state_.maybeSet |= ~watchedBits();
    state_.missed &= watchedBits();
  }

  void walkDefinition(const DefineStmt& definition) {
    if (definition.symbol->kind != SymbolKind::Automatic) return;
    if (definition.initializer == nullptr) return watch(*definition.symbol);
    const std::size_t outer = watched_.size();
    // `int x = x;` is how old code tells GCC to say nothing.
    if (definition.symbol->type->isScalar()) watch(*definition.symbol);
    for (const InitialValue& item : definition.initializer->values) {
      if (loadedVariable(*item.value) != definition.symbol) walkFull(*item.value);
    }
    watched_.resize(outer);
    state_.maybeSet |= ~watchedBits();
    set_ &= watchedBits();
    state_.hasWorked = true;
  }

  void walkLoop(const LoopStmt& loop) {
    const bool runsOnce = !loop.testsFirst && loop.condition->isConstant() && loop.condition->isZero();
    const VariableSet outside = runsOnce ? 0 : watchedBits();
    const VariableSet outerOutside = std::exchange(outsideLoop_, outsideLoop_ | outside);
    const VariableSet outerSet = std::exchange(set_, 0);
    const VariableSet outerCarried = carried_;
    const Deeper inLoop(loopDepth_, !runsOnce);
    const std::size_t findings = findings_.size();
    const std::uint32_t jumps = jumpCount_;
    const std::uint32_t start = ++clock_;

    FlowState exit;
    if (loop.testsFirst) exit = testLoop(loop);
    walk(*loop.body);
    join(labels_[loop.continueLabel->number].state);
    if (loop.step != nullptr) walkFull(*loop.step);
    if (!loop.testsFirst) exit = testLoop(loop);
    state_ = exit;
    join(labels_[loop.breakLabel->number].state);

    const VariableSet renewed = set_ & outside;
    const auto withdrawn =
        std::ranges::remove_if(findings_.begin() + static_cast<std::ptrdiff_t>(findings), findings_.end(),
                               [&](const Finding& finding) { return (finding.bit & renewed) != 0; });
    findings_.erase(withdrawn.begin(), withdrawn.end());
    state_.maybeSet |= renewed;
    if (!runsOnce) state_.freed = nullptr;
    if (jumps == jumpCount_) lintLoopCondition(lint_, loop, changes_, start);
    lintLoopStep(lint_, loop);
    outsideLoop_ = outerOutside;
    carried_ = outerCarried;
    set_ |= outerSet;
  }

  /// Goes on as if the loop does, and gives the state in which it ends.
  FlowState testLoop(const LoopStmt& loop) {
    if (loop.condition == nullptr) return {};
    const Ways ways = split(*loop.condition);
    state_ = ways.whenTrue;
    return ways.whenFalse;
  }

  void walkSwitch(const SwitchStmt& statement) {
    lintCases(lint_, statement);
    walkFull(*statement.value);
    FlowState entry = std::exchange(state_, {});
    entry.missed = 0;
    if (statement.value->isConstant()) entry.maybeSet = allVariables;
    for (const Case& item : statement.cases) labels_[item.label->number].state = entry;
    // The author may well know that the cases cover all values.
    const bool hasDefault = statement.defaultLabel != statement.breakLabel;
    const bool isOnEnum = withoutConversions(*statement.value).type->isEnum();
    if (isOnEnum) entry.maybeSet = allVariables;
    if (hasDefault) labels_[statement.defaultLabel->number].state = entry;
    walk(*statement.body);
    join(labels_[statement.breakLabel->number].state);
    const VariableSet missed = isOnEnum ? 0 : state_.missed;
    if (!hasDefault) join(entry);
    state_.missed = missed;
  }

  void walkLabel(const Label& label) {
    LabelFlow& flow = labels_[label.number];
    if (label.name == nullptr && state_.isReachable && state_.hasWorked)
      fallThroughs_.insert(label.location.raw);
    join(flow.state);
    if (label.name != nullptr && (label.address != 0 || !flow.state.isReachable))
      state_ = FlowState::unknown();
    state_.hasWorked = false;
    state_.freed = label.name == nullptr ? state_.freed : nullptr;
    flow.isPassed = true;
    flow.findingsBefore = findings_.size();
  }

  void jumpTo(const Label& label) {
    LabelFlow& flow = labels_[label.number];
    if (flow.isPassed) {
      findings_.resize(std::min(findings_.size(), flow.findingsBefore));
      settled_ = allVariables;
    }
    if (label.name != nullptr) state_.maybeSet |= outsideLoop_;
    flow.state.join(std::exchange(state_, {}));
    ++jumpCount_;
  }

  void leaveByReturn(SourceLoc location) {
    if (state_.isReachable && !callsPointer_ && function_.symbol->flags.has(Flag::NoReturn))
      lint_.warn(Warning::InvalidNoreturn, location, "'{}' is declared not to return, but can return here",
                 function_.symbol->text());
    leave();
  }

  void leave() {
    hasExit_ = hasExit_ || state_.isReachable;
    exitAvoidsRecursion_ = exitAvoidsRecursion_ || (state_.isReachable && state_.avoidsRecursion);
    state_ = {};
    ++jumpCount_;
  }

  const LintContext& lint_;
  const Function& function_;
  FlowState state_ = FlowState::unknown();
  std::vector<LabelFlow> labels_;       ///< By number.
  std::vector<const Symbol*> watched_;  ///< Those in scope that began without a value, by their bit.
  VariableSet settled_ = 0;             ///< No more is said of these.
  VariableSet set_ = 0;                 ///< Since the innermost choice or loop began.
  VariableSet carried_ = 0;             ///< Missed before the innermost choice.
  VariableSet outsideLoop_ = 0;
  std::vector<Finding> findings_;
  FallThroughs fallThroughs_;
  ChangeTimes changes_;
  std::uint32_t clock_ = 0;
  std::uint32_t jumpCount_ = 0;
  unsigned loopDepth_ = 0;
  bool callsPointer_ = false;  ///< Types do not keep `noreturn`, so such a call may never come back.
  bool hasExit_ = false;
  bool exitAvoidsRecursion_ = false;
};

}  // namespace

FallThroughs lintFlow(const LintContext& lint, const Function& function) {
  return FlowWalk(lint, function).run();
}

}  // namespace cem
