// What --check does about calls and frames: the types of calls and of variable arguments, and the room that a
// frame takes as it runs.
#include <fmt/core.h>

#include <algorithm>

#include "targets/interpreter/check/inspector.h"
#include "targets/interpreter/check/report.h"

namespace cem::interpreter {

const CallShape& Inspector::callShapeOf(const Frame& frame) const {
  const Frame caller{machine_.routineAround(frame.activation->call), frame.activation->call};
  return catalogue_.shape(caller.routine != nullptr ? stepOf(caller).detail : Catalogue::none);
}

/// The call is the next operation.
void Inspector::checkCall(const Frame& frame, std::uint64_t identifier) {
  const std::optional<em::EntityId> procedure = program_.procedureAt(identifier);
  const std::int32_t calleeShape = procedure ? catalogue_.procedureShapes()[identifier] : Catalogue::none;
  if (calleeShape == Catalogue::none) return;
  const Operation& call = frame.operation[1];
  const std::int32_t callShape = stepOf({frame.routine, &call}).detail;
  const CallShape& callee = catalogue_.shape(calleeShape);
  const CallShape& made = catalogue_.shape(callShape);
  for (const std::int64_t offset : callee.pointers) {
    if (!frame.routine->isDynamic && offset < LoadedProgram::slotReach / 2 &&
        std::ranges::count(made.pointers, offset) == 0)
      shadow_.tagAt(slotInShadow(call.left + offset)) = {};
  }
  if (callShape == Catalogue::none || isCallable(callee, made, call.right != 0) ||
      !program_.traitsOf(frame.routine->procedure).checks.has(CheckRule::FunctionType)) {
    return;
  }
  const em::LinkedProcedure& linked = program_.program().procedures[*procedure];
  Fault fault =
      Fault::fatal(CheckRule::FunctionType, fmt::format("'{}' is {}, and is called as {}", linked.name,
                                                        nameOf(callee.signature), nameOf(made.signature)));
  for (const em::Line& line : linked.code) {
    const auto position = em::mes::read<em::mes::Position>(program_.program().modules[linked.module], line);
    if (!position) continue;
    fault.notes.push_back({{position->file.value_or(""), position->line, position->column},
                           fmt::format("'{}' is defined here", linked.name)});
    break;
  }
  complain(fault);
}

/// The argument is about to be loaded as any object is, so it gets the states that its caller knows of.
void Inspector::takeArgument(const Frame& frame, const Step& step) {
  const std::uint64_t address = pointerIn(frame.operation->left);
  Frame owner;
  for (Frame next = frame; next.routine != nullptr && machine_.addressOf(next.base) <= address;
       next = machine_.callerOf(next))
    owner = next;
  if (owner.routine == nullptr || !isDescribed(owner.routine->procedure)) return;
  const CallShape& call = callShapeOf(owner);
  const auto offset = std::int64_t(address - machine_.addressOf(owner.base));
  const CallShape& own =
      catalogue_.shape(catalogue_.procedureShapes()[LoadedProgram::identifierOf(owner.routine->procedure)]);
  if (!own.signature.isVariadic || call.arguments.empty() || offset > call.bytes) return;

  const em::ValueType& wanted =
      catalogue_.shape(catalogue_.shapeNumberOf(catalogue_.remark(step.detail).text)).signature.result;
  const auto argument = std::ranges::lower_bound(call.arguments, offset, {}, &CallShape::Argument::offset);
  const auto matches = [&](const CallShape::Argument& given) {
    return given.offset == offset && isPassedAlike(*given.type, wanted);
  };
  const bool isRight = std::any_of(argument, call.arguments.end(), matches);
  const Frame caller = machine_.callerOf(owner);
  const bool isLoose =
      caller.routine == nullptr ||
      catalogue_.hasLooseCalls(program_.program().procedures[caller.routine->procedure].module);
  if (!isRight && !isLoose && holds(CheckRule::VariadicArgument)) {
    const std::string_view name = program_.program().procedures[owner.routine->procedure].name;
    const auto number = argument - call.arguments.begin() + 1;
    complain(Fault::fatal(CheckRule::VariadicArgument,
                          argument == call.arguments.end()
                              ? fmt::format("'{}' takes argument {} as {}, but was given only {}", name,
                                            number, nameOf(wanted), number - 1)
                              : fmt::format("'{}' takes argument {} as {}, but was given {}", name, number,
                                            nameOf(wanted), nameOf(*argument->type))));
  }
  if (!isRight) return;
  const std::uint64_t place = inShadow(address);
  std::fill_n(shadow_.states + place, wanted.size, wanted.kind == em::ValueKind::Pointer ? PointerBit : 0);
  for (std::uint64_t byte = place; byte < place + wanted.size; ++byte) {
    if (shadow_.valueDoubts.masks[byte] != 0) shadow_.storeDoubt(byte, 1, shadow_.valueDoubts.at(byte, 1));
  }
}

void Inspector::wantRoom(const Step& step) {
  wantedRoom_ = valueIn(machine_.now_.operation->left, step.size);
  const KnownObject& object = catalogue_[step.detail];
  const std::int64_t size = signedValue(wantedRoom_, step.size);
  const bool fitsStack = wantedRoom_ < machine_.addressOf(machine_.now_.frame) - machine_.space_.stackLimit();
  if (object.kind == KnownObject::Kind::VariableArray && (size == 0 || (size < 0 && !fitsStack)) &&
      holds(CheckRule::ArrayLength))
    complain(
        Fault::fatal(CheckRule::ArrayLength, fmt::format("{} would have {} bytes", nameOf(object), size)));
  if (!fitsStack) throw Fault::of(Trap::Stack);
}

void Inspector::makeRoom(const Step& step) {
  const std::int32_t slot = machine_.now_.operation->left;
  const Room room{pointerIn(slot), wantedRoom_};
  PointerTag& tag = shadow_.tagAt(slotInShadow(slot));
  tag = {};
  if (!memory_.contains(room.address, room.size)) return;
  // A room of no bytes starts where its neighbour does, so it cannot have a lock of its own.
  if (room.size == 0) {
    tag = {.low = std::uint32_t(inShadow(room.address)),
           .highComplement = ~std::uint32_t(inShadow(room.address))};
    return;
  }
  rooms_.push_back(room);
  tag = PointerTag::of(inShadow(room.address), room.size, shadow_.newKey(step.detail));
  shadow_.locks[tag.lock] = tag.key;
  if (program_.traitsOf(catalogue_[step.detail].procedure).checks.has(CheckRule::Uninitialized))
    std::fill_n(shadow_.states + tag.low, room.size, UnsetBit);
}

void Inspector::freeRoomsBelow(std::uint64_t address) {
  for (; !rooms_.empty() && rooms_.back().address < address; rooms_.pop_back()) {
    const std::uint64_t start = inShadow(rooms_.back().address);
    shadow_.locks[start + 1] = 0;
    std::fill_n(shadow_.states + start, rooms_.back().size, 0);
  }
}

void Inspector::leave(const Frame& frame) {
  const std::uint64_t base = machine_.addressOf(frame.base);
  freeRoomsBelow(base);
  const std::int64_t bytes = std::min(callShapeOf(frame).bytes, LoadedProgram::slotReach);
  shadow_.markWritten(inShadow(base), bytes);
}

void Inspector::unwindTo(const Frame& target, std::uint64_t stackPointer) {
  for (Frame frame = machine_.currentFrame();
       frame.routine != nullptr && frame.activation > target.activation; frame = machine_.callerOf(frame)) {
    const FrameObjects& objects = frame.routine->frameObjects;
    const std::uint64_t base = inShadow(machine_.addressOf(frame.base));
    for (const std::int32_t slot : objects.locked) shadow_.locks[base + slot + 1] = 0;
    shadow_.markWritten(base - frame.routine->frameSize,
                        frame.routine->frameSize + frame.routine->parameterBytes);
    leave(frame);
  }
  if (target.routine->isDynamic) freeRoomsBelow(stackPointer);
  const std::int64_t localBytes = program_.program().procedures[target.routine->procedure].localBytes;
  shadow_.clearValueDoubtsBelow(inShadow(machine_.addressOf(target.base)) - localBytes);
}

}  // namespace cem::interpreter
