// Chooses the guard of each access. The more the translator knows of an address, the less its guard does.
#include <algorithm>
#include <utility>

#include "em/instructions.h"
#include "targets/interpreter/translator/tracker.h"
#include "targets/runtime/monitor/memory_view.h"

namespace cem::interpreter {
namespace {

using Origin = Provenance::Kind;

bool isGuardedSize(std::int64_t size) { return size == 1 || isScalarSize(size); }

}  // namespace

Provenance Tracker::wholeObject(ObjectKey object) const {
  if (object == Catalogue::none) return {Origin::Lost};
  const KnownObject& known = catalogue_[object];
  const auto start = static_cast<std::int32_t>(known.start);
  return {known.kind == KnownObject::Kind::Static ? Origin::Static : Origin::Local, object, start, start,
          static_cast<std::int32_t>(known.size)};
}

Provenance Tracker::provenanceOfOperand() const {
  const em::Line& line = currentLine();
  if (!isDescribed_) return {};
  if (line.kind == em::OperandKind::Data)
    return wholeObject(catalogue_.objectOfData(program_.program().resolve(procedure_.module, line.index)));
  const FrameSurvey::Variable* variable = survey_.variableUsedAt(line_);
  if (variable == nullptr) return {};
  if (!variable->hasStates())
    return {variable->described.kind == em::mes::LocalObject::Kind::PointerRegister ? Origin::Register
                                                                                    : Origin::None};
  Provenance whole = wholeObject(variable->object);
  // Old code walks on from the address of a parameter, through all the arguments.
  if (variable->described.offset >= 0 && catalogue_.hasLooseCalls(procedure_.module)) whole.mayRoam = true;
  return whole;
}

std::optional<std::int64_t> Tracker::knownOffsetOf(const Value& address) const {
  const Provenance& bounds = address.provenance;
  const bool isKnown = bounds.kind == Origin::Static
                           ? address.isConstant()
                           : bounds.kind == Origin::Local && address.inFrame && !address.index;
  if (!isKnown) return std::nullopt;
  return std::int64_t(unsignedValue(address.offset - lowestAddress() - bounds.low, program_.pointerSize()));
}

bool Tracker::isInsideVariable(const Value& address, Slot slot, std::int64_t size) const {
  const Provenance& bounds = address.provenance;
  if (bounds.kind != Origin::Local || bounds.mayRoam) return true;
  const em::mes::LocalObject& local = variables_.at(bounds.object)->described;
  // A record is pushed with the padding of its slot, and any variable is cleared with it.
  const bool takesPadding = bounds.size == local.size && (local.kind != em::mes::LocalObject::Kind::Exact ||
                                                          currentLine().opcode == em::Opcode::Zrl);
  return slot >= bounds.low && slot + size <= bounds.low + (takesPadding ? local.room : bounds.size);
}

bool Tracker::loadsPointer(std::int64_t size) const {
  if (!isDescribed_ || size != program_.pointerSize() || line_ + 1 == procedure_.code.size()) return false;
  const auto next = em::mes::read<Remark>(module_, procedure_.code[line_ + 1]);
  return next && next->kind == Remark::Kind::Loaded;
}

void Tracker::emitSlotGuard(Slot slot, std::int64_t size, Access access, ObjectKey object) {
  if (size != pointer_) access = isWriting(access) ? Access::Write : Access::Read;
  emitStep(isGuardedSize(size) ? slotGuardHandler(widthOfSize(size), access) : wideSlotGuardHandler(access),
           {.left = slot, .right = size},
           {.flow = {.kind = Flow::Kind::SlotGuard, .access = access},
            .size = std::int32_t(size),
            .detail = std::int32_t(object)});
}

Provenance Tracker::beforeSlotRead(const Value& address, Slot slot, std::int64_t size) {
  const Provenance& variable = address.provenance;
  bool isPointer = variable.kind == Origin::Register;
  if (variable.kind == Origin::Local) {
    isPointer =
        variables_.at(variable.object)->described.kind == em::mes::LocalObject::Kind::PointerRegister ||
        loadsPointer(size);
    emitSlotGuard(slot, size, isPointer ? Access::ReadPointer : Access::Read, variable.object);
  }
  return {isPointer && size == pointer_ ? Origin::InBase : Origin::None};
}

void Tracker::afterSlotWrite(const Value& address, Slot slot, std::int64_t size, const Provenance& written) {
  const Provenance& variable = address.provenance;
  const bool isPointer = written.hasBounds() && size == pointer_;
  const bool needsTag = variable.kind == Origin::Register || (variable.kind == Origin::Local && isPointer);
  if (needsTag && written.kind != Origin::InBase) code_.emitTag(slot, written);
  if (variable.kind == Origin::Local)
    emitSlotGuard(slot, size, isPointer ? Access::WritePointer : Access::Write, variable.object);
}

void Tracker::publish(std::size_t position) {
  if (stack_.at(position).provenance.kind == Origin::InBase) return stack_.makeSlot(position);
  stack_.settle(position);
  code_.emitTag(stack_.at(position).home, stack_.at(position).provenance);
  stack_.setProvenance(position, {Origin::InBase});
}

Access Tracker::prepareStoredValue(std::int64_t size) {
  if (size != program_.pointerSize() || !stack_.at(1).provenance.hasBounds()) return Access::Write;
  publish(1);
  return Access::WritePointer;
}

void Tracker::shapeAddress(std::size_t position, std::int64_t size) {
  const Value& address = stack_.at(position);
  const Provenance& bounds = address.provenance;
  if (!isGuardedSize(size)) {
    stack_.settle(position);
    return publish(position);
  }
  if (bounds.kind == Origin::InBase) return;
  if (!bounds.hasBounds()) {
    const std::uint64_t number = unsignedValue(address.offset, program_.pointerSize());
    const bool isData = number >= program_.lowestAddress() && number < program_.image().end &&
                        number % program_.leastAlignment(size) == 0;
    if (address.isConstant() ? !isData : !address.base || address.index) stack_.settle(position);
    return;
  }
  const std::optional<std::int64_t> offset = knownOffsetOf(address);
  bool suitsGuard = size <= bounds.size && std::in_range<std::int32_t>(address.offset);
  if (bounds.kind == Origin::Local) {
    suitsGuard = suitsGuard && address.inFrame && address.index && !bounds.mayRoam;
  } else if (offset) {
    suitsGuard = suitsGuard && *offset >= 0 && *offset <= bounds.size - size &&
                 address.offset % program_.leastAlignment(size) == 0;
  }
  if (!suitsGuard) publish(position);
}

void Tracker::guard(const Value& address, std::int64_t size, Access access) {
  const Provenance& bounds = address.provenance;
  const std::int64_t offset = address.offset - lowestAddress();
  Fields fields{.left = address.base.value_or(0),
                .right = address.index.value_or(0),
                .extra = address.scale,
                .constant = offset};
  Flow flow{.kind = Flow::Kind::Guard,
            .addressing = address.index ? Addressing::BaseAndIndex : Addressing::Base,
            .reach = Reach::Untagged,
            .access = access};
  if (address.isConstant()) {
    fields.constant = std::int64_t(unsignedValue(offset, program_.pointerSize()));
    const bool isReadOnly = std::uint64_t(fields.constant + lowestAddress()) < program_.image().readOnlyEnd;
    const bool canFail = isWriting(access) ? isReadOnly || routine_.hasTags : routine_.hasTags && !isReadOnly;
    if (!canFail && access != Access::ReadPointer) return;
    flow.reach = Reach::Absolute;
    flow.addressing = Addressing::Absolute;
  } else if (bounds.kind == Origin::InBase) {
    flow.reach = address.index ? Reach::TaggedIndexed : Reach::Tagged;
  } else if (bounds.hasBounds()) {
    const bool isLocal = bounds.kind == Origin::Local;
    flow.reach = isLocal ? Reach::LocalIndexed : Reach::StaticSummed;
    fields.result = bounds.low;
    fields.constant = packReach(isLocal ? offset - bounds.low : offset, bounds.size - size);
    if (!address.base || !address.index) flow.addressing = Addressing::Index;
    if (!isLocal && flow.addressing == Addressing::Index) flow.reach = Reach::StaticIndexed;
    if (!address.index) fields.right = fields.left;
  }
  emitStep(guardHandler(pointerWidth_, flow.reach, widthOfSize(size), access), fields,
           {.flow = flow, .size = std::int32_t(size), .detail = std::int32_t(bounds.object)});
}

void Tracker::guardBlock(const Value& address, std::int64_t size, Access access, Slot home) {
  emitStep(blockGuardHandler(pointerWidth_, access),
           {.result = home,
            .left = address.base.value_or(0),
            .right = std::min<std::int64_t>(size, INT32_MAX),
            .extra = program_.leastAlignment(size),
            .constant = -lowestAddress()},
           {.flow = {.kind = Flow::Kind::BlockGuard, .addressing = Addressing::Base, .access = access},
            .size = std::int32_t(std::min<std::int64_t>(size, INT32_MAX))});
}

void Tracker::guardCopy(std::int64_t size, std::int64_t alignment) {
  publish(1);
  publish(0);
  emitStep(copyGuardHandler(pointerWidth_),
           {.result = alignment,
            .left = stack_.at(1).base.value_or(0),
            .right = stack_.at(0).base.value_or(0),
            .extra = lowestAddress(),
            .constant = size},
           {.flow = {.kind = Flow::Kind::CopyGuard, .addressing = Addressing::BaseAndIndex}});
}

/// A guard takes the base of an address for the pointer, unless it knows the object.
void Tracker::addIndex() {
  if (stack_.at(0).termCount() > 1 || stack_.at(0).inFrame) stack_.settle(0);
  const Value& pointer = stack_.at(1);
  if (pointer.index || (pointer.isConstant() && pointer.provenance.kind != Origin::Static)) stack_.settle(1);
  Value index = stack_.pop();
  index.provenance = {};
  const Value base = stack_.pop();
  Value sum = base.plus(index).value_or(base);
  assert(sum.termCount() == base.termCount() + index.termCount());
  sum.provenance = base.provenance;
  stack_.push(sum);
}

void Tracker::beforePointerDifference() {
  stack_.shape({pointer_, pointer_});
  const Provenance& left = stack_.at(1).provenance;
  const Provenance& right = stack_.at(0).provenance;
  const bool isSameObject = left.object != Catalogue::none && left.object == right.object;
  if (!rules_.has(CheckRule::PointerSubtraction) || !left.hasBounds() || !right.hasBounds() || isSameObject)
    return;
  publish(1);
  publish(0);
  ask(Verdict::SameObject, pointer_,
      {.left = stack_.at(1).base.value_or(0), .right = stack_.at(0).base.value_or(0)});
}

void Tracker::narrowToMember(const Remark& remark) {
  stack_.shape({pointer_});
  catalogue_.keep(remark);
  Provenance bounds = stack_.at(0).provenance;
  if (!program_.checks().has(CheckRule::MemberBounds) || remark.amount < 0 || remark.amount > INT32_MAX)
    return;
  if (const std::optional<std::int64_t> offset = knownOffsetOf(stack_.at(0))) {
    if (*offset < 0 || *offset > bounds.size) return;
    bounds.low += std::int32_t(*offset);
    bounds.size = std::int32_t(std::min(bounds.size - *offset, remark.amount));
    return stack_.setProvenance(0, bounds);
  }
  if (stack_.at(0).isConstant()) return;
  stack_.settle(0);
  publish(0);
  code_.emit(memberTagHandler(pointerWidth_),
             {.result = stack_.at(0).home, .right = remark.amount, .constant = lowestAddress()});
}

/// `container_of` goes back from a member array to its record.
void Tracker::widenForRecord(std::int64_t size) {
  stack_.shape({pointer_});
  const Provenance& bounds = stack_.at(0).provenance;
  if (!bounds.hasBounds()) return;
  if (bounds.kind != Origin::InBase && bounds.size == catalogue_[bounds.object].size) return;
  publish(0);
  ask(Verdict::KeepsMember, program_.pointerSize(),
      {.left = stack_.at(0).base.value_or(0),
       .right = std::min<std::int64_t>(size, INT32_MAX),
       .constant = lowestAddress()});
}

}  // namespace cem::interpreter
