// The run-time library of a stand-alone program. The program's memory is one reservation of address space, of
// which only the part in use can be read or written, so translated code tests no address: a wild pointer
// faults, and the handler of SIGSEGV makes that a trap. The code runs on a large native stack of its own,
// with a guard at the end.
#include "targets/llvm/runtime/machine.h"

#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#include <bit>
#include <cassert>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "targets/runtime/case_layout.h"
#include "targets/runtime/set_instruction.h"

namespace cem::native {
namespace {

constexpr std::uint64_t megabyte = std::uint64_t{1} << 20;
constexpr std::uint64_t nativeGuardSize = megabyte;
constexpr std::uint64_t signalStackSize = megabyte;
constexpr int classicSignals = 32;

[[noreturn]] void failToStart(const char* reason) {
  dprintf(STDERR_FILENO, "%s: error: %s\n", program_invocation_name, reason);
  _exit(EXIT_FAILURE);
}

std::uint8_t* reserve(void* address, std::uint64_t size, int protection) {
  const int flags =
      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (address != nullptr ? MAP_FIXED_NOREPLACE : 0);
  void* mapped = mmap(address, size, protection, flags, -1, 0);
  if (mapped == MAP_FAILED) failToStart("cannot reserve the address space that the program needs");
  return static_cast<std::uint8_t*>(mapped);
}

/// The first address from this one on at which one of the host's pages starts.
std::uint64_t pageBoundary(std::uint64_t address) {
  return (address - nullZone + pageSize - 1) / pageSize * pageSize + nullZone;
}

/// Without a debugger, a breakpoint is to do nothing.
void tolerateBreakpoints() {
  static_cast<void>(std::signal(SIGTRAP, [](int /*signal*/) {}));
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, SIGTRAP);
  sigprocmask(SIG_UNBLOCK, &set, nullptr);
}

}  // namespace

Machine& Machine::instance() {
  static Machine machine;
  return machine;
}

void Machine::run(const char* const* arguments, const char* const* environment) {
  mapMemory();
  held(Register::IgnoreMask) = cem_program.ignoredTraps;
  const auto pushed =
      monitor_.pushArguments(arguments, environment, held(Register::StackTop), held(Register::StackLimit));
  if (!pushed) failToStart("the arguments do not fit in the program's memory");
  initialStackPointer_ = pushed->stackPointer;

  const stack_t signalStack{reserve(nullptr, signalStackSize, PROT_READ | PROT_WRITE), 0, signalStackSize};
  sigaltstack(&signalStack, nullptr);
  watchSignals();
  if (cem_program.recording.isWanted()) monitor_.setRecorder(&recorder_.emplace(cem_program.recording));

  std::uint8_t* stack = reserve(nullptr, nativeStackSize, PROT_READ | PROT_WRITE);
  mprotect(stack, nativeGuardSize, PROT_NONE);
  nativeStack_ = reinterpret_cast<std::uintptr_t>(stack);
  ucontext_t context;
  getcontext(&context);
  context.uc_stack = {stack, 0, nativeStackSize};
  context.uc_link = nullptr;
  makecontext(&context, start, 0);
  setcontext(&context);
  failToStart("cannot switch to the program's stack");
}

void Machine::start() {
  instance().end(static_cast<int>(cem_program.invoke(cem_program.entry, instance().initialStackPointer_)));
}

void Machine::end(int status) { _exit(recorder_ ? recorder_->finish(status) : status); }

void Machine::endByTrap() {
  if (cem_program.isForDebugger != 0) {
    tolerateBreakpoints();
    static_cast<void>(std::raise(SIGTRAP));
  }
  end(trapExitStatus);
}

