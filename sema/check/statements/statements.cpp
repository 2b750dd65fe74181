#include "sema/check/statements/statements.h"

#include <algorithm>

#include "sema/check/declarations/attributes.h"
#include "sema/check/declarations/declarations.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/inline_assembly.h"
#include "sema/check/statements/jumps.h"
#include "sema/check/statements/reachability.h"
#include "sema/check/statements/switches.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

Stmt* checkStatementByKind(Sema& sema, const syntax::Stmt& statement);

/// Gathers the statements of one block, and ends the guards and local labels that it declares.
class BlockBuilder {
 public:
  explicit BlockBuilder(Sema& sema)
      : sema_(sema),
        start_(sema.statementStack.size()),
        guard_(sema.function->guard),
        localLabels_(sema.function->localLabels.size()),
        entries_(sema.function->entryCount) {}

  void add(const Stmt* statement) { sema_.statementStack.push_back(statement); }
  void add(const syntax::Stmt& item);

  Stmt* finish(SourceLoc location) {
    FunctionState& function = *sema_.function;
    dropLocalLabels(sema_, localLabels_);
    Stmt* block = sema_.build.statement<BlockStmt>(StmtKind::Block, location,
                                                   sema_.scratch.takeTail(sema_.statementStack, start_),
                                                   guard_, std::exchange(function.guard, guard_));
    block->hasLabel = function.entryCount != entries_;
    return block;
  }

  /// Adds the labels at the front of a statement, and gives the rest.
  const syntax::Stmt& addLabels(const syntax::Stmt& item);

 private:
  Sema& sema_;
  std::size_t start_;
  const Guard* guard_;
  std::size_t localLabels_;
  std::uint32_t entries_;
};

const syntax::Stmt& BlockBuilder::addLabels(const syntax::Stmt& item) {
  for (const syntax::Stmt* rest = &item;;) {
    const Label* label = nullptr;
    if (const auto* named = rest->tryAs<syntax::LabelStmt>()) {
      Label* defined = defineLabel(sema_, named->label);
      defined->isUsed = defined->isUsed || readAttributes(sema_, named->attributes).flags.has(Flag::Unused);
      label = defined;
      rest = named->body;
    } else if (const auto* choice = rest->tryAs<syntax::CaseStmt>()) {
      label = addCase(sema_, *choice);
      rest = choice->body;
    } else if (const auto* fallback = rest->tryAs<syntax::DefaultStmt>()) {
      label = addDefault(sema_, *fallback);
      rest = fallback->body;
    } else {
      return *rest;
    }
    Stmt* mark = sema_.build.statement<LabelStmt>(StmtKind::Label, label->location, label);
    mark->hasLabel = true;
    add(mark);
    ++sema_.function->entryCount;
    sema_.function->isReachable = true;
  }
}

bool isLabelled(const syntax::Stmt& item) {
  using syntax::Kind;
  return item.kind == Kind::LabelStmt || item.kind == Kind::CaseStmt || item.kind == Kind::DefaultStmt;
}

void BlockBuilder::add(const syntax::Stmt& item) {
  using syntax::Kind;
  const syntax::Stmt& rest = isLabelled(item) ? addLabels(item) : item;
  switch (rest.kind) {
    case Kind::EmptyStmt:
      if (readAttributes(sema_, rest.as<syntax::EmptyStmt>().attributes).flags.has(Flag::MustTail))
        sema_.function->mustTail = rest.range.first;
      break;
    case Kind::ErrorStmt: sema_.function->isReachable = false; break;
    case Kind::LocalLabelsStmt:
      for (const syntax::Name& name : rest.as<syntax::LocalLabelsStmt>().labels)
        declareLocalLabel(sema_, name);
      break;

    case Kind::FunctionDefinition:
    case Kind::WeakPragma:
      sema_.diagnostics.error(rest.range.first, "this can stand only outside functions");
      break;
    case Kind::Declaration:
    case Kind::StaticAssertion:
    case Kind::VisibilityPragma:
    case Kind::PackPragma: checkDeclaration(sema_, rest); break;
    case Kind::ExprStmt:
    case Kind::ReturnStmt: add(checkStatementByKind(sema_, rest)); break;
    default: add(checkStatement(sema_, rest));
  }
}

