// Reading the clocks, and waiting.
#include <errno.h>
#include <sys/time.h>
#include <sys/timeb.h>
#include <sys/times.h>
#include <time.h>
#include <unistd.h>

#include "../internal.h"

#define NANOSECONDS 1000000000L
#define MICROSECONDS 1000000L

enum { TicksPerSecond = 60 };

static struct timespec readClock(int kind) {
  long now[2];
  __monitor(MonitorClock, kind, now);
  return (struct timespec){now[0], now[1]};
}

/// The result wraps around where long is small.
static clock_t countUnits(int kind, long unitsPerSecond) {
  const struct timespec now = readClock(kind);
  return (unsigned long)now.tv_sec * unitsPerSecond + now.tv_nsec / (NANOSECONDS / unitsPerSecond);
}

time_t time(time_t* result) {
  const time_t now = readClock(MonitorCalendarClock).tv_sec;
  if (result) *result = now;
  return now;
}

clock_t clock(void) { return countUnits(MonitorProcessorClock, CLOCKS_PER_SEC); }

/// It subtracts first, since a double of 4 bytes cannot hold a date to the second.
double difftime(time_t later, time_t earlier) {
  return later >= earlier ? (double)((unsigned long)later - earlier)
                          : -(double)((unsigned long)earlier - later);
}

/// The bases, from TIME_UTC on, are in the order of POSIX's clocks.
static _Bool isTimeBase(int base) { return base >= TIME_UTC && base - TIME_UTC <= CLOCK_PROCESS_CPUTIME_ID; }

int timespec_getres(struct timespec* result, int base) {
  if (!isTimeBase(base)) return 0;
  if (result) *result = (struct timespec){0, 1};
  return base;
}

int timespec_get(struct timespec* result, int base) {
  if (!isTimeBase(base)) return 0;
  *result = readClock(base - TIME_UTC);
  return base;
}

int clock_gettime(clockid_t kind, struct timespec* result) {
  if (kind < CLOCK_REALTIME || kind > CLOCK_PROCESS_CPUTIME_ID) return failWith(EINVAL);
  *result = readClock(kind);
  return 0;
}

int gettimeofday(struct timeval* result, void* zone) {
  const struct timespec now = readClock(MonitorCalendarClock);
  if (result) *result = (struct timeval){now.tv_sec, now.tv_nsec / (NANOSECONDS / MICROSECONDS)};
  if (zone) *(struct timezone*)zone = (struct timezone){0, 0};
  return 0;
}

int ftime(struct timeb* result) {
  const struct timespec now = readClock(MonitorCalendarClock);
  *result = (struct timeb){.time = now.tv_sec, .millitm = now.tv_nsec / MICROSECONDS};
  return 0;
}

clock_t times(struct tms* result) {
  long ticks[4];
  __monitor(MonitorTimes, ticks);
  if (result) *result = (struct tms){ticks[0], ticks[1], ticks[2], ticks[3]};
  return countUnits(MonitorSteadyClock, TicksPerSecond);
}

static int sleepFor(long seconds, long nanoseconds, struct timespec* rest) {
  if (seconds < 0 || nanoseconds < 0 || nanoseconds >= NANOSECONDS) return failWith(EINVAL);
  const int error = errno;
  errno = 0;
  const long secondsLeft = __monitor(MonitorSleep, seconds, nanoseconds);
  if (errno == 0) return errno = error, 0;
  if (rest) *rest = (struct timespec){secondsLeft, __monitor(MonitorSecondResult)};
  return failWith(EINTR);
}

int nanosleep(const struct timespec* time, struct timespec* rest) {
  return sleepFor(time->tv_sec, time->tv_nsec, rest);
}

int usleep(useconds_t time) {
  return sleepFor(time / MICROSECONDS, time % MICROSECONDS * (NANOSECONDS / MICROSECONDS), NULL);
}

unsigned sleep(unsigned seconds) {
  struct timespec rest = {0, 0};
  sleepFor(seconds, 0, &rest);
  return rest.tv_sec;
}