/// A small memory has data, heap and stack, in that order. A larger one has its stack before its heap.
void Machine::mapMemory() {
  const std::uint64_t size = cem_program.end;
  const std::uint64_t dataEnd = (cem_program.dataEnd + nullZone - 1) / nullZone * nullZone;
  assert(reinterpret_cast<std::uintptr_t>(cem_memory) == memoryAddress);
  memory_.base = cem_memory;
  memory_.start = cem_program.lowestAddress;
  std::uint8_t* nullPage = reserve(std::bit_cast<void*>(memoryAddress + nullZone - pageSize),
                                   (2 * memorySize(cem_program.pointerSize)) + (3 * pageSize), PROT_NONE);
  if (memory_.start < nullZone) mprotect(nullPage, pageSize, PROT_READ | PROT_WRITE);
  mappedEnd_ = pageBoundary(std::max(memory_.start, nullZone) + 1) - pageSize;

  if (isSmallMemory(cem_program.pointerSize)) {
    memory_.end = size;
    memory_.heapStart = dataEnd;
    held(Register::StackTop) = size - nullZone;
  } else {
    memory_.end = memory_.heapStart = held(Register::StackTop) = dataEnd + largeStackSize;
    memory_.heapLimit = size - pageSize;
    if (memory_.end > memory_.heapLimit) failToStart("the data leaves no room for the stack");
  }
  held(Register::StackLimit) = dataEnd;
  memory_.heapEnd = memory_.heapStart;
  followHeap();
  std::memcpy(memory_.base + cem_program.start, cem_program.data, cem_program.dataSize);
}

void Machine::followHeap() {
  if (isSmallMemory(cem_program.pointerSize)) held(Register::StackLimit) = memory_.heapEnd;
  if (memory_.end <= mappedEnd_) return;
  assert(mappedEnd_ == pageBoundary(mappedEnd_));
  const std::uint64_t end = pageBoundary(memory_.end);
  if (mprotect(memory_.base + mappedEnd_, end - mappedEnd_, PROT_READ | PROT_WRITE) != 0) {
    stop(std::uint64_t(Trap::Heap), nullptr);
  }
  mappedEnd_ = end;
}

void Machine::limitHeap(std::uint64_t stackPointer) {
  if (isSmallMemory(cem_program.pointerSize)) memory_.heapLimit = heapLimitBelow(stackPointer);
}

void Machine::setHeapPointer(std::uint64_t address, std::uint64_t stackPointer, const char* place) {
  limitHeap(stackPointer);
  if (!memory_.setHeapEnd(address)) raise(std::uint64_t(Trap::Heap), stackPointer, place);
  followHeap();
}

MonitorReply Machine::callMonitor(std::uint64_t stackPointer) {
  limitHeap(stackPointer);
  const bool setsSignal = monitor_.requestAt(stackPointer).integer() == MonitorSetSignal;
  const MonitorReply reply = monitor_.call(stackPointer);
  if (setsSignal) watchSignals();
  conclude(reply, stackPointer, nullptr);
  return reply;
}

std::uint64_t Machine::executeMonitorInstruction(std::uint64_t stackPointer, const char* place) {
  const bool setsSignal = monitor_.requestAt(stackPointer).integer() == MonitorSignalToTrap;
  const MonitorReply reply = monitor_.executeInstruction(stackPointer);
  if (setsSignal) watchSignals();
  conclude(reply, stackPointer, place);
  return stackPointer;
}

void Machine::conclude(const MonitorReply& reply, std::uint64_t stackPointer, const char* place) {
  switch (reply.outcome) {
    case MonitorReply::Outcome::Done: break;
    case MonitorReply::Outcome::Exit: end(static_cast<int>(reply.value));
    case MonitorReply::Outcome::Abort:
      dprintf(STDERR_FILENO, "%s: trap: the program called abort\n", program_invocation_name);
      endByTrap();
    case MonitorReply::Outcome::BadCall:
      raise(std::uint64_t(Trap::BadMonitorCall), stackPointer, place);
      break;
    case MonitorReply::Outcome::BadPointer: fail(Trap::MemoryFault, stackPointer, place);
  }
  followHeap();
  if (held(Register::SignalHasArrived) != 0) deliverSignals(stackPointer);
}

