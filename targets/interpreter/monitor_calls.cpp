// The procedures that the machine provides, and its dealings with the monitor.
#include <fmt/core.h>
#include <unistd.h>

#include <utility>

#include "targets/interpreter/check/inspector.h"
#include "targets/interpreter/machine.h"

namespace cem::interpreter {

void Machine::callProvided(Provided procedure) {
  if (procedure == Provided::SaveStack) return saveStack();
  if (procedure == Provided::LoadStack) return loadStack();
  if (procedure == Provided::SetJump || procedure == Provided::LongJump) {
    procedure == Provided::SetJump ? setJump() : longJump();
    return;
  }
  space_.limitHeap(addressOf(now_.frame));
  const MonitorReply reply = callMonitor(addressOf(now_.frame));
  if (inspector_) inspector_->afterMonitorCall(reply);
  now_.integer = reply.value;
  if (procedure == Provided::MonitorReal) {
    writeReal(reinterpret_cast<std::uint8_t*>(&now_.integer), monitor_.sizes().real, reply.real);
  }
  finishMonitorCall(reply);
}

/// The inspector answers some calls itself, and the machine takes the output that someone is watching.
MonitorReply Machine::callMonitor(std::uint64_t arguments) {
  if (inspector_) {
    if (const std::optional<MonitorReply> reply = inspector_->beforeMonitorCall(arguments)) return *reply;
  }
  if (!options_.onOutput) return monitor_.call(arguments);
  MonitorRequest request = monitor_.requestAt(arguments);
  if (request.integer() == MonitorWrite) {
    const int descriptor = request.integer();
    const auto bytes = request.buffer(MemoryAccess::Read);
    if ((descriptor == STDOUT_FILENO || descriptor == STDERR_FILENO) && !request.faulted()) {
      const Site site = userSite();
      options_.onOutput(
          {descriptor, {reinterpret_cast<const char*>(bytes.data()), bytes.size()}, site.file, site.line});
      return {.value = std::ssize(bytes)};
    }
  }
  return monitor_.call(arguments);
}

void Machine::finishMonitorCall(const MonitorReply& reply) {
  noteHeapChange();
  switch (reply.outcome) {
    case MonitorReply::Outcome::Done: break;
    case MonitorReply::Outcome::Exit: exitStatus_ = static_cast<std::uint8_t>(reply.value); return;
    case MonitorReply::Outcome::Abort: die({.message = "the program called abort"}); return;
    case MonitorReply::Outcome::BadCall:
      throw Fault{Trap::BadMonitorCall, fmt::format("bad monitor call {}", reply.value)};
    case MonitorReply::Outcome::BadPointer: throw objection_ ? Fault(*objection_) : wildAccess(reply.value);
  }
  if (!monitor_.catchesSignals()) {
    ++now_.operation;
    return;
  }
  if (!std::exchange(pollsInLoops_, true)) {
    for (const auto& [first, routine] : routines_) routine->pollInLoops();
  }
  deliverSignal(now_.operation + 1);
}

bool Machine::allowsAccess(void* machine, std::uint64_t address, std::uint64_t size, MemoryAccess access) {
  Machine& self = *static_cast<Machine*>(machine);
  if (self.inspector_ && !self.objection_)
    self.objection_ = self.inspector_->objectionTo(address, size, access);
  return !self.objection_;
}

}  // namespace cem::interpreter
