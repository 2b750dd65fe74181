// The monitor's side of signals: it notes their arrival, and the back end acts at a safe point.
#include <atomic>
#include <bit>
#include <csignal>

#include "targets/runtime/monitor/monitor.h"
#include "targets/runtime/monitor/services.h"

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

/// A program's set of signals has a bit for each of these, from 1 on.
constexpr int signalsInSet = 31;

sigset_t hostSetOf(std::uint64_t bits) {
  sigset_t set;
  sigemptyset(&set);
  for (int signal = 1; signal <= signalsInSet; ++signal) {
    if ((bits >> (signal - 1) & 1U) != 0) sigaddset(&set, signal);
  }
  return set;
}

std::int64_t bitsOf(const sigset_t& set) {
  std::int64_t bits = 0;
  for (int signal = 1; signal <= signalsInSet; ++signal) {
    if (sigismember(&set, signal) == 1) bits |= std::int64_t{1} << (signal - 1);
  }
  return bits;
}

bool isBlocked(int signal) {
  sigset_t blocked;
  return sigprocmask(SIG_BLOCK, nullptr, &blocked) == 0 && sigismember(&blocked, signal) == 1;
}

}  // namespace

MonitorReply serveMaskCall(int number, MonitorRequest& request) {
  sigset_t result;
  if (number == MonitorHeldSignals) return hostReply(sigpending(&result) == 0 ? bitsOf(result) : -1);
  const int how = number == MonitorBlockSignals ? request.integer() : SIG_SETMASK;
  const sigset_t given = hostSetOf(request.longInteger());
  // The mask of a wait must last until the back end has called the handler.
  if (number == MonitorAwaitSignal) sigsuspend(&given);
  if (sigprocmask(how, &given, &result) != 0) return failedWith(errno);
  return number == MonitorAwaitSignal ? failedWith(EINTR) : MonitorReply{.value = bitsOf(result)};
}

const std::atomic<std::uint32_t>& Monitor::arrivedSignals() { return signalBits; }

std::optional<SignalAction> Monitor::takePendingSignal() {
  while (const std::uint32_t arrived = signalBits.load(std::memory_order_relaxed)) {
    const int signal = std::countr_zero(arrived);
    signalBits &= ~(1U << signal);
    if (!isBlocked(signal)) return actions_[signal];
    // It has been blocked since it arrived, so the host holds it again.
    static_cast<void>(std::raise(signal));
  }
  return std::nullopt;
}

MonitorReply Monitor::setSignal(MonitorRequest& request) {
  SignalAction action{.signal = request.integer()};
  const int disposition = request.integer();
  action.target = request.address();
  if (disposition == MonitorSignalIgnore) action.kind = SignalAction::Kind::Ignore;
  if (disposition >= MonitorSignalCatch) action.kind = SignalAction::Kind::CallHandler;
  return install(action, disposition == MonitorSignalCatchExit ? SA_NOCLDSTOP : 0);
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

MonitorReply Monitor::install(SignalAction action, int hostFlags) {
  if (action.signal <= 0 || action.signal >= signalCount) return failedWith(EINVAL);
  struct sigaction host{};
  if (action.kind == SignalAction::Kind::Default) {
    host.sa_handler = SIG_DFL;
  } else if (action.kind == SignalAction::Kind::Ignore) {
    host.sa_handler = SIG_IGN;
  } else {
    host.sa_sigaction = noteArrival;
    host.sa_flags = SA_SIGINFO | hostFlags;
    catchesSignals_ = true;
  }
  struct sigaction before{};
  if (sigaction(action.signal, &host, &before) != 0) return failedWith(errno);
  actions_[action.signal] = action;
  return {.value = before.sa_handler == SIG_IGN ? 1 : 0};
}

}  // namespace cem