std::uint64_t Machine::load(std::uint64_t address, std::uint64_t size) {
  if (!memory_.contains(address, size)) fail(Trap::MemoryFault, 0, nullptr);
  return readUnsigned(memory_.base + address, size);
}

std::uint64_t Machine::chooseCase(bool isDense, std::uint64_t descriptor, std::uint64_t selector,
                                  unsigned size) {
  const auto field = [&](std::uint64_t offset, unsigned bytes) { return load(descriptor + offset, bytes); };
  const CaseLayout layout(isDense, size, cem_program.wordSize, cem_program.pointerSize);
  return field(layout.labelFor(selector, field), cem_program.pointerSize);
}

std::uint64_t Machine::executeOnSet(em::Opcode opcode, std::int64_t size, std::uint64_t stackPointer,
                                    const char* place) {
  const auto instruction = SetInstruction::of(opcode, size, cem_program.wordSize);
  if (!instruction || size <= 0 || size % cem_program.wordSize != 0)
    fail(Trap::IllegalSize, stackPointer, place);
  const std::uint64_t bottom = stackPointer + instruction->popped();
  if (std::uint64_t(size) > held(Register::StackTop) || bottom > held(Register::StackTop) ||
      bottom < held(Register::StackLimit) + instruction->pushed()) {
    fail(Trap::Stack, stackPointer, place);
  }
  const std::uint64_t top = bottom - instruction->pushed();
  if (!instruction->execute(memory_.base + stackPointer)) raise(std::uint64_t(Trap::SetBound), top, place);
  return top;
}

void Machine::raise(std::uint64_t trap, std::uint64_t stackPointer, const char* place) {
  respond(respondToTrap(trap, held(Register::IgnoreMask), held(Register::TrapProcedure), monitor_), trap,
          stackPointer, place);
}

void Machine::fail(Trap trap, std::uint64_t stackPointer, const char* place) {
  announceFailure(trap, stackPointer, place);
  endByTrap();
}

void Machine::announceFailure(Trap trap, std::uint64_t stackPointer, const char* place) {
  // The stack pointer is unknown after a fault and useless after an overflow, so a handler gets the stack's
  // end.
  if (stackPointer == 0 || trap == Trap::Stack) stackPointer = held(Register::StackLimit) + stackReserve;
  callHandler(
      respondToTrap(std::uint64_t(trap), held(Register::IgnoreMask), held(Register::TrapProcedure), monitor_),
      std::min(stackPointer, held(Register::StackTop)));
  report(std::uint64_t(trap), place);
  if (cem_program.isForDebugger != 0) tolerateBreakpoints();
}

void Machine::respond(const TrapResponse& response, std::uint64_t trap, std::uint64_t stackPointer,
                      const char* place) {
  callHandler(response, stackPointer);
  if (!response.goesOn) stop(trap, place);
}

void Machine::callHandler(const TrapResponse& response, std::uint64_t stackPointer) {
  if (response.procedure == 0) return;
  stackPointer -= cem_program.wordSize;
  writeInteger(memory_.base + stackPointer, cem_program.wordSize, response.argument);
  cem_program.invoke(response.procedure, stackPointer);
}

void Machine::stop(std::uint64_t trap, const char* place) {
  report(trap, place);
  endByTrap();
}

void Machine::report(std::uint64_t trap, const char* place) const {
  MonitorRequest reader = monitor_.requestAt(0);
  if (held(Register::File) != 0) {
    dprintf(STDERR_FILENO, "%s:%lu: ", reader.stringAt(held(Register::File)), held(Register::Line));
  } else if (held(Register::Line) != 0) {
    dprintf(STDERR_FILENO, "%s: line %lu: ", program_invocation_name, held(Register::Line));
  } else {
    dprintf(STDERR_FILENO, "%s: ", place != nullptr ? place : program_invocation_name);
  }
  const bool isNull = faultedAtNull_ && trap == std::uint64_t(Trap::MemoryFault);
  const std::string_view name = isNull ? "null pointer access" : nameOfTrap(Trap(trap));
  if (trap == std::uint8_t(trap) && !name.empty()) {
    dprintf(STDERR_FILENO, "trap: %.*s\n", static_cast<int>(name.size()), name.data());
  } else {
    dprintf(STDERR_FILENO, "trap: the program raised trap %lu\n", trap);
  }
}

