#include <algorithm>

#include "em/lower/procedure_lowering.h"

namespace cem::lower {
namespace {

/// The bytes of a subobject that its value sets.
std::uint64_t bytesSetBy(const InitialValue& item) {
  if (item.bitField != nullptr) return 0;
  return item.value->is(ExprKind::String) ? std::min(item.type->size, item.value->type->size)
                                          : item.type->size;
}

/// The jump that a statement is, if it has nothing to do on the way.
const Label* plainJumpTarget(const Stmt& item) {
  if (item.kind != StmtKind::Goto) return nullptr;
  const auto& jump = item.as<GotoStmt>();
  return jump.guard == jump.label->guard ? jump.label : nullptr;
}

}  // namespace

void ProcedureLowering::statement(const Stmt& item) {
  if (!code_.isReachable() && !item.hasLabel) return;
  const std::size_t temporaries = frame_.temporaryCount();
  const std::size_t hoisted = hoisted_.size();
  if (item.kind != StmtKind::Block && item.kind != StmtKind::Label && item.kind != StmtKind::Define) {
    atStatement(item.location);
    if (unit_.options.lineInstructions) markLine(item.location);
  }
  statementByKind(item);
  if (unit_.options.coverage && item.kind == StmtKind::Label) atStatement(item.location);
  hoisted_.resize(hoisted);
  frame_.releaseTemporaries(temporaries);
}

void ProcedureLowering::statementByKind(const Stmt& item) {
  switch (item.kind) {
    case StmtKind::Evaluate: return discard(*item.as<ExprStmt>().value);
    case StmtKind::Define: return define(item.as<DefineStmt>());
    case StmtKind::Block: return block(item.as<BlockStmt>());
    case StmtKind::If: return ifStatement(item.as<IfStmt>());
    case StmtKind::Loop: return loop(item.as<LoopStmt>());
    case StmtKind::Switch: return switchStatement(item.as<SwitchStmt>());
    case StmtKind::ComputedGoto: return computedGoto(*item.as<ExprStmt>().value);
    case StmtKind::Return:
      if (item.as<ReturnStmt>().isTailCall) tailCall_ = item.as<ReturnStmt>().value;
      return returnValue(item.as<ReturnStmt>().value, item.as<ReturnStmt>().guard);
    case StmtKind::Label: {
      const Label& label = *item.as<LabelStmt>().label;
      return label.name != nullptr && label.isUsed ? code_.placeEntry(label.number)
                                                   : code_.place(label.number);
    }
    case StmtKind::Goto: {
      const auto& jump = item.as<GotoStmt>();
      leaveGuards(jump.guard, commonGuard(jump.guard, jump.label->guard));
      return code_.jump(jump.label->number);
    }
  }
}

void ProcedureLowering::leaveGuards(const Guard* from, const Guard* to) {
  // To free the outermost variable array is to free them all.
  const Expr* restore = nullptr;
  // A cleanup that unwinds must not run again.
  const Guard* unwindGuard = std::exchange(unwindGuard_, nullptr);
  for (; from != to; from = from->outer) {
    if (from->onExit == nullptr) continue;
    if (from->kind == Guard::Kind::VariableArray) {
      restore = from->onExit;
    } else {
      discard(*from->onExit);
    }
  }
  if (restore != nullptr) discard(*restore);
  unwindGuard_ = unwindGuard;
}

void ProcedureLowering::block(const BlockStmt& item) {
  const bool isDebugScope =
      unit_.options.debugInformation && &item != function_->body &&
      std::ranges::any_of(item.items, [](const Stmt* inner) { return inner->kind == StmtKind::Define; });
  if (isDebugScope) code_.addAnyway(unit_.message(mes::DebugScope{.opens = true}));
  const OpenBlock state = openBlock(item);
  if (marks() != nullptr) marks()->bracket(item, CheckMarks::Kind::Open);
  const bool unwinds =
      item.guardAtEnd != item.guardAtStart && unit_.options.requests.has(em::Request::Exceptions);
  for (const Stmt* inner : item.items) {
    statement(*inner);
    if (unwinds && inner->kind == StmtKind::Define) enterCleanupOf(inner->as<DefineStmt>(), item);
    // The first statement of a function computes the sizes of its parameters' arrays.
    if (unit_.options.debugInformation && &item == function_->body && inner == item.items.front()) {
      for (const Parameter& parameter : function_->parameters) describeLengths(*parameter.symbol);
    }
  }
  leaveGuards(item.guardAtEnd, item.guardAtStart);
  if (marks() != nullptr) marks()->bracket(item, CheckMarks::Kind::Close);
  closeBlock(item, state);
  if (isDebugScope) code_.addAnyway(unit_.message(mes::DebugScope{.opens = false}));
}

void ProcedureLowering::define(const DefineStmt& item) {
  const Symbol& symbol = *item.symbol;
  const bool isStatic = symbol.kind == SymbolKind::Static;
  if (isStatic && symbol.flags.has(Flag::Used)) data_.labelOf(symbol);
  if (unit_.options.debugInformation) {
    if (symbol.type->isVariablyModified) describeLengths(symbol);
    if (isStatic) {
      code_.add(debug_.variable(symbol, Operand::data(data_.labelOf(symbol))));
    } else if (symbol.target == nullptr) {
      code_.add(debug_.variable(symbol, Operand::integer(frame_[frame_.slotOf(symbol)].offset)));
    } else if (symbol.type->hasVariableSize()) {
      code_.add(
          debug_.indirectVariable(symbol, Operand::integer(frame_[frame_.slotOf(*symbol.target)].offset)));
    }
  }
  if (marks() != nullptr) marks()->define(item);
  if (item.initializer == nullptr) return;
  atStatement(item.location);
  if (unit_.options.lineInstructions) markLine(item.location);
  initialize(memory_.stable(place(*item.object)), *item.initializer);
}

void ProcedureLowering::initialize(const Place& object, const Initializer& initializer) {
  std::uint64_t bytesSet = 0;
  for (const InitialValue& item : initializer.values) bytesSet += bytesSetBy(item);
  const bool isCleared = bytesSet < initializer.size;
  if (isCleared) memory_.clear(object, initializer.size);

  for (const InitialValue& item : initializer.values) {
    if (isCleared && item.value->is(ExprKind::Integer) && item.value->isZero() && !object.isVolatile)
      continue;
    Place part = object.plus(item.offset);
    // Only packing puts a member where its type, or the unit of a bit-field, could not otherwise be.
    const std::uint64_t alignment =
        item.bitField != nullptr ? item.bitField->alignment : item.type->alignment;
    part.isUnaligned = part.isUnaligned || item.type->isUnderAligned || item.offset % alignment != 0;
    if (item.value->type->isSimple()) {
      if (marks() != nullptr) marks()->expect(*item.value, *item.type);
      storeInto(part, item.bitField, *item.value);
    } else {
      memory_.copy(memory_.stable(place(*item.value)), part, bytesSetBy(item), item.type->alignment);
    }
  }
}

void ProcedureLowering::ifStatement(const IfStmt& item) {
  if (const Label* target = plainJumpTarget(*item.whenTrue);
      target != nullptr && !unit_.options.debugInformation && !unit_.options.coverage) {
    branch(*item.condition, true, target->number);
    if (item.whenFalse != nullptr) statement(*item.whenFalse);
    return;
  }
  const LabelId otherwise = code_.newLabel();
  branch(*item.condition, false, otherwise);
  statement(*item.whenTrue);
  if (item.whenFalse == nullptr) return code_.place(otherwise);
  const LabelId end = code_.newLabel();
  code_.jump(end);
  code_.place(otherwise);
  statement(*item.whenFalse);
  code_.place(end);
}

/// The test follows the body, so that a pass takes one branch. A loop that tests first starts by jumping to
/// it.
void ProcedureLowering::loop(const LoopStmt& item) {
  constexpr std::uint32_t loopWeight = 4;
  constexpr std::uint32_t greatestWeight = 256;
  const Expr* condition = item.condition;
  const bool isConstant = condition == nullptr || condition->isConstant();
  const bool repeats = condition == nullptr || !isConstant || !condition->isZero();
  const std::uint32_t outerWeight = memory_.useWeight;
  if (repeats) memory_.useWeight = std::min(outerWeight * loopWeight, greatestWeight);

  const LabelId top = repeats ? code_.newLabel() : 0;
  const LabelId test = code_.newLabel();
  if (item.testsFirst && !(isConstant && repeats)) code_.jump(test);
  if (repeats) code_.placeEntry(top);
  const std::size_t endedBefore = endedSlots_.size();
  statement(*item.body);
  code_.place(item.continueLabel->number);
  endSlotsAgain(endedBefore);
  // A compound literal in the step or the test lives on in the body, whose temporaries look free by now.
  const bool sharedLiterals = std::exchange(sharesLiterals_, false);
  if (item.step != nullptr) {
    atStatement(item.step->location);
    discard(*item.step);
  }
  code_.place(test);
  if (!isConstant) {
    atStatement(condition->location);
    if (unit_.options.lineInstructions) markLine(condition->location);
    branch(*condition, true, top);
  } else if (repeats) {
    code_.jump(top);
  }
  code_.place(item.breakLabel->number);
  endSlotsAgain(endedBefore);
  sharesLiterals_ = sharedLiterals;
  memory_.useWeight = outerWeight;
}

/// Without a value, a function that has a result returns zero, as `main` must.
void ProcedureLowering::returnValue(const Expr* result, const Guard* guard) {
  const Type* type = function_->type->base;
  if (type->isVoid()) {
    if (result != nullptr) discard(*result);
    leaveGuards(guard, nullptr);
    return code_.endWith(Opcode::Ret, 0);
  }
  if (!type->isSimple()) {
    const Place target{Place::Base::Pointer, false, false, resultPointer_, 0};
    if (result != nullptr) memory_.copy(memory_.stable(place(*result)), target, type->size, type->alignment);
    leaveGuards(guard, nullptr);
    memory_.pushAddress(target);
    if (result == nullptr && marks() != nullptr) marks()->remark(CheckMarks::Kind::NoRecord, type->size);
    return code_.endWith(Opcode::Ret, memory_.stackSize(unit_.model.pointer.size));
  }
  if (result != nullptr && marks() != nullptr) marks()->expect(*result, *type);
  if (result != nullptr && guard != nullptr) evaluateAhead(*result);
  leaveGuards(guard, nullptr);
  if (result != nullptr) {
    value(*result);
  } else {
    code_.emit(Opcode::Zer, memory_.stackSize(type));
  }
  if (marks() != nullptr) marks()->beforeReturn(result);
  code_.endWith(Opcode::Ret, memory_.stackSize(type));
}

}  // namespace cem::lower
