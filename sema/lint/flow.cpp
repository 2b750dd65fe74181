// Follows control through a function, once and in the order of its text, for the warnings that depend on
// paths.
//
// A variable is uninitialised where no path has set it. It is sometimes so where one way of a branch has not
// set it and leads to the use with no further choice, since a further choice may well depend on the first.
// One pass does not see what a loop's later rounds bring, so each finding waits to the end, and is withdrawn
// if a loop around it sets the variable, or if a `goto` leads back to before it.

#include <algorithm>

#include "sema/lint/variable_flow.h"
#include "sema/tree/tree_walk.h"

namespace cem {
namespace {

class FlowWalk : VariableFlow {
 public:
  FlowWalk(LintContext& lint, const Function& function)
      : VariableFlow(lint, function), labels_(function.labelCount + 1) {}

  FallThroughs run() {
    walk(*function_.body);
    leaveByReturn(function_.end);
    reportFindings();
    if (hasExit_ && !exitAvoidsRecursion_ && !function_.symbol->isInlineOnly())
      lint_.warn(Warning::InfiniteRecursion, function_.location, "every path through '{}' calls it again",
                 function_.symbol->text());
    return std::move(fallThroughs_);
  }

 private:
  struct LabelFlow {
    FlowState state{};
    bool isPassed = false;
    std::size_t findingsBefore = 0;
  };
  struct Ways {
    FlowState whenTrue;
    FlowState whenFalse;
  };

  // ---- Expressions ----

  void walkFull(const Expr& value) {
    // A store at the root comes after all else.
    const std::uint32_t harmless =
        storeCount_ + (value.is(ExprKind::Assign) || value.is(ExprKind::Update) ? 1 : 0);
    walk(value);
    if (storeCount_ > harmless) lintSequencing(lint_, value);
  }