void Machine::deliverSignals(std::uint64_t stackPointer) {
  held(Register::SignalHasArrived) = 0;
  while (const auto action = monitor_.takePendingSignal()) {
    respond(respondToSignal(*action, held(Register::TrapProcedure)), action->target, stackPointer, nullptr);
  }
}

/// Puts noteSignal in the place of each handler that the monitor has installed, so that a loop has only one
/// register to watch. It also takes SIGSEGV, which is how a wild pointer is found.
void Machine::watchSignals() {
  for (int signal = 1; signal < classicSignals; ++signal) {
    struct sigaction action{};
    if (signal != SIGSEGV && !monitor_.catchesSignals()) continue;
    sigaction(signal, nullptr, &action);
    const SignalAction::Kind kind = monitor_.actionFor(signal).kind;
    const bool isCaught = kind != SignalAction::Kind::Default && kind != SignalAction::Kind::Ignore;
    if (isCaught && action.sa_sigaction != noteSignal) monitorHandler_ = action.sa_sigaction;
    if (!isCaught && signal != SIGSEGV) continue;
    action.sa_sigaction = noteSignal;
    action.sa_flags |= SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
    sigaction(signal, &action, nullptr);
  }
}

void Machine::noteSignal(int signal, siginfo_t* information, void* context) {
  Machine& machine = instance();
  if (signal == SIGSEGV && information->si_code > 0) {
    const auto address = reinterpret_cast<std::uintptr_t>(information->si_addr);
    machine.faultedAtNull_ =
        address - reinterpret_cast<std::uintptr_t>(machine.memory_.base) < machine.memory_.start;
    // A debugger has already stopped at the fault.
    machine.announceFailure(
        address - machine.nativeStack_ < nativeGuardSize ? Trap::Stack : Trap::MemoryFault, 0, nullptr);
    machine.end(trapExitStatus);
  }
  if (machine.monitor_.actionFor(signal).kind == SignalAction::Kind::Default) {
    if (machine.recorder_) machine.recorder_->finish(0);
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
  }
  if (machine.monitorHandler_ != nullptr) machine.monitorHandler_(signal, information, context);
  held(Register::SignalHasArrived) = 1;
}

void Machine::enter(Landing& landing, std::uint64_t localBase) {
  landing.outer = landing_;
  landing.localBase = localBase;
  landing_ = &landing;
}

void Machine::jumpWithResult(std::uint64_t stackPointer, const char* place) {
  MonitorRequest arguments = monitor_.requestAt(stackPointer);
  const std::uint64_t buffer = arguments.address();
  const std::uint64_t result = load(arguments.position(), cem_program.wordSize);
  held(Register::JumpResult) = result != 0 ? result : 1;
  jump(buffer, stackPointer, place);
}

void Machine::jump(std::uint64_t descriptor, std::uint64_t stackPointer, const char* place) {
  const std::uint64_t size = cem_program.pointerSize;
  held(Register::JumpLabel) = load(descriptor, size);
  held(Register::JumpStackPointer) = load(descriptor + size, size);
  const std::uint64_t localBase = load(descriptor + 2 * size, size);

  for (Landing* landing = landing_; landing != nullptr; landing = landing->outer) {
    if (landing->localBase != localBase) continue;
    landing_ = landing;
    held(Register::LocalBase) = localBase;
    _longjmp(landing->context, 1);
  }
  fail(Trap::BadGoto, stackPointer, place);
}

}  // namespace cem::native
