// What the machine does about traps and signals.
#include <fmt/core.h>
#include <unistd.h>

#include <bit>
#include <cstdio>
#include <utility>

#include "targets/interpreter/handlers/handlers.h"
#include "targets/interpreter/machine.h"

namespace cem::interpreter {
namespace {

/// Whether EM lets a program go on after the trap.
bool isResumable(Trap trap) {
  return trap != Trap::Stack && (trap < Trap::IllegalInstruction || trap > Trap::BadProgramCounter);
}

}  // namespace

void Machine::raise(const Fault& fault) {
  const Operation* next = now_.operation + 1;
  const SignalAction action = monitor_.actionFor(signalFor(fault.trap));
  if (fault.isFinal || (checker_ && trapHandler_ == 0)) {
    die(fault.message);
    return;
  }
  try {
    if (fault.trap < Trap::Stack && (ignoreMask_ >> int(fault.trap) & 1) != 0) {
      now_.operation = next;
    } else if (trapHandler_ != 0) {
      interrupt(std::exchange(trapHandler_, 0), int(fault.trap), next,
                isResumable(fault.trap) ? std::nullopt : std::optional(fault));
    } else if (action.kind == SignalAction::Kind::CallHandler) {
      interrupt(action.target, action.signal, next, fault);
    } else {
      die(fault.message);
    }
  } catch (const Fault&) {
    // The handler cannot be called.
    die(fault.message);
  }
}

void Machine::raiseArithmetic() {
  const Routine& routine = *currentFrame().routine;
  const ModuleTraits traits = program_.traitsOf(routine.procedure);
  const bool saturates = traits.isFromCem && !traits.isChecked;
  if ((core_.stop == Stop::Overflow && traits.wraps) || (core_.stop == Stop::Conversion && saturates)) {
    ++now_.operation;
    return;
  }
  Fault fault = arithmeticFault(core_, routine.siteOf(now_.operation), traits.isFromCem);
  fault.isFinal = traits.isChecked;
  raise(fault);
}

Fault Machine::wildAccess(std::uint64_t address) const {
  address = unsignedValue(address, program_.pointerSize());
  if (address == 0) return {Trap::MemoryFault, "null pointer access"};
  if (address < program_.lowestAddress())
    return {Trap::MemoryFault, fmt::format("null pointer access, at offset {}", address)};
  return {Trap::MemoryFault, fmt::format("access outside the program's memory, at {:#x}", address)};
}

Fault Machine::refusedAccess() const {
  const Operation& check = *now_.operation;
  const std::uint64_t address =
      unsignedValue(core_.culprit + program_.lowestAddress(), program_.pointerSize());
  if (core_.accomplice == 0 && address != 0) {
    return {Trap::MemoryFault, fmt::format("null pointer access, at offset {}", address), true};
  }
  if (!space_.view().contains(address, check.right)) return wildAccess(address);
  const MemoryAccess access =
      static_cast<Shadow>(check.result) == Shadow::Plain ? MemoryAccess::Write : MemoryAccess::Read;
  const auto objection = checker_ ? checker_->objectionTo(address, check.right, access) : std::nullopt;
  return {
      Trap::BadPointer,
      objection.value_or(fmt::format("misaligned access: {} bytes at {:#x}, which is not a multiple of {}",
                                     check.right, address, check.extra)),
      true};
}

void Machine::interrupt(std::uint64_t identifier, int argument, const Operation* next,
                        std::optional<Fault> ending) {
  constexpr std::uint64_t argumentRoom = 16;
  const Entry& entry = entryOf(identifier);
  const Frame frame = currentFrame();
  if (frame.routine == nullptr || now_.activation >= core_.activationLimit) throw Fault::of(Trap::Stack);
  const std::uint64_t base = (addressOf(bottomOf(frame)) & -argumentRoom) - argumentRoom;
  if (std::int64_t(base - space_.stackLimit()) < entry.frameSize) throw Fault::of(Trap::Stack);
  writeInteger(space_.view().base + base, program_.wordSize(), argument);

  Interruption& interruption = interruptions_.emplace_back();
  interruption = {.code = {Operation{.handler = callHandler(),
                                     .left = static_cast<std::int32_t>(base - addressOf(now_.frame)),
                                     .extra = static_cast<std::int32_t>(entry.frameSize),
                                     .constant = std::bit_cast<std::int64_t>(entry.code)},
                           Operation{.handler = stopHandler(), .extra = int(Stop::Resume)}},
                  .interrupted = frame.operation,
                  .resumed = now_,
                  .returnArea = core_.returnArea,
                  .ending = std::move(ending)};
  interruption.resumed.operation = next;
  now_.operation = interruption.code.data();
}

void Machine::resume() {
  const Interruption& interruption = interruptions_.back();
  if (interruption.ending) die(interruption.ending->message);
  now_ = interruption.resumed;
  core_.returnArea = interruption.returnArea;
  interruptions_.pop_back();
}

void Machine::deliverSignal(const Operation* next) {
  const SignalAction action = monitor_.takePendingSignal().value_or(SignalAction{});
  if (action.kind == SignalAction::Kind::CallHandler) {
    interrupt(action.target, action.signal, next, std::nullopt);
  } else if (action.kind != SignalAction::Kind::RaiseTrap) {
    now_.operation = next;
  } else if (trapHandler_ != 0) {
    interrupt(std::exchange(trapHandler_, 0), static_cast<int>(action.target), next, std::nullopt);
  } else {
    die(fmt::format("signal {} raised trap {}", action.signal, action.target));
  }
}

void Machine::die(const std::string& message) {
  const Site site = userSite();
  std::string place = describeSite(site);
  if (place.empty()) place = options_.arguments.empty() ? "cem" : options_.arguments.front();
  if (site.column != 0) place += fmt::format(":{}", site.column);
  const std::string report = fmt::format("{}: trap: {}\n{}", place, message, backtrace());
  if (options_.onTrap) {
    options_.onTrap({STDERR_FILENO, report, site.file, site.line});
  } else {
    static_cast<void>(std::fputs(report.c_str(), stderr));
  }
  exitStatus_ = trapExitStatus;
}

}  // namespace cem::interpreter
