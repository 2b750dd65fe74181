// Labels, comparisons, jumps and calls.
#include <algorithm>
#include <cassert>
#include <utility>

#include "em/instructions.h"
#include "targets/interpreter/translator/translator.h"
#include "targets/runtime/case_layout.h"
#include "targets/runtime/monitor/memory_view.h"

namespace cem::interpreter {
namespace {

using em::Opcode;

/// The three instructions that test for one relation. Operands that have no order count as greater, so
/// "greater" is "not less or equal" for floating-point numbers too.
struct ConditionRow {
  Opcode branchOnTwo;
  Opcode branchOnZero;
  Opcode test;
  Relation relation;
  Sense sense;
};

constexpr std::array conditionRows{
    ConditionRow{Opcode::Beq, Opcode::Zeq, Opcode::Teq, Relation::Equal, Sense::IfTrue},
    ConditionRow{Opcode::Bne, Opcode::Zne, Opcode::Tne, Relation::Equal, Sense::IfFalse},
    ConditionRow{Opcode::Blt, Opcode::Zlt, Opcode::Tlt, Relation::Less, Sense::IfTrue},
    ConditionRow{Opcode::Bge, Opcode::Zge, Opcode::Tge, Relation::Less, Sense::IfFalse},
    ConditionRow{Opcode::Ble, Opcode::Zle, Opcode::Tle, Relation::LessOrEqual, Sense::IfTrue},
    ConditionRow{Opcode::Bgt, Opcode::Zgt, Opcode::Tgt, Relation::LessOrEqual, Sense::IfFalse},
};

const ConditionRow* conditionOf(Opcode opcode) {
  const auto* row = std::ranges::find_if(conditionRows, [opcode](const ConditionRow& candidate) {
    return candidate.branchOnTwo == opcode || candidate.branchOnZero == opcode || candidate.test == opcode;
  });
  return row == conditionRows.end() ? nullptr : row;
}

/// A `csa` or `csb` descriptor. Each arm is a key and a pointer to code, and the default comes last.
struct CaseDescriptor {
  std::vector<std::pair<std::int64_t, std::uint64_t>> arms;
  std::optional<std::int32_t> lowestOfDense;
};

/// Gives nothing unless the whole descriptor is read-only.
std::optional<CaseDescriptor> readCases(const LoadedProgram& program, std::uint64_t address, bool isDense,
                                        unsigned size) {
  bool isComplete = true;
  const auto field = [&](std::uint64_t offset, unsigned bytes) {
    const std::optional<std::uint64_t> value = program.constantAt(address + offset, bytes);
    isComplete = isComplete && value;
    return value.value_or(0);
  };
  CaseDescriptor descriptor;
  const std::uint64_t fallback = field(CaseLayout::defaultLabel, program.pointerSize());
  const CaseLayout layout(isDense, size, program.wordSize(), program.pointerSize());
  layout.forEachArm(field, [&](std::uint64_t key, std::uint64_t label) {
    descriptor.arms.emplace_back(signedValue(key, size), field(label, program.pointerSize()));
    return isComplete;
  });
  assert(!isDense || !descriptor.arms.empty());
  if (isDense && std::in_range<std::int32_t>(descriptor.arms.front().first)) {
    descriptor.lowestOfDense = descriptor.arms.front().first;
  } else {
    std::ranges::sort(descriptor.arms);
  }
  descriptor.arms.emplace_back(0, fallback);
  return isComplete ? std::optional(std::move(descriptor)) : std::nullopt;
}

}  // namespace

bool Translator::translateControl(const em::Line& line) {
  if (const ConditionRow* condition = conditionOf(line.opcode)) {
    if (line.opcode != condition->branchOnTwo) {
      stack_.shape({word_});
      stack_.push(Value::constant(word_, 0));
    }
    stack_.shape({word_, word_});
    finishComparison(signedOfSize(word_), line);
    return true;
  }
  switch (line.opcode) {
    case Opcode::Label: bindLabel(line.value); break;
    case Opcode::Bra: jumpTo(line.value); break;
    case Opcode::Cmp: compare(unsignedType(pointerWidth_), pointer_); break;
    case Opcode::Cal:
    case Opcode::Cai: call(line); break;
    case Opcode::Ret: returnFromCall(line.value); break;
    case Opcode::Rtt: returnFromCall(0); break;
    case Opcode::Gto: delegate(line.opcode, std::int64_t(program_.addressIn(procedure_.module, line))); break;
    default: return false;
  }
  return true;
}

CodeBuilder::Label Translator::labelFor(em::LabelId label) {
  const auto [entry, isNew] = labels_.try_emplace(label);
  if (isNew) entry->second = code_.newLabel();
  return entry->second;
}

void Translator::compare(Type type, std::int64_t size) {
  stack_.shape({size, size});
  const ConditionRow* condition = conditionOf(peek().opcode);
  if (condition != nullptr && peek().opcode != condition->branchOnTwo) {
    finishComparison(type, advance());
    return;
  }
  stack_.makeSlot(1);
  stack_.makeSlot(0);
  const Slot right = stack_.pop().base.value_or(0);
  const Slot left = stack_.pop().base.value_or(0);
  const Slot result = stack_.pushResult(word_);
  code_.emitOpaque(threeWayHandler(type), {.left = left, .right = right});
  code_.emitAccumulator(result, word_);
}

/// Compares the two values on top as `user` asks. A truth value that is only tested again is never made.
void Translator::finishComparison(Type type, const em::Line& user) {
  assert(conditionOf(user.opcode) != nullptr);
  const ConditionRow& condition = *conditionOf(user.opcode);
  if (condition.relation == Relation::Equal && isSigned(type)) type = unsignedType(widthOf(type));
  Comparison comparison{type, condition.relation, condition.sense};
  const em::Line* last = &user;
  while (em::infoOf(last->opcode).flow != em::Flow::Branch) {
    const ConditionRow* next = conditionOf(peek().opcode);
    if (next == nullptr || next->relation != Relation::Equal || peek().opcode == next->branchOnTwo) {
      test(comparison);
      return;
    }
    comparison.sense = comparison.sense == next->sense ? Sense::IfFalse : Sense::IfTrue;
    last = &advance();
  }
  branch(comparison, last->value);
}

void Translator::branch(Comparison comparison, em::LabelId target) {
  stack_.flush(2);
  if (tracker_) tracker_->beforeJump(target, 2);
  stack_.simplify(1);
  stack_.simplify(0);
  if (isReal(comparison.type) || stack_.at(0).isConstant()) stack_.makeSlot(1);
  const Value right = stack_.pop();
  code_.emitBranch(comparison, stack_.pop(), right, labelFor(target));
}

void Translator::test(Comparison comparison) {
  stack_.makeSlot(1);
  stack_.simplify(0);
  const Value right = stack_.pop();
  const Value left = stack_.pop();
  const Slot result = stack_.pushResult(word_);
  code_.emitOpaque(
      testHandler(comparison.type, comparison.relation, right.isConstant() ? Place::Constant : Place::Slot),
      {.left = left.base.value_or(0),
       .right = right.base.value_or(0),
       .extra = comparison.sense == Sense::IfFalse ? 1 : 0,
       .constant = right.offset});
  code_.emitAccumulator(result, word_);
}

void Translator::caseJump(Opcode opcode, std::int64_t size) {
  stack_.shape({pointer_, size});
  std::optional<CaseDescriptor> descriptor;
  if (stack_.at(0).isConstant()) {
    descriptor =
        readCases(program_, unsignedValue(stack_.at(0).offset, pointer_), opcode == Opcode::Csa, size);
  }
  if (!descriptor) {
    delegate(opcode, size);
    return;
  }
  const Label noCase = code_.newLabel();
  std::vector<std::pair<std::int64_t, Label>> arms;
  for (const auto& [key, pointer] : descriptor->arms) {
    const std::optional<CodeLabel> target = program_.labelAt(pointer);
    arms.emplace_back(key,
                      target && target->procedure == routine_.procedure ? labelFor(target->label) : noCase);
  }

  stack_.pop();
  stack_.flush(1);
  stack_.makeSlot(0);
  const Value index = stack_.pop();
  const auto denseHandler = arms.size() <= mostPredictedCases ? predictedCaseHandler : denseCaseHandler;
  const auto handlerFor = descriptor->lowestOfDense ? denseHandler : sparseCaseHandler;
  const Fields fields{.left = index.base.value_or(0),
                      .right = std::ssize(arms) - 1,
                      .extra = descriptor->lowestOfDense.value_or(0)};
  code_.emitCase(handlerFor(widthOfSize(size), code_.placeOf(index, unsignedOfSize(size))), fields,
                 std::move(arms));
  code_.abandonBelow(stack_.lowestWanted());
  code_.bind(noCase);
  code_.emitTrap(Trap::Case);
}

void Translator::call(const em::Line& line) {
  if (line.opcode == Opcode::Cal) pushAddress(line);
  stack_.shape({pointer_});
  if (isDynamic_) {
    dynamicCall();
    if (tracker_) tracker_->afterCall();
    return;
  }
  // The arguments move down, if the callee's frame would not be aligned. The callee may have to make way.
  const Slot arguments = stack_.pointer() + pointer_;
  const std::int64_t padding = arguments & (program_.frameAlignment() - 1);
  stack_.simplify(0);
  const bool waits = stack_.readsStack(stack_.at(0));
  Value callee = waits ? Value{} : stack_.pop();
  const std::optional<int> monitorCall = monitorCallOf(line);
  padding == 0 ? stack_.flush(waits ? 1 : 0) : stack_.addPadding(padding);
  if (waits) callee = stack_.pop();

  if (monitorCall) emitShortcut(*monitorCall, arguments - padding + word_);
  emitWrapperShortcut(line, arguments - padding);
  if (callee.isConstant()) {
    finishCall(callHandler(),
               {.left = arguments - padding,
                .extra = unlinkedFrameSize,
                .constant = std::int64_t(unsignedValue(callee.offset, program_.pointerSize()))});
  } else {
    finishCall(indirectCallHandler(pointerWidth_),
               {.left = arguments - padding, .extra = callee.base.value_or(0)});
  }
  stack_.removePadding();
  if (tracker_) tracker_->afterCall();
}

void Translator::dynamicCall() {
  stack_.makeSlot(0);
  stack_.flush(1);
  // Only in cem's EM is the `asp` after a call sure to cover all of its arguments.
  const bool canAlign = traits_.isFromCem && peek().opcode == Opcode::Asp && peek().value > 0 &&
                        std::in_range<std::int32_t>(peek().value);
  finishCall(dynamicCallHandler(pointerWidth_), {.left = canAlign ? peek().value : 0,
                                                 .extra = stack_.pop().base.value_or(0),
                                                 .constant = canAlign ? program_.frameAlignment() : 1});
}

/// Where an `lfr` follows, the callee's return puts the result straight in its slot.
void Translator::finishCall(Handler handler, Fields fields) {
  if (tracker_) tracker_->beforeCall(fields, handler == callHandler());
  const bool pops = peek().opcode == Opcode::Asp && peek().value >= 0;
  const std::int64_t argumentBytes = pops ? peek().value : 0;
  const em::Line& result = peek(pops ? 2 : 1);
  if (result.opcode != Opcode::Lfr || !isScalarSize(result.value)) {
    code_.emitOpaque(handler, fields);
    return;
  }
  if (!isDynamic_) stack_.discard(argumentBytes);
  fields.result = stack_.pushResult(result.value);
  fields.right = result.value;
  code_.forget(stack_.lowestSlot(), LoadedProgram::slotReach);
  code_.emitProducer(handler, unsignedOfSize(result.value), fields);
  if (isDynamic_ && argumentBytes != 0) code_.emit(discardHandler(), {.constant = argumentBytes});
  while (advance().opcode != Opcode::Lfr) {
  }
}

void Translator::returnFromCall(std::int64_t size) {
  if (isScalarSize(size)) {
    stack_.shape({size});
    stack_.simplify(0);
    if (tracker_) tracker_->beforeReturn(size);
    const Value result = stack_.at(0);
    code_.emit(returnHandler(widthOfSize(size), code_.placeOf(result, unsignedOfSize(size))),
               {.left = result.base.value_or(0), .constant = result.offset});
  } else {
    if (tracker_) tracker_->beforeReturn(size);
    // The machine fills the return area, and the accumulator with its first bytes.
    if (size != 0) delegate(Opcode::Ret, size);
    code_.emit(returnHandler(Width::Bits64, Place::Accumulator), {});
  }
  stack_.reset(0);
}

}  // namespace cem::interpreter