void leaveBlockScope(Sema& sema) {
  if (sema.diagnostics.isEnabled(Warning::UnusedVariable)) warnOfUnusedLocals(sema);
  sema.scopes.leave();
}

Stmt* checkBlock(Sema& sema, syntax::List<const syntax::Stmt*> items, SourceLoc location) {
  BlockBuilder block(sema);
  sema.scopes.enter();
  for (const syntax::Stmt* item : items) block.add(*item);
  leaveBlockScope(sema);
  return block.finish(location);
}

void warnOfUnusedValue(Sema& sema, const Expr* value) {
  if (value->type->isVoid() || value->isError()) return;
  if (value->is(ExprKind::Call)) {
    const Symbol* function = value->as<CallExpr>().function();
    if (value->type->tag != nullptr && value->type->tag->isNodiscard)
      return sema.diagnostics.warning(Warning::UnusedResult, value->range, "a result of type {} is ignored",
                                      quoted(value->type));
    if (function == nullptr || !function->flags.has(Flag::WarnUnusedResult)) return;
    sema.diagnostics.warning(Warning::UnusedResult, value->range, "the result of '{}' is ignored",
                             function->text());
  } else if (!value->hasEffects() && sema.diagnostics.isEnabled(Warning::UnusedValue) &&
             !sema.diagnostics.sources().isFromMacro(value->location)) {
    sema.diagnostics.warning(Warning::UnusedValue, {value->location, value->range},
                             "the result of this expression is not used");
  }
}

Stmt* checkExpressionStatement(Sema& sema, const syntax::ExprStmt& statement) {
  const Expr* value = checkValue(sema, *statement.expression);
  warnOfUnusedValue(sema, value);
  passOver(*sema.function, value);
  return sema.build.evaluate(value);
}

Stmt* checkIf(Sema& sema, const syntax::IfStmt& statement) {
  FunctionState& function = *sema.function;
  const Expr* condition = checkCondition(sema, *statement.condition);
  const bool wasReachable = function.isReachable;
  function.isReachable = wasReachable && canBe(condition, true);
  const Stmt* whenTrue = checkStatement(sema, *statement.whenTrue);
  const bool trueArmEnds = std::exchange(function.isReachable, wasReachable && canBe(condition, false));
  const Stmt* whenFalse =
      statement.whenFalse != nullptr ? checkStatement(sema, *statement.whenFalse) : nullptr;
  function.isReachable = function.isReachable || trueArmEnds;
  if (sema.observer != nullptr) sema.observer->onIf(statement);
  return sema.build.statement<IfStmt>(StmtKind::If, statement.range.first, condition, whenTrue, whenFalse);
}

/// The parts of `while`, `do` and `for`.
struct LoopSyntax {
  SourceLoc location;
  const syntax::Expr* condition;
  const syntax::Expr* step;
  const syntax::Stmt* body;
  bool testsFirst;
};

Stmt* checkLoop(Sema& sema, const LoopSyntax& loop) {
  FunctionState& function = *sema.function;
  const std::uint32_t entries = function.entryCount;
  const bool wasReachable = function.isReachable;
  const Expr* condition =
      loop.testsFirst && loop.condition != nullptr ? checkCondition(sema, *loop.condition) : nullptr;
  const Expr* step = loop.step != nullptr ? checkValue(sema, *loop.step) : nullptr;

  Label* outerBreak = std::exchange(function.breakLabel, newLabel(sema));
  Label* outerContinue = std::exchange(function.continueLabel, newLabel(sema));
  const Stmt* body = checkStatement(sema, *loop.body);
  const Label* breakLabel = std::exchange(function.breakLabel, outerBreak);
  const Label* continueLabel = std::exchange(function.continueLabel, outerContinue);

  if (!loop.testsFirst) condition = checkCondition(sema, *loop.condition);
  const bool reachesTest = function.isReachable || continueLabel->isUsed || (loop.testsFirst && wasReachable);
  function.isReachable = breakLabel->isUsed || (reachesTest && canBe(condition, false));
  Stmt* result = sema.build.statement<LoopStmt>(StmtKind::Loop, loop.location, condition, step, body,
                                                breakLabel, continueLabel, loop.testsFirst);
  result->hasLabel = function.entryCount != entries;
  return result;
}