  void walk(const Expr& value) {
    switch (value.kind) {
      case ExprKind::Integer: return;
      case ExprKind::Variable: return change(value);
      case ExprKind::Load: return walkLoad(value);
      case ExprKind::Convert:
        // `(void)x` only says that x is not needed.
        if (!value.type->isVoid() || loadedVariable(*value.operand()) == nullptr) walk(*value.operand());
        return;
      case ExprKind::Dereference: usePointer(*value.operand()); return walk(*value.operand());
      case ExprKind::Assign: return walkAssignment(*value.left(), *value.right());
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
    if (object.is(ExprKind::Variable)) return read(*load.operand());
    const Expr* array = object.is(ExprKind::Dereference) ? arrayIndexedBy(*object.operand()) : nullptr;
    if (array == nullptr) return walk(object);
    walk(*object.operand()->right());
    read(*array);
  }

  void walkAssignment(const Expr& target, const Expr& value) {
    walk(value);
    state_.hasWorked = true;
    ++storeCount_;
    target.wholeObject()->is(ExprKind::Variable) ? change(target) : walk(target);
    if (target.is(ExprKind::Variable) && target.type->isPointer()) pointAt(*target.symbol(), &value);
  }

  void walkUpdate(const UpdateExpr& update) {
    walk(*update.rightOperand);
    state_.hasWorked = true;
    ++storeCount_;
    if (!update.target->wholeObject()->is(ExprKind::Variable)) return walk(*update.target);
    if (update.target->is(ExprKind::Variable) && update.target->type->isPointer())
      pointAt(*update.target->symbol(), nullptr);
    read(*update.target);
    change(*update.target, false);
  }

  void walkCall(const CallExpr& call) {
    const Symbol* callee = call.function();
    if (callee == nullptr) walk(*call.callee);
    const bool isCertain = choiceDepth_ == 0 && loopDepth_ == 0 && jumpCount_ == 0;
    for (std::size_t index = 0; index < call.arguments.size(); ++index) {
      const Expr& argument = *call.arguments[index];
      if (argument.type->isPointer()) {
        usePointer(argument);
        // A callee need not read all that it is given, so only a call that is sure to be made counts.
        const Expr* object = isCertain ? objectReadThrough(call, index) : nullptr;
        if (object != nullptr) read(*object);
      }
      walk(argument);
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
    if ((name == "free" || name == "fclose") && call.arguments.size() == 1) {
      const Symbol* pointer = loadedVariable(withoutConversions(*call.arguments[0]));
      if (pointer != nullptr && pointer->kind == SymbolKind::Automatic && !pointer->isAddressTaken)
        release(*pointer);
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
    state_.hasWorked = true;
    return {state_, state_};
  }

  /// What was missed before a choice is so after it too, if no way of it sets the variable or leaves.
  template <class WhenTrue, class WhenFalse>
  void choose(const Expr& condition, WhenTrue whenTrue, WhenFalse whenFalse) {
    const VariableSet outerCarried = std::exchange(carried_, 0);
    const VariableSet outerSet = std::exchange(set_, 0);
    const std::uint32_t jumps = jumpCount_;
    const Ways ways = split(condition);
    const Deeper inChoice(choiceDepth_);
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
        if (const Expr* value = statement.as<ReturnStmt>().value) {
          if (value->type->isPointer()) usePointer(*value);
          walkFull(*value);
        }
        return leaveByReturn(statement.location);
    }
  }

  void walkBlock(const BlockStmt& block) {
    const std::size_t outer = watched_.size();
    for (const Stmt* item : block.items) walk(*item);
    endBlock(block);
    if (watched_.size() == outer) return;
    watched_.resize(outer);
    state_.maybeSet |= ~watchedBits();
    state_.missed &= watchedBits();
  }

  void walkDefinition(const DefineStmt& definition) {
    if (definition.symbol->kind != SymbolKind::Automatic) return;
    if (definition.initializer == nullptr) return watch(*definition.symbol);
    const Symbol& symbol = *definition.symbol;
    const std::span<const InitialValue> values = definition.initializer->values;
    const std::size_t outer = watched_.size();
    if (symbol.type->isScalar()) watch(symbol);
    // `int x = x;` is how old code asks for silence on paths that the author knows better.
    if (values.size() == 1 && loadedVariable(*values[0].value) == &symbol) {
      if (watched_.size() > outer) excused_ |= VariableSet{1} << outer;
      return;
    }
    for (const InitialValue& item : values) walkFull(*item.value);
    if (symbol.type->isPointer() && values.size() == 1) lint_.origins.note(symbol, values[0].value);
    watched_.resize(outer);
    state_.maybeSet |= ~watchedBits();
    set_ &= watchedBits();
    state_.hasWorked = true;
  }

  void walkLoop(const LoopStmt& loop) {
    const bool runsOnce = !loop.testsFirst && loop.condition->isConstant() && loop.condition->isZero();
    if (runsOnce && !loop.breakLabel->isUsed && !loop.continueLabel->isUsed) return walk(*loop.body);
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
    if (loop.step != nullptr && loop.condition != nullptr && jumps == jumpCount_) lintCounter(loop, start);
    if (loop.step != nullptr) walkFull(*loop.step);
    if (!loop.testsFirst) exit = testLoop(loop);
    // What is set only on the way out does not come round again.
    const VariableSet renewed = state_.isReachable ? set_ & outside & state_.maybeSet : 0;
    outsideLoop_ = outerOutside;
    state_ = exit;
    join(labels_[loop.breakLabel->number].state);
    state_.missed &= ~renewed;

    const auto withdrawn =
        std::ranges::remove_if(findings_.begin() + static_cast<std::ptrdiff_t>(findings), findings_.end(),
                               [&](const Finding& finding) { return (finding.bit & renewed) != 0; });
    findings_.erase(withdrawn.begin(), withdrawn.end());
    state_.maybeSet |= renewed;
    if (!runsOnce) state_.freed = 0;
    if (jumps == jumpCount_) lintLoopCondition(lint_, loop, changes_, start);
    lintLoopStep(lint_, loop);
    carried_ = outerCarried;
    set_ |= outerSet;
  }

  void lintCounter(const LoopStmt& loop, std::uint32_t start) {
    const Expr* target = loop.step->is(ExprKind::Update) ? loop.step->as<UpdateExpr>().target : nullptr;
    if (target == nullptr || !target->is(ExprKind::Variable) ||
        target->symbol()->kind != SymbolKind::Automatic || !state_.isReachable)
      return;
    const std::uint32_t* changed = changes_.find(target->symbol());
    if (changed == nullptr || *changed < start) lintLoopBound(lint_, loop, *target->symbol());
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
    const Deeper inChoice(choiceDepth_);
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
    const VariableSet missed = isOnEnum && hasDefault ? 0 : state_.missed;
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
    if (label.name != nullptr) {
      state_.freed = 0;
      state_.dangling = nullptr;
    }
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

  std::vector<LabelFlow> labels_;  ///< By number.
  VariableSet outsideLoop_ = 0;
  FallThroughs fallThroughs_;
  std::uint32_t jumpCount_ = 0;
  std::uint32_t storeCount_ = 0;
  unsigned choiceDepth_ = 0;
  bool callsPointer_ = false;  ///< Types do not keep `noreturn`, so such a call may never come back.
  bool hasExit_ = false;
  bool exitAvoidsRecursion_ = false;
};

}  // namespace

FallThroughs lintFlow(LintContext& lint, const Function& function) { return FlowWalk(lint, function).run(); }

}  // namespace cem
