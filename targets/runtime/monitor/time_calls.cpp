// Monitor calls on clocks.
#include <sys/times.h>
#include <unistd.h>

#include <cstdlib>
#include <ctime>

#include "targets/runtime/monitor/services.h"

namespace cem {
namespace {

MonitorReply readClock(MonitorRequest& request) {
  const int kind = request.integer();
  clockid_t clock = CLOCK_REALTIME;
  if (kind == MonitorSteadyClock) clock = CLOCK_MONOTONIC;
  if (kind == MonitorProcessorClock) clock = CLOCK_PROCESS_CPUTIME_ID;
  timespec now{};
  clock_gettime(clock, &now);
  request.store(request.address(), request.sizes().longInteger, {now.tv_sec, now.tv_nsec});
  return {};
}

MonitorReply sleepFor(MonitorRequest& request) {
  const timespec wanted{request.longInteger(), request.longInteger()};
  timespec left{};
  if (nanosleep(&wanted, &left) == 0) return {};
  if (errno != EINTR) return failedWith(errno);
  return {.value = left.tv_sec, .second = left.tv_nsec, .error = EINTR};
}

MonitorReply setTimeZone(MonitorRequest& request) {
  const std::uint64_t zone = request.address();
  const MonitorReply reply = hostReply(zone == 0 ? unsetenv("TZ") : setenv("TZ", request.stringAt(zone), 1));
  tzset();
  return reply;
}

MonitorReply describeTimeZone(MonitorRequest& request) {
  constexpr std::size_t nameSize = 8;
  const std::time_t time = request.longInteger();
  std::tm local{};
  if (localtime_r(&time, &local) == nullptr) return failedWith(errno);
  request.store(request.address(), request.sizes().longInteger, {local.tm_gmtoff, local.tm_isdst});
  const auto name = request.bytesAt(request.address(), nameSize, MemoryAccess::Write);
  if (name.empty()) return {};
  std::memset(name.data(), 0, nameSize);
  std::memcpy(name.data(), local.tm_zone, strnlen(local.tm_zone, nameSize - 1));
  return {};
}

/// A struct timeb: a long of seconds, then shorts for milliseconds, minutes west and summer time.
MonitorReply readOldTime(MonitorRequest& request) {
  constexpr long nanosecondsInMillisecond = 1'000'000;
  constexpr long secondsInMinute = 60;
  timespec now{};
  clock_gettime(CLOCK_REALTIME, &now);
  std::tm local{};
  localtime_r(&now.tv_sec, &local);
  const std::uint64_t address = request.address();
  const unsigned longSize = request.sizes().longInteger;
  request.store(address, longSize, {now.tv_sec});
  request.store(address + longSize, sizeof(std::int16_t),
                {now.tv_nsec / nanosecondsInMillisecond, -local.tm_gmtoff / secondsInMinute, 0});
  return {};
}

MonitorReply readProcessTimes(MonitorRequest& request) {
  constexpr long oldTicksInSecond = 60;
  const auto ticks = [](clock_t host) { return host * oldTicksInSecond / sysconf(_SC_CLK_TCK); };
  tms used{};
  const clock_t elapsed = times(&used);
  request.store(
      request.address(), request.sizes().longInteger,
      {ticks(used.tms_utime), ticks(used.tms_stime), ticks(used.tms_cutime), ticks(used.tms_cstime)});
  return {.value = ticks(elapsed)};
}

}  // namespace

MonitorReply serveTimeCall(int number, MonitorRequest& request) {
  switch (number) {
    case MonitorClock: return readClock(request);
    case MonitorSleep: return sleepFor(request);
    case MonitorTimeZone: return describeTimeZone(request);
    case MonitorSetTimeZone: return setTimeZone(request);
    case MonitorOldTime: return readOldTime(request);
    case MonitorTimes: return readProcessTimes(request);
    default: return unknownCall(number);
  }
}

}  // namespace cem
