// The local time zone as variables.
#include "calendar.h"

#define HALF_YEAR (183 * 86400L)

char* tzname[2] = {"GMT", "GMT"};
long timezone;
int daylight;

static void readZone(void) {
  long now[2];
  __monitor(MonitorClock, MonitorCalendarClock, now);
  struct tm seasons[2];
  __toLocalTime(now[0], &seasons[0]);
  __toLocalTime(now[0] - HALF_YEAR, &seasons[1]);
  const int winter = seasons[0].tm_isdst;
  tzname[0] = (char*)seasons[winter].tm_zone;
  tzname[1] = (char*)seasons[!winter].tm_zone;
  timezone = -seasons[winter].tm_gmtoff;
  daylight = seasons[!winter].tm_isdst;
}

void tzset(void) { readZone(); }

/// Programs count on localtime to have set the variables.
__attribute__((constructor)) static void readFirstZone(void) { readZone(); }