Stmt* checkFor(Sema& sema, const syntax::ForStmt& statement) {
  BlockBuilder block(sema);
  sema.scopes.enter();
  if (statement.start != nullptr) {
    const auto* declaration = statement.start->tryAs<syntax::Declaration>();
    const syntax::Storage storage =
        declaration != nullptr ? declaration->specifiers.storage : syntax::Storage::None;
    if (storage != syntax::Storage::None && storage < syntax::Storage::Auto && !sema.dialect.hasC23()) {
      sema.diagnostics.error(declaration->specifiers.storageLocation,
                             "a 'for' loop can declare only automatic variables");
    }
    block.add(*statement.start);
    if (sema.observer != nullptr) sema.observer->onLoopDeclaration();
  }
  block.add(
      checkLoop(sema, {statement.range.first, statement.condition, statement.step, statement.body, true}));
  leaveBlockScope(sema);
  return block.finish(statement.range.first);
}

GotoStmt* jumpTo(Sema& sema, Label* label, SourceLoc location) {
  label->isUsed = label->isUsed || sema.function->isReachable;
  sema.function->isReachable = false;
  return sema.build.statement<GotoStmt>(StmtKind::Goto, location, label, sema.function->guard);
}

Stmt* checkBreakOrContinue(Sema& sema, const syntax::Stmt& statement) {
  const bool isBreak = statement.kind == syntax::Kind::BreakStmt;
  if (Label* label = isBreak ? sema.function->breakLabel : sema.function->continueLabel)
    return jumpTo(sema, label, statement.range.first);
  return sema.build.evaluate(
      sema.fail(statement.range.first, "{}",
                isBreak ? "'break' is not inside a loop or a switch" : "'continue' is not inside a loop"));
}

Stmt* checkGoto(Sema& sema, const syntax::GotoStmt& statement) {
  GotoStmt* jump = jumpTo(sema, labelNamed(sema, statement.label), statement.range.first);
  sema.function->gotos.push_back(jump);
  return jump;
}

Stmt* checkComputedGoto(Sema& sema, const syntax::ComputedGotoStmt& statement) {
  Expr* target = checkValue(sema, *statement.target);
  if (!target->type->isPointer())
    target = convertedAsIfAssigned(sema, target, sema.types.voidPointer(), Purpose::Argument);
  sema.function->isReachable = false;
  return sema.build.statement<ExprStmt>(StmtKind::ComputedGoto, statement.range.first,
                                        sema.build.convert(target, sema.types.intType()));
}

void warnOfLocalAddress(Sema& sema, const Expr* value) {
  while (value->is(ExprKind::Convert) || value->is(ExprKind::PointerAdd))
    value = value->is(ExprKind::Convert) ? value->operand() : value->left();
  if (!value->is(ExprKind::AddressOf) && !value->is(ExprKind::Decay)) return;
  const Expr* object = value->operand()->wholeObject();
  if (object->is(ExprKind::CompoundLiteral) && object->symbol()->kind == SymbolKind::Automatic)
    sema.diagnostics.warning(Warning::ReturnLocalAddress, value->range,
                             "the address of a compound literal is returned");
  if (object->is(ExprKind::Variable) && object->symbol()->kind == SymbolKind::Automatic &&
      object->symbol()->name != nullptr) {
    sema.diagnostics.warning(Warning::ReturnLocalAddress, value->range,
                             "the address of the local variable '{}' is returned", object->symbol()->text());
  }
}

