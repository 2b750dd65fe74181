// What the machine does about traps and signals. The runtime decides whether one is ignored, handled or
// fatal. To call a handler, the machine makes up two operations, a call and a stop, and runs them on the
// program's own stack; at the stop it puts the interrupted registers back.
#include <fmt/core.h>
#include <unistd.h>

#include <bit>
#include <cassert>
#include <cstdio>
#include <utility>

#include "targets/interpreter/check/logged_finding.h"
#include "targets/interpreter/check/report.h"
#include "targets/interpreter/handlers/handlers.h"
#include "targets/interpreter/machine.h"

namespace cem::interpreter {

void Machine::raise(const Fault& fault) {
  if (goesOnAfter(fault)) {
    ++now_.operation;
    return;
  }
  if (fault.isFinal || (checker_ && trapHandler_ == 0)) {
    die(fault);
    return;
  }
  try {
    respond(respondToTrap(std::uint64_t(fault.trap), ignoreMask_, trapHandler_, monitor_), now_.operation + 1,
            fault);
  } catch (const Fault&) {
    // The handler cannot be called.
    die(fault);
  }
}

void Machine::respond(const TrapResponse& response, const Operation* next, const Fault& fault) {
  if (response.procedure != 0) {
    interrupt(response.procedure, response.argument, next,
              response.goesOn ? std::nullopt : std::optional(fault));
  } else if (response.goesOn) {
    now_.operation = next;
  } else {
    die(fault);
  }
}

/// The operation has already stored its wrapped or saturated result, so the program can simply go on.
void Machine::raiseArithmetic() {
  const Routine* routine = currentFrame().routine;
  assert(routine != nullptr && "only translated code does arithmetic");
  const ModuleTraits traits = program_.traitsOf(routine->procedure);
  const bool saturates = traits.isChecked ? !traits.checks.has(CheckRule::FloatConversion) : traits.isFromCem;
  if ((core_.stop == Stop::Overflow && traits.wraps) || (core_.stop == Stop::Conversion && saturates)) {
    ++now_.operation;
    return;
  }
  Fault fault = arithmeticFault(core_, routine->siteOf(now_.operation), traits.isFromCem);
  fault.isFinal = traits.isChecked;
  raise(fault);
}

Fault Machine::wildAccess(std::uint64_t address) const {
  address = unsignedValue(address, program_.pointerSize());
  if (address == 0) return Fault::of(CheckRule::Null, "");
  if (address < program_.lowestAddress())
    return Fault::of(CheckRule::Null, fmt::format(", at offset {}", address));
  return {Trap::MemoryFault, fmt::format("access outside the program's memory, at {:#x}", address)};
}

bool Machine::goesOnAfter(const Fault& fault) {
  if (!options_.keepsGoing || !fault.isFinal || !fault.rule) return false;
  const Site site = userSite();
  if (findings_.emplace(site.file, site.line, site.column, *fault.rule).second) report(fault);
  hasFindings_ = true;
  return true;
}

void Machine::interrupt(std::uint64_t identifier, std::uint64_t argument, const Operation* next,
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
  assert(interruptions_.size() > 1 && "the first interruption is the call of the program");
  const Interruption& interruption = interruptions_.back();
  if (interruption.ending) die(*interruption.ending);
  now_ = interruption.resumed;
  core_.returnArea = interruption.returnArea;
  interruptions_.pop_back();
}

void Machine::deliverSignal(const Operation* next) {
  const std::optional<SignalAction> action = monitor_.takePendingSignal();
  if (!action) {
    now_.operation = next;
    return;
  }
  respond(respondToSignal(*action, trapHandler_), next,
          {.message = fmt::format("signal {} raised trap {}", action->signal, action->target)});
}

void Machine::die(const Fault& fault) {
  report(fault);
  exitStatus_ = trapExitStatus;
}

void Machine::report(const Fault& fault) const {
  const Site site = userSite();
  if (options_.onFinding) return options_.onFinding(loggedFinding(fault, site, true));
  const bool namesRule = fault.rule && program_.checks().has(*fault.rule);
  const std::string rule = namesRule ? fmt::format(" [--check={}]", infoOfRule(*fault.rule).name) : "";
  const std::string source = namesRule ? excerptOf(site) + notesOf(fault) : "";
  print(site, fmt::format("trap: {}{}\n{}{}", fault.message, rule, backtrace(), source));
}

void Machine::print(const Site& site, std::string_view text) const {
  std::string place = placeOf(site);
  if (site.line == 0) place = options_.arguments.empty() ? "cem" : options_.arguments.front();
  const std::string whole = fmt::format("{}: {}", place, text);
  if (options_.onTrap) {
    options_.onTrap({STDERR_FILENO, whole, site.file, site.line});
  } else {
    static_cast<void>(std::fputs(whole.c_str(), stderr));
  }
}

}  // namespace cem::interpreter
