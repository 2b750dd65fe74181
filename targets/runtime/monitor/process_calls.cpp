// Monitor calls on processes.
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <optional>

#include "targets/runtime/monitor/services.h"

namespace cem {
namespace {

/// A 16-bit int cannot hold the host's process ids. Such a program sees each folded into its range,
/// and can name only the processes that it knows of: itself, its parent and its children.
constexpr int smallIdRange = INT16_MAX;

bool hasSmallIds(const MonitorRequest& request) { return request.sizes().word < sizeof(pid_t); }

pid_t programId(pid_t host, const MonitorRequest& request) {
  return host > 0 && hasSmallIds(request) ? ((host - 1) % smallIdRange) + 1 : host;
}

std::optional<pid_t> hostId(pid_t seen, const MonitorRequest& request) {
  if (seen <= 0 || !hasSmallIds(request)) return seen;
  constexpr pid_t highestHostId = 1 << 22;
  for (pid_t host = seen; host <= highestHostId; host += smallIdRange) {
    siginfo_t child{};
    if (host == getpid() || host == getppid() ||
        waitid(P_PID, host, &child, WEXITED | WNOHANG | WNOWAIT) == 0) {
      return host;
    }
  }
  return std::nullopt;
}

MonitorReply forkProcess(const MonitorRequest& request) {
  const pid_t parent = getpid();
  const pid_t child = fork();
  return hostReply(programId(child == 0 ? parent : child, request), child == 0 ? 1 : 0);
}

MonitorReply waitForProcess(pid_t seen, int options, const MonitorRequest& request) {
  const std::optional<pid_t> process = hostId(seen, request);
  if (!process) return failedWith(ECHILD);
  int status = 0;
  const pid_t ended = waitpid(*process, &status, options);
  return hostReply(programId(ended, request), status);
}

MonitorReply killProcess(MonitorRequest& request) {
  const std::optional<pid_t> process = hostId(request.integer(), request);
  const int signal = request.integer();
  return process ? hostReply(kill(*process, signal)) : failedWith(ESRCH);
}

constexpr std::size_t longestStringList = 4096;
using HostStringList = std::array<char*, longestStringList>;

bool readStringList(MonitorRequest& request, HostStringList& list) {
  const unsigned pointerSize = request.sizes().pointer;
  std::uint64_t next = request.address();
  for (char*& entry : list) {
    const std::uint64_t string = next == 0 ? 0 : request.load(next, pointerSize);
    if (string == 0) return true;
    entry = const_cast<char*>(request.stringAt(string));  // NOLINT(*-const-cast): execve's type
    next += pointerSize;
  }
  return false;
}

MonitorReply executeProgram(MonitorRequest& request) {
  const char* path = request.string();
  HostStringList arguments{};
  HostStringList environment{};
  const bool argumentsFit = readStringList(request, arguments);
  if (!readStringList(request, environment) || !argumentsFit) return failedWith(E2BIG);
  if (request.faulted()) return failedWith(EFAULT);
  return hostReply(execve(path, arguments.data(), environment.data()));
}

MonitorReply describeError(MonitorRequest& request) {
  const char* text = std::strerror(request.integer());
  const auto buffer = request.buffer(MemoryAccess::Write);
  if (buffer.empty()) return {};
  const std::size_t length = strnlen(text, buffer.size() - 1);
  std::memcpy(buffer.data(), text, length);
  buffer[length] = '\0';
  return {.value = static_cast<std::int64_t>(length)};
}

}  // namespace

MonitorReply serveProcessCall(int number, MonitorRequest& request) {
  switch (number) {
    case MonitorExit: return {.value = request.integer(), .outcome = MonitorReply::Outcome::Exit};
    case MonitorAbort: return {.outcome = MonitorReply::Outcome::Abort};
    case MonitorFork: return forkProcess(request);
    case MonitorWait: return waitForProcess(-1, 0, request);
    case MonitorWaitFor: {
      const pid_t process = request.integer();
      return waitForProcess(process, request.integer(), request);
    }
    case MonitorKill: return killProcess(request);
    case MonitorExecute: return executeProgram(request);
    case MonitorSystem:
      return hostReply(std::system(request.string()));  // NOLINT(cert-env33-c): it is C's system
    case MonitorProcessId: return {.value = programId(getpid(), request)};
    case MonitorParentId: return {.value = programId(getppid(), request)};
    case MonitorUser: return {.value = getuid(), .second = geteuid()};
    case MonitorGroup: return {.value = getgid(), .second = getegid()};
    case MonitorSetUser: return hostReply(setuid(request.unsignedInteger()));
    case MonitorSetGroup: return hostReply(setgid(request.unsignedInteger()));
    case MonitorNice: return {.value = nice(request.integer())};
    case MonitorAlarm: return {.value = alarm(request.unsignedInteger())};
    case MonitorDescribeError: return describeError(request);
    case MonitorPause: return hostReply(pause());
    default: return unknownCall(number);
  }
}

}  // namespace cem