bool travelsAlike(const Type* left, const Type* right) {
  return left->isSimple() ? left->size == right->size && left->isPointer() == right->isPointer() &&
                                left->isFloating() == right->isFloating()
                          : areCompatibleUnqualified(left, right);
}

/// The call that a `return` with `musttail` makes, or null after an error.
Expr* checkTailCall(Sema& sema, Expr* value, SourceLoc location) {
  const Type* own = sema.function->symbol->type;
  if (value != nullptr && value->isError()) return nullptr;
  while (value != nullptr && value->is(ExprKind::Convert) && value->type->isPointer())
    value = value->operand();
  std::string_view fault;
  if (value == nullptr || !value->is(ExprKind::Call)) {
    fault = "the result of a call, just as it is";
  } else if (const Type* other = value->as<CallExpr>().functionType();
             own->isVariadic || other->isVariadic || !travelsAlike(own->base, other->base) ||
             !std::ranges::equal(own->parameters, value->as<CallExpr>().arguments, travelsAlike, {},
                                 &Expr::type)) {
    fault = "a call of a function with the same signature, and without '...'";
  } else if (sema.function->guard != nullptr) {
    fault = "where no cleanup or variable array is in scope";
  } else {
    return value;
  }
  sema.diagnostics.error(location, "'musttail' can return only {}", fault);
  return nullptr;
}

Stmt* checkReturn(Sema& sema, const syntax::ReturnStmt& statement) {
  FunctionState& function = *sema.function;
  const SourceLoc mustTail = std::exchange(function.mustTail, {});
  Expr* value = statement.value != nullptr ? checkValue(sema, *statement.value) : nullptr;
  if (value == nullptr) {
    if (!function.result->isVoid() && sema.warnsOfOldC()) {
      sema.diagnostics.warning(sema.diagnostics.kindOfBreach(Warning::ReturnType), statement.range.first,
                               "non-void function '{}' should return a value", function.symbol->text());
    }
  } else if (!function.result->isVoid()) {
    value = convertedAsIfAssigned(sema, value, function.result, Purpose::Return);
    if (value->type->isPointer()) warnOfLocalAddress(sema, value);
  } else if (!value->isError()) {
    const Warning kind =
        value->type->isVoid() ? Warning::Pedantic : sema.diagnostics.kindOfBreach(Warning::ReturnType);
    sema.diagnostics.warning(kind, {statement.range.first, value->range},
                             "void function '{}' should not return a value", function.symbol->text());
  }
  function.isReachable = false;
  Expr* tailCall = mustTail.isValid() ? checkTailCall(sema, value, mustTail) : nullptr;
  return sema.build.statement<ReturnStmt>(StmtKind::Return, statement.range.first,
                                          tailCall != nullptr ? tailCall : value, function.guard,
                                          tailCall != nullptr);
}

Stmt* checkStatementByKind(Sema& sema, const syntax::Stmt& statement) {
  using syntax::Kind;
  const SourceLoc location = statement.range.first;
  switch (statement.kind) {
    case Kind::ExprStmt: return checkExpressionStatement(sema, statement.as<syntax::ExprStmt>());
    case Kind::BlockStmt: return checkBlock(sema, statement.as<syntax::BlockStmt>().items, location);
    case Kind::IfStmt: return checkIf(sema, statement.as<syntax::IfStmt>());
    case Kind::SwitchStmt: return checkSwitch(sema, statement.as<syntax::SwitchStmt>());
    case Kind::WhileStmt: {
      const auto& loop = statement.as<syntax::WhileStmt>();
      return checkLoop(sema, {location, loop.condition, nullptr, loop.body, true});
    }
    case Kind::DoStmt: {
      const auto& loop = statement.as<syntax::DoStmt>();
      return checkLoop(sema, {location, loop.condition, nullptr, loop.body, false});
    }
    case Kind::ForStmt: return checkFor(sema, statement.as<syntax::ForStmt>());
    case Kind::GotoStmt: return checkGoto(sema, statement.as<syntax::GotoStmt>());
    case Kind::ComputedGotoStmt: return checkComputedGoto(sema, statement.as<syntax::ComputedGotoStmt>());
    case Kind::BreakStmt:
    case Kind::ContinueStmt: return checkBreakOrContinue(sema, statement);
    case Kind::ReturnStmt: return checkReturn(sema, statement.as<syntax::ReturnStmt>());
    case Kind::AsmStmt: return sema.build.evaluate(checkAssembly(sema, statement.as<syntax::AsmStmt>()));
    default: {
      // Labels and declarations become items of a block of their own.
      const syntax::Stmt* item = &statement;
      return checkBlock(sema, {&item, 1}, location);
    }
  }
}

