// The monitor's side of signals: it notes their arrival, and the back end acts at a safe point.
#include <atomic>
#include <bit>
#include <csignal>

#include "targets/interpreter/monitor/monitor.h"
#include "targets/interpreter/monitor/services.h"

namespace cem {
namespace {

/// A bit for each signal. Signals belong to the process, and a handler can reach only globals.
std::atomic<std::uint32_t> signalBits;  // NOLINT(*-avoid-non-const-global-variables)

constexpr int defaultTrap = -2;
constexpr int ignoringTrap = -3;
constexpr int highestTrap = 252;

void noteArrival(int signal, siginfo_t* information, void* /*context*/) {
  // To return from a fault of the host's own code would only repeat it.
  const bool isFault = signal == SIGSEGV || signal == SIGBUS || signal == SIGFPE || signal == SIGILL;
  if (isFault && information->si_code > 0) static_cast<void>(std::signal(signal, SIG_DFL));
  signalBits |= 1U << signal;
}

}  // namespace

const std::atomic<std::uint32_t>& Monitor::arrivedSignals() { return signalBits; }

std::optional<SignalAction> Monitor::takePendingSignal() {
  const std::uint32_t arrived = signalBits.load(std::memory_order_relaxed);
  if (arrived == 0) return std::nullopt;
  const int signal = std::countr_zero(arrived);
  signalBits &= ~(1U << signal);
  return actions_[signal];
}

MonitorReply Monitor::setSignal(MonitorRequest& request) {
  SignalAction action{.signal = request.integer()};
  const int disposition = request.integer();
  action.target = request.address();
  if (disposition == MonitorSignalIgnore) action.kind = SignalAction::Kind::Ignore;
  if (disposition == MonitorSignalCatch) action.kind = SignalAction::Kind::CallHandler;
  return install(action);
}

MonitorReply Monitor::signalToTrap(MonitorRequest& request) {
  const int trap = request.integer();
  SignalAction action{.signal = request.integer()};
  if (trap < ignoringTrap || trap == -1 || trap > highestTrap) return failedWith(EINVAL);
  if (action.signal <= 0 || action.signal >= signalCount) return failedWith(EINVAL);
  if (trap == ignoringTrap) action.kind = SignalAction::Kind::Ignore;
  if (trap >= 0) action = {SignalAction::Kind::RaiseTrap, action.signal, std::uint64_t(trap)};

  const SignalAction previous = actions_[action.signal];
  MonitorReply reply = install(action);
  reply.value = previous.kind == SignalAction::Kind::Ignore ? ignoringTrap : defaultTrap;
  if (previous.kind == SignalAction::Kind::RaiseTrap) reply.value = std::int64_t(previous.target);
  return reply;
}

MonitorReply Monitor::install(SignalAction action) {
  if (action.signal <= 0 || action.signal >= signalCount) return failedWith(EINVAL);
  struct sigaction host{};
  if (action.kind == SignalAction::Kind::Default) {
    host.sa_handler = SIG_DFL;
  } else if (action.kind == SignalAction::Kind::Ignore) {
    host.sa_handler = SIG_IGN;
  } else {
    host.sa_sigaction = noteArrival;
    host.sa_flags = SA_SIGINFO;
    catchesSignals_ = true;
  }
  if (sigaction(action.signal, &host, nullptr) != 0) return failedWith(errno);
  actions_[action.signal] = action;
  return {};
}

}  // namespace cem
