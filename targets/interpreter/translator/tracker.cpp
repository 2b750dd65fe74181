// A tag is never tested for being stale, so each place that will be read for a tag is first given one: a
// pointer register at each store, a pointer argument at each call, and a waiting operand at each jump.
#include "targets/interpreter/translator/tracker.h"

#include <algorithm>
#include <bit>

#include "em/instructions.h"
#include "targets/runtime/monitor/calls.h"

namespace cem::interpreter {

Tracker::Tracker(const LoadedProgram& program, Routine& routine, CodeBuilder& code, OperandStack& stack,
                 const std::size_t& line)
    : program_(program),
      catalogue_(program.catalogue()),
      procedure_(program.program().procedures[routine.procedure]),
      module_(program.program().modules[procedure_.module]),
      rules_(program.traitsOf(routine.procedure).checks),
      isDescribed_(catalogue_.isDescribed(procedure_.module)),
      pointer_(program.pointerSlotSize()),
      pointerWidth_(widthOfSize(program.pointerSize())),
      ownShape_(
          catalogue_.shape(catalogue_.procedureShapes()[LoadedProgram::identifierOf(routine.procedure)])),
      routine_(routine),
      code_(code),
      stack_(stack),
      line_(line),
      survey_(module_, procedure_, isDescribed_ && rules_.has(CheckRule::Uninitialized)),
      takesAddresses_(std::ranges::count(procedure_.code, em::Opcode::Lal, &em::Line::opcode) != 0) {
  routine.isChecked = true;
  routine.hasTags = catalogue_.isTracking();
  routine.isDescribed = isDescribed_;
  if (!isDescribed_) return;
  FrameObjects& objects = routine.frameObjects;
  for (auto& [id, variable] : survey_.variables()) {
    if (!variable.hasStates()) continue;
    const em::mes::LocalObject& local = variable.described;
    variable.object = catalogue_.add(
        {KnownObject::Kind::Local, local.declaration, local.offset, local.size, routine.procedure});
    variables_[variable.object] = &variable;
    const bool isFirst = objects.low == objects.high;
    objects.low = isFirst ? local.offset : std::min(objects.low, local.offset);
    objects.high = isFirst ? local.offset + local.room : std::max(objects.high, local.offset + local.room);
  }
}

void Tracker::enter() {
  for (const auto& [object, variable] : variables_) {
    const em::mes::LocalObject& local = variable->described;
    if (variable->isDoubtful) setStates(local.offset, local.room, UnsetBit);
    if (local.offset < 0 || local.room == 0) continue;
    const bool isPointer = std::ranges::count(ownShape_.pointers, local.offset) != 0;
    emitSlotGuard(local.offset, local.room, isPointer ? Access::WritePointer : Access::Write, object);
  }
}

void Tracker::emitStep(Handler handler, const Fields& fields, Step step) {
  code_.emit(handler, fields);
  step.handler = handler;
  step.flow.pointer = pointerWidth_;
  routine_.steps.back() = step;
}

void Tracker::ask(Verdict verdict, std::int64_t size, const Fields& fields, std::int32_t detail) {
  emitStep(verdictHandler(verdict, widthOfSize(size)), fields,
           {.flow = {.kind = Flow::Kind::Verdict, .verdict = verdict},
            .size = std::int32_t(size),
            .detail = detail});
}

void Tracker::setStates(Slot slot, std::int64_t size, std::uint8_t state) {
  code_.emit(setStatesHandler(), {.left = slot, .right = size, .extra = state});
}

void Tracker::endLives() {
  for (const FrameSurvey::Variable* variable : survey_.endingAt(line_)) {
    catalogue_[variable->object].isInBlock = true;
    code_.emit(endLifeHandler(), {.left = variable->described.offset, .constant = variable->object});
  }
}

void Tracker::remark(const Remark& remark) {
  if (!isDescribed_) return;
  switch (remark.kind) {
    case Remark::Kind::Close: return endLives();
    case Remark::Kind::Unset: {
      const FrameSurvey::Variable* variable = survey_.variableNumbered(remark.amount);
      if (variable != nullptr && variable->hasStates() && rules_.has(CheckRule::Uninitialized))
        setStates(variable->described.offset, variable->described.size, UnsetBit);
      return;
    }
    case Remark::Kind::Pointer:
      stack_.shape({pointer_});
      if (stack_.at(0).provenance.kind == Provenance::Kind::None)
        stack_.setProvenance(0, {Provenance::Kind::Lost});
      return;
    case Remark::Kind::Reordered:
      if (remark.amount < -procedure_.localBytes || remark.amount >= 0) return;
      stack_.shape({pointer_});
      stack_.settle(0);
      code_.emit(copyTagHandler(), {.result = stack_.at(0).home, .left = remark.amount});
      return stack_.setProvenance(0, {Provenance::Kind::InBase});
    case Remark::Kind::Member: return narrowToMember(remark);
    case Remark::Kind::Record: return widenForRecord(remark.amount);
    case Remark::Kind::RoomWanted:
    case Remark::Kind::RoomMade:
    case Remark::Kind::RoomNamed: return makeRoom(remark);
    case Remark::Kind::NoResult:
    case Remark::Kind::NoRecord: return omitResult(remark);
    default: return judgeValue(remark);
  }
}

void Tracker::omitResult(const Remark& remark) {
  if (!rules_.has(CheckRule::Uninitialized)) return;
  const Site& site = code_.site();
  const auto origin = std::int32_t(catalogue_.add(
      {KnownObject::Kind::MissingResult, {procedure_.name, site.file, site.line, site.column}}));
  if (remark.kind == Remark::Kind::NoResult) return ask(Verdict::NoResult, pointer_, {}, origin);
  stack_.shape({pointer_});
  stack_.makeSlot(0);
  ask(Verdict::NoRecord, pointer_, {.left = stack_.at(0).base.value_or(0), .constant = remark.amount},
      origin);
}

void Tracker::judgeValue(const Remark& remark) {
  const auto judge = [&](Verdict verdict, std::int64_t size, std::size_t operands) {
    if (!isScalarSize(size) || size < program_.wordSize()) return;
    operands == 1 ? stack_.shape({size}) : stack_.shape({size, size});
    for (std::size_t position = operands; position-- > 0;) stack_.makeSlot(position);
    ask(verdict, size,
        {.left = stack_.at(operands - 1).base.value_or(0), .right = stack_.at(0).base.value_or(0)},
        catalogue_.keep(remark));
  };
  const auto judgeIf = [&](CheckRule rule, Verdict verdict, std::int64_t size, std::size_t operands = 1) {
    if (rules_.has(rule)) judge(verdict, size, operands);
  };
  switch (remark.kind) {
    case Remark::Kind::Truth: return judgeIf(CheckRule::Bool, Verdict::Truth, program_.wordSize());
    case Remark::Kind::NonNull: return judgeIf(CheckRule::NonNull, Verdict::NonNull, pointer_);
    case Remark::Kind::NonZero: return judgeIf(CheckRule::Builtin, Verdict::NonNull, remark.amount);
    case Remark::Kind::Step: return judgeIf(CheckRule::PointerOverflow, Verdict::NonNull, pointer_);
    case Remark::Kind::Advance:
      if (remark.amount == program_.pointerSize())
        judgeIf(CheckRule::PointerOverflow, Verdict::NoWrap, pointer_, 2);
      return;
    case Remark::Kind::Narrowing: return judgeIf(CheckRule::Narrowing, Verdict::Narrowing, remark.amount);
    case Remark::Kind::Wrapping:
      return judgeIf(CheckRule::Narrowing, Verdict::Narrowing, program_.wordSize(), 2);
    case Remark::Kind::Argument: return judge(Verdict::NextArgument, pointer_, 1);
    default: return;
  }
}

void Tracker::makeRoom(const Remark& remark) {
  const Site& site = code_.site();
  if (remark.kind == Remark::Kind::RoomWanted && isScalarSize(remark.amount)) {
    latestRoom_ = catalogue_.add(
        {KnownObject::Kind::Alloca, {{}, site.file, site.line, site.column}, 0, 0, routine_.procedure});
    stack_.shape({remark.amount});
    stack_.makeSlot(0);
    ask(Verdict::RoomWanted, remark.amount, {.left = stack_.at(0).base.value_or(0)},
        std::int32_t(latestRoom_));
  } else if (remark.kind == Remark::Kind::RoomMade) {
    stack_.shape({pointer_});
    stack_.settle(0);
    ask(Verdict::RoomMade, pointer_, {.left = stack_.at(0).home}, std::int32_t(latestRoom_));
    stack_.setProvenance(0, {Provenance::Kind::InBase});
  } else if (latestRoom_ != Catalogue::none) {
    catalogue_[latestRoom_].kind = KnownObject::Kind::VariableArray;
    catalogue_[latestRoom_].isInBlock = true;
    catalogue_[latestRoom_].declaration.name = remark.text;
  }
}

void Tracker::beforeJump(em::LabelId label, std::size_t kept) {
  if (!isDescribed_) return;
  std::vector<Slot> homes;
  for (std::size_t position = stack_.count(); position-- > kept;) {
    if (stack_.at(position).provenance.kind == Provenance::Kind::None || stack_.at(position).size != pointer_)
      continue;
    publish(position);
    homes.push_back(stack_.at(position).home);
  }
  const auto [entry, isNew] = pointersAtLabels_.try_emplace(label, homes);
  if (!isNew) std::erase_if(entry->second, [&](Slot home) { return std::ranges::count(homes, home) == 0; });
}

void Tracker::afterLabel(em::LabelId label) {
  if (!isDescribed_) return;
  const Slot end = stack_.pointer();
  stack_.reset(0);
  for (const Slot home : pointersAtLabels_[label]) {
    if (home < end) break;
    if (const std::int64_t gap = stack_.pointer() - home - pointer_; gap > 0) stack_.pushResult(gap);
    stack_.pushResult(pointer_);
    stack_.setProvenance(0, {Provenance::Kind::InBase});
  }
  if (stack_.pointer() > end) stack_.pushResult(stack_.pointer() - end);
  endLives();
}

/// Such code changes its variables without a word, so states that others have left there would go stale.
void Tracker::forgetUndescribedFrame() {
  if (routine_.hasTags && !isDescribed_ && takesAddresses_)
    setStates(-procedure_.localBytes,
              procedure_.localBytes + std::min(ownShape_.bytes, LoadedProgram::slotReach), 0);
}

void Tracker::tagArguments(Slot arguments, const CallShape& shape) {
  for (const std::int64_t offset : shape.pointers) {
    std::size_t position = 0;
    while (position < stack_.count() && stack_.at(position).home < arguments + offset) ++position;
    if (position == stack_.count() && offset >= stack_.depth()) return;
    if (position < stack_.count() && stack_.at(position).home == arguments + offset) {
      publish(position);
    } else {
      code_.emitTag(arguments + offset, {});
    }
  }
}

void Tracker::checkCallee(const Fields& fields, std::int32_t calleeShape, bool isKnown) {
  const std::int32_t callShape = amendments_.back().second.detail;
  if (!isKnown) {
    ask(Verdict::SameShape, program_.pointerSize(),
        {.left = fields.extra,
         .right = callShape,
         .constant = std::bit_cast<std::int64_t>(catalogue_.procedureShapes().data())});
  } else if (calleeShape != Catalogue::none && callShape != Catalogue::none &&
             rules_.has(CheckRule::FunctionType) &&
             !isCallable(catalogue_.shape(calleeShape), catalogue_.shape(callShape), true)) {
    ask(Verdict::WrongCall, pointer_, {.constant = fields.constant});
  }
}

/// Whether the first argument is the monitor's number for `malloc`, whose result is typed as an integer.
bool Tracker::asksForBlock() const {
  for (std::size_t line = line_; line > 0; --line) {
    const em::Line& before = procedure_.code[line - 1];
    if (before.opcode != em::Opcode::Mes)
      return before.opcode == em::Opcode::Loc && before.value == MonitorAllocate;
  }
  return false;
}

void Tracker::beforeCall(const Fields& fields, bool isDirect) {
  const auto signature = em::mes::readBefore<em::mes::Signature>(module_, procedure_.code, line_);
  const std::int32_t number = signature ? catalogue_.shapeNumberOf(signature->text) : Catalogue::none;
  const CallShape& shape = catalogue_.shape(number);
  amendments_.emplace_back(
      0, Step{.size = std::int32_t(std::min(shape.bytes, LoadedProgram::slotReach)), .detail = number});

  Fields known = fields;
  const bool isNamed = currentLine().opcode == em::Opcode::Cal;
  if (isNamed)
    known.constant = std::int64_t(
        LoadedProgram::identifierOf(program_.program().resolve(procedure_.module, currentLine().index)));
  const bool isKnown = isNamed || isDirect;
  const std::optional<em::EntityId> callee = isKnown ? program_.procedureAt(known.constant) : std::nullopt;
  const std::int32_t calleeShape = callee ? catalogue_.procedureShapes()[known.constant] : Catalogue::none;
  const bool allocates = callee && program_.program().procedures[*callee].isProvided && asksForBlock();
  awaitsPointer_ = isDescribed_ && (shape.signature.result.kind == em::ValueKind::Pointer || allocates);

  if (routine_.hasTags) {
    forgetUndescribedFrame();
    if (routine_.isDynamic) {
      code_.emit(alignTagsHandler(), fields);
    } else {
      tagArguments(fields.left, shape);
      tagArguments(fields.left, catalogue_.shape(calleeShape));
    }
  }
  if (routine_.hasTags || rules_.has(CheckRule::FunctionType)) checkCallee(known, calleeShape, isKnown);
  amendments_.back().first = routine_.code.size();
}

void Tracker::afterCall() {
  if (!awaitsPointer_ || currentLine().opcode != em::Opcode::Lfr) return;
  const Value result = stack_.pop();
  code_.emitTagged(takeTagHandler(widthOfSize(result.size)), result.size,
                   {.result = stack_.pushResult(result.size), .left = result.base.value_or(0)});
  stack_.setProvenance(0, {Provenance::Kind::InBase});
}

void Tracker::beforeReturn(std::int64_t size) {
  forgetUndescribedFrame();
  if (isDescribed_ && ownShape_.signature.result.kind == em::ValueKind::Pointer && size == pointer_) {
    publish(0);
    code_.emit(giveTagHandler(widthOfSize(size)), {.left = stack_.at(0).base.value_or(0)});
  }
  if (!variables_.empty())
    code_.emit(leaveHandler(), {.constant = std::bit_cast<std::int64_t>(&routine_.frameObjects)});
  if (isDescribed_ && (ownShape_.signature.isVariadic || routine_.isDynamic))
    ask(Verdict::Leaving, pointer_, {});
  if (isScalarSize(size)) amendments_.emplace_back(routine_.code.size(), Step{.size = std::int32_t(size)});
}

void Tracker::finish() {
  std::vector<Step>& steps = routine_.steps;
  for (const auto& [position, amendment] : amendments_) {
    steps[position].size = amendment.size;
    steps[position].detail = amendment.detail;
  }
  routine_.parameterBytes = std::min(ownShape_.bytes, LoadedProgram::slotReach);
  // A guard and its access count as one operation, which can be fused in its turn.
  std::vector<Handler> handlers(steps.size());
  for (std::size_t index = steps.size(); index-- > 0;) {
    const bool isGuard = steps[index].flow.kind == Flow::Kind::Guard;
    const Handler guarded =
        isGuard ? guardedAccessHandler(steps[index].flow, flowOf(steps[index + 1].handler)) : nullptr;
    handlers[index] = guarded != nullptr ? guarded : steps[index].handler;
    const std::size_t next = index + (guarded != nullptr ? 2 : 1);
    const Handler both = next < steps.size() ? fusedCheckHandler(handlers[index], handlers[next]) : nullptr;
    if (both != nullptr || guarded != nullptr)
      routine_.code[index].handler = both != nullptr ? both : guarded;
  }
}

}  // namespace cem::interpreter