/// The last statement of `({ ... })`, whose value is kept in a temporary past the block's cleanups.
Expr* addResultStatement(Sema& sema, BlockBuilder& block, const syntax::Stmt& last) {
  const syntax::Stmt& rest = block.addLabels(last);
  const auto* statement = rest.tryAs<syntax::ExprStmt>();
  if (statement == nullptr) {
    block.add(rest);
    return nullptr;
  }
  Expr* value = checkValue(sema, *statement->expression);
  passOver(*sema.function, value);
  Expr* work = value->type->isVoid() ? value : nullptr;
  Expr* result = work == nullptr ? sema.build.saved(value, work) : nullptr;
  if (work != nullptr) block.add(sema.build.statement<ExprStmt>(StmtKind::Evaluate, rest.range.first, work));
  return result;
}

}  // namespace

const Stmt* checkStatement(Sema& sema, const syntax::Stmt& statement) {
  const std::uint32_t entries = sema.function->entryCount;
  // Since C99 a selection or a loop is a scope, and so is each of its bodies.
  const bool isScope = sema.dialect.hasC99() && statement.kind != syntax::Kind::BlockStmt;
  if (isScope) sema.scopes.enter();
  Stmt* result = checkStatementByKind(sema, statement);
  if (isScope) sema.scopes.leave();
  result->hasLabel = sema.function->entryCount != entries;
  return result;
}

const Stmt* checkFunctionBody(Sema& sema, const syntax::BlockStmt& body, const Expr* prologue) {
  BlockBuilder block(sema);
  if (prologue != nullptr) block.add(sema.build.evaluate(prologue));
  for (const syntax::Stmt* item : body.items) block.add(*item);
  leaveBlockScope(sema);
  return block.finish(body.range.first);
}

Expr* checkStatementExpression(Sema& sema, const syntax::StatementExpr& expression) {
  if (sema.function == nullptr)
    return sema.fail(expression.range.first, "a statement expression is allowed only inside a function");
  const syntax::List<const syntax::Stmt*> items = expression.block->items;
  const std::uint32_t entries = sema.function->entryCount;
  const bool wasReachable = sema.function->isReachable;
  Expr* outerSizes = std::exchange(sema.pendingSizes, nullptr);
  BlockBuilder block(sema);
  enterGuard(sema, Guard::Kind::StatementExpression, expression.range.first, nullptr);
  sema.scopes.enter();
  Expr* result = nullptr;
  if (!items.empty()) {
    for (const syntax::Stmt* item : items.first(items.size() - 1)) block.add(*item);
    result = addResultStatement(sema, block, *items.back());
  }
  leaveBlockScope(sema);
  Expr* statements = sema.build.statements(block.finish(expression.range.first));
  sema.pendingSizes = outerSizes;
  sema.function->entryCount = entries;
  if (!std::exchange(sema.function->isReachable, wasReachable)) sema.function->deadEnds.push_back(statements);
  return result != nullptr ? sema.build.sequence(statements, result) : statements;
}

}  // namespace cem
