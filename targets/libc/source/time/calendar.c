#include "calendar.h"

#include <errno.h>
#include <limits.h>

#define SECONDS_PER_DAY 86400L
#define DAYS_PER_400_YEARS 146097L

enum { EpochYear = 1970, EpochWeekday = 4, SecondsPerHour = 3600, ZoneNameSize = 8 };

static long long divideDown(long long dividend, long divisor) {
  return dividend / divisor - (dividend % divisor < 0);
}

static long long leapDaysBefore(long long year) {
  return divideDown(year - 1, 4) - divideDown(year - 1, 100) + divideDown(year - 1, 400);
}

static long long daysToYear(long long year) {
  return (year - EpochYear) * 365 + leapDaysBefore(year) - leapDaysBefore(EpochYear);
}

static int daysToMonth(long long year, int month) {
  static const short inCommonYear[MonthsPerYear] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
  return inCommonYear[month] + (month > 1 && isLeapYear(year));
}

long long __secondsOf(const struct tm* fields) {
  const long long extraYears = divideDown(fields->tm_mon, MonthsPerYear);
  const long long year = FirstYear + extraYears + fields->tm_year;
  const long long days =
      daysToYear(year) + daysToMonth(year, fields->tm_mon - extraYears * MonthsPerYear) + fields->tm_mday - 1;
  return ((days * 24 + fields->tm_hour) * 60 + fields->tm_min) * 60 + fields->tm_sec;
}

static struct tm* splitSeconds(long long seconds, struct tm* fields) {
  const long long days = divideDown(seconds, SECONDS_PER_DAY);
  long long year = EpochYear + divideDown(days * 400, DAYS_PER_400_YEARS) + 1;
  while (daysToYear(year) > days) --year;
  if (year - FirstYear < INT_MIN || year - FirstYear > INT_MAX) return errno = EOVERFLOW, NULL;

  const long secondOfDay = seconds - days * SECONDS_PER_DAY;
  fields->tm_year = year - FirstYear;
  fields->tm_yday = days - daysToYear(year);
  fields->tm_mon = MonthsPerYear - 1;
  while (daysToMonth(year, fields->tm_mon) > fields->tm_yday) --fields->tm_mon;
  fields->tm_mday = fields->tm_yday - daysToMonth(year, fields->tm_mon) + 1;
  fields->tm_wday = (days % DaysPerWeek + DaysPerWeek + EpochWeekday) % DaysPerWeek;
  fields->tm_hour = secondOfDay / SecondsPerHour;
  fields->tm_min = secondOfDay / 60 % 60;
  fields->tm_sec = secondOfDay % 60;
  return fields;
}

struct tm* __toUniversalTime(time_t time, struct tm* fields) {
  fields->tm_isdst = 0;
  fields->tm_gmtoff = 0;
  fields->tm_zone = "GMT";
  return splitSeconds(time, fields);
}

typedef struct {
  long offset;  ///< In seconds east of Greenwich.
  _Bool isSummer;
  const char* name;
} Zone;

static Zone zoneAt(long long time) {
  static char names[2][ZoneNameSize];
  long facts[2] = {0, 0};
  char name[ZoneNameSize] = "UTC";
  __monitor(MonitorTimeZone,
            (long)(time < LONG_MIN   ? LONG_MIN
                   : time > LONG_MAX ? LONG_MAX
                                     : time),
            facts, name);
  const _Bool isSummer = facts[1] > 0;
  moveBytes(names[isSummer], name, sizeof name);
  return (Zone){facts[0], isSummer, names[isSummer]};
}

struct tm* __toLocalTime(time_t time, struct tm* fields) {
  // A time that is out of range anyway must not overflow when the offset is added.
  if (!__toUniversalTime(time, fields)) return NULL;
  const Zone zone = zoneAt(time);
  fields->tm_isdst = zone.isSummer;
  fields->tm_gmtoff = zone.offset;
  fields->tm_zone = zone.name;
  return splitSeconds((long long)time + zone.offset, fields);
}

/// The offset from universal time of a local time, which is in summer time if `isSummer` is positive, and
/// is not if that is zero.
static long offsetOfLocalTime(long long seconds, int isSummer) {
  const Zone before = zoneAt(seconds - SECONDS_PER_DAY);
  Zone zone = zoneAt(seconds - before.offset);
  // In the hour that a change of clocks skips, neither offset holds.
  if (zoneAt(seconds - zone.offset).offset != zone.offset) zone = before;
  if (isSummer < 0 || zone.isSummer == (isSummer > 0)) return zone.offset;
  for (int quarter = -2; quarter <= 2; ++quarter) {
    const Zone other = zoneAt(seconds + quarter * 91 * SECONDS_PER_DAY);
    if (other.isSummer != zone.isSummer) return other.offset;
  }
  return zone.offset + (isSummer ? SecondsPerHour : -SecondsPerHour);
}

static time_t normalize(long long seconds, struct tm* fields, struct tm* (*split)(time_t, struct tm*)) {
  struct tm normal;
  if (seconds != (time_t)seconds || !split(seconds, &normal)) return failWith(EOVERFLOW);
  *fields = normal;
  return seconds;
}

time_t timegm(struct tm* fields) { return normalize(__secondsOf(fields), fields, __toUniversalTime); }

time_t mktime(struct tm* fields) {
  const long long seconds = __secondsOf(fields);
  return normalize(seconds - offsetOfLocalTime(seconds, fields->tm_isdst), fields, __toLocalTime);
}

static struct tm sharedFields;

struct tm* gmtime(const time_t* time) { return __toUniversalTime(*time, &sharedFields); }
struct tm* gmtime_r(const time_t* time, struct tm* fields) { return __toUniversalTime(*time, fields); }
struct tm* localtime(const time_t* time) { return __toLocalTime(*time, &sharedFields); }
struct tm* localtime_r(const time_t* time, struct tm* fields) { return __toLocalTime(*time, fields); }
