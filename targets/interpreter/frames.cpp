// The calls in progress: backtraces, and jumps out of procedures. Return addresses lie in a stack of
// Activations outside the program's memory. A jmp_buf or a `gto` descriptor lies inside it, so each is
// compared with that stack before the machine follows it.
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "targets/interpreter/check/inspector.h"
#include "targets/interpreter/machine.h"

namespace cem::interpreter {
namespace {

/// The pointers of a jmp_buf. The program can damage them, so longjmp trusts none.
enum JumpBufferCell : std::uint8_t { CallCell, FrameCell, StackPointerCell, JumpBufferCells };

/// The pointers of a `gto` descriptor.
enum GotoCell : std::uint8_t { GotoTarget, GotoStackPointer, GotoFrame };

}  // namespace

const Routine* Machine::routineAround(const Operation* operation) const {
  const auto holds = [&](const Routine& routine) {
    return std::less_equal{}(routine.code.data(), operation) &&
           std::less_equal{}(operation, &routine.code.back());
  };
  const Routine*& recent =
      recentRoutines_[std::bit_cast<std::uintptr_t>(operation) / sizeof(Operation) % rememberedRoutines];
  if (recent != nullptr && holds(*recent)) return recent;
  const auto next = routines_.upper_bound(operation);
  if (next == routines_.begin() || !holds(*std::prev(next)->second)) return nullptr;
  return recent = std::prev(next)->second.get();
}

Machine::Frame Machine::frameAt(const Operation* operation, std::uint8_t* base,
                                Activation* activation) const {
  if (const Routine* routine = routineAround(operation)) return {routine, operation, base, activation};
  for (const Interruption& interruption : interruptions_) {
    const bool isWithin = operation == &interruption.code.front() || operation == &interruption.code.back();
    if (isWithin && interruption.interrupted != nullptr)
      return frameAt(interruption.interrupted, base, activation);
  }
  return {};
}

Machine::Frame Machine::callerOf(const Frame& frame) const {
  return frameAt(frame.activation->call, frame.activation->callerFrame, frame.activation - 1);
}

Machine::Frame Machine::frameWithBase(std::uint64_t address) const {
  Frame frame = currentFrame();
  while (frame.routine != nullptr && addressOf(frame.base) != address) frame = callerOf(frame);
  return frame;
}

std::uint8_t* Machine::bottomOf(const Frame& frame) {
  return frame.routine->isDynamic ? frame.activation->stackPointer : frame.base - frame.routine->frameSize;
}

Machine::Frame Machine::userFrame() const {
  Frame frame = currentFrame();
  while (frame.routine != nullptr && program_.traitsOf(frame.routine->procedure).isLibrary)
    frame = callerOf(frame);
  return frame;
}

Site Machine::userSite() const {
  const Frame frame = userFrame();
  return frame.routine != nullptr ? frame.routine->siteOf(frame.operation) : Site{};
}

/// A recursion takes one line. Of the C library, only the procedures that the program has called are shown.
std::string Machine::backtrace() const {
  constexpr int mostLines = 40;
  const auto isLibrary = [&](const Frame& frame) {
    return program_.traitsOf(frame.routine->procedure).isLibrary;
  };
  std::string text;
  int lines = 0;
  for (Frame frame = currentFrame(); frame.routine != nullptr;) {
    const Frame shown = frame;
    std::uint64_t repeats = 0;
    for (; frame.operation == shown.operation; frame = callerOf(frame)) ++repeats;
    if (isLibrary(shown) && (frame.routine == nullptr || isLibrary(frame))) continue;
    if (++lines > mostLines) return text + "  and more\n";

    const std::string place = isLibrary(shown) ? "" : describeSite(shown.routine->siteOf(shown.operation));
    text += fmt::format("  in {}{}{}{}\n", program_.program().procedures[shown.routine->procedure].name,
                        place.empty() ? "" : " at ", place,
                        repeats == 1 ? "" : fmt::format(" ({} times)", repeats));
  }
  return text;
}

/// Makes `frame` the current one. A frame of fixed depth has no use for the stack pointer.
void Machine::unwindTo(const Frame& frame, std::uint64_t stackPointer) {
  if (frame.routine->isDynamic) {
    if (stackPointer < space_.stackLimit() || stackPointer > space_.stackTop()) throw Fault::of(Trap::Stack);
    frame.activation->stackPointer = space_.view().base + stackPointer;
  }
  if (inspector_) inspector_->unwindTo(frame, stackPointer);
  while (interruptions_.size() > 1 && interruptions_.back().resumed.activation >= frame.activation) {
    interruptions_.pop_back();
  }
  now_.operation = frame.operation;
  now_.frame = frame.base;
  now_.activation = frame.activation;
}

void Machine::jumpToLabel(const Routine& routine, std::uint64_t pointer, Trap otherwise) {
  const std::optional<CodeLabel> target = program_.labelAt(pointer);
  if (!target || target->procedure != routine.procedure) throw Fault::of(otherwise);
  const auto position = routine.labels.find(target->label);
  if (position == routine.labels.end()) throw Fault::of(otherwise);
  now_.operation = &routine.code[position->second];
}

void Machine::nonLocalGoto(std::uint64_t descriptor) {
  const auto cell = [&](GotoCell which) {
    return load(descriptor + (std::uint64_t{which} * program_.pointerSize()), program_.pointerSize());
  };
  const std::uint64_t target = cell(GotoTarget);
  const Frame frame = frameWithBase(cell(GotoFrame));
  if (frame.routine == nullptr) throw Fault::of(Trap::BadGoto);
  unwindTo(frame, cell(GotoStackPointer));
  jumpToLabel(*frame.routine, target, Trap::BadGoto);
}

void Machine::setJump() {
  const unsigned size = program_.pointerSize();
  const Frame caller = callerOf(currentFrame());
  if (caller.operation != now_.activation->call) throw Fault{Trap::BadGoto, "setjmp is used as a handler"};
  auto call = std::ranges::find(setJumpCalls_, caller.operation);
  if (call == setJumpCalls_.end()) call = setJumpCalls_.insert(call, caller.operation);

  std::uint8_t* buffer =
      bytesAt(load(addressOf(now_.frame), size), std::uint64_t{JumpBufferCells} * size, MemoryAccess::Write);
  const auto fill = [&](std::size_t cell, std::uint64_t value) {
    writeInteger(buffer + (cell * size), size, value);
  };
  fill(CallCell, call - setJumpCalls_.begin());
  fill(FrameCell, addressOf(caller.base));
  fill(StackPointerCell, addressOf(bottomOf(caller)));
  now_.integer = 0;
  ++now_.operation;
}

/// Returns as the call of setjmp did, by this procedure's own return operation.
void Machine::longJump() {
  const unsigned size = program_.pointerSize();
  const std::uint64_t buffer = load(addressOf(now_.frame), size);
  const std::uint64_t value = load(addressOf(now_.frame) + program_.pointerSlotSize(), program_.wordSize());
  const auto cell = [&](std::uint64_t which) { return load(buffer + (which * size), size); };
  const std::uint64_t callNumber = cell(CallCell);
  const Frame frame = frameWithBase(cell(FrameCell));
  if (frame.routine == nullptr || callNumber >= setJumpCalls_.size() ||
      routineAround(setJumpCalls_[callNumber]) != frame.routine) {
    throw Fault{Trap::BadGoto, "longjmp to a procedure that has returned, or that never called setjmp"};
  }
  const Operation* returning = now_.operation + 1;
  unwindTo(frame, cell(StackPointerCell));
  *++now_.activation = {setJumpCalls_[callNumber], frame.base, nullptr};
  now_.integer = value == 0 ? 1 : value;
  now_.operation = returning;
}

}  // namespace cem::interpreter
