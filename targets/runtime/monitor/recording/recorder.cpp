// The counters lie outside the program's memory. Saving them also clears them, so it can be done whenever
// they might be lost: at the end, before `exec`, and in the handler of each signal that would kill the
// process. The child of a `fork` starts from zero, as its parent will save what they had in common.
#include "targets/runtime/monitor/recording/recorder.h"

#include <csignal>
#include <cstring>
#include <utility>

#include "targets/runtime/monitor/calls.h"
#include "targets/runtime/monitor/recording/tracefile.h"

namespace cem {
namespace {

/// A handler can reach only globals.
Recorder* activeRecorder = nullptr;  // NOLINT(*-avoid-non-const-global-variables)

constexpr std::array fatalSignals{SIGHUP,  SIGINT,  SIGQUIT, SIGILL,    SIGTRAP, SIGABRT, SIGBUS,
                                  SIGFPE,  SIGUSR1, SIGSEGV, SIGUSR2,   SIGPIPE, SIGALRM, SIGTERM,
                                  SIGXCPU, SIGXFSZ, SIGPROF, SIGVTALRM, SIGIO,   SIGPWR,  SIGSYS};

void replaceFatalHandlers(void (*from)(int), void (*to)(int)) {
  for (const int signal : fatalSignals) {
    struct sigaction action{};
    if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler != from) continue;
    action.sa_handler = to;
    action.sa_flags = 0;
    sigaction(signal, &action, nullptr);
  }
}

}  // namespace

Recorder::Recorder(const RecordingPlan& plan)
    : plan_(plan), gauge_(plan.sites), owesReport_(*plan.sites != '\0') {
  // The file is replaced by renaming, which must not replace a link to it.
  if (realpath(plan.tracefile, resolvedPath_.data()) != nullptr) plan_.tracefile = resolvedPath_.data();
  activeRecorder = this;
  catchFatalSignals();
}

Recorder::~Recorder() {
  replaceFatalHandlers(finishAndDie, SIG_DFL);
  activeRecorder = nullptr;
}

int Recorder::finish(int status) {
  if (std::exchange(owesReport_, false)) gauge_.report();
  return saveCounts() || status != 0 ? status : EXIT_FAILURE;
}

void Recorder::beforeCall(int number, MonitorRequest request) {
  if (number == MonitorRecord) gauge_.note(request);
  if (number == MonitorExecute) saveCounts();
  if (number != MonitorKill) return;
  request.integer();
  // The process may be about to kill itself in the one way that no handler sees.
  if (request.integer() == SIGKILL) saveCounts();
}

void Recorder::afterCall(int number, const MonitorReply& reply) {
  if (number == MonitorSetSignal || number == MonitorSignalToTrap) catchFatalSignals();
  if (number == MonitorFork && reply.second != 0) {
    clearCounts();
    owesReport_ = false;
  }
}

bool Recorder::saveCounts() {
  if (*plan_.tracefile == '\0') return true;
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, &before);
  const bool isSaved = addToTracefile(plan_.tracefile, plan_);
  if (isSaved) clearCounts();
  sigprocmask(SIG_SETMASK, &before, nullptr);
  return isSaved;
}

void Recorder::clearCounts() const { std::fill_n(plan_.counters, plan_.counterCount, 0); }

void Recorder::catchFatalSignals() { replaceFatalHandlers(SIG_DFL, finishAndDie); }

void Recorder::finishAndDie(int signal) {
  activeRecorder->finish(0);
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

}  // namespace cem
