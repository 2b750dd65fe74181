// The local time zone as variables.
#include "calendar.h"

#define HALF_YEAR (183 * 86400L)

#ifdef __CEM_V7__
// V7 has a function of this name, which spells a zone that is so many minutes west of Greenwich.
char* __spellZone(int minutes, int isSummer) __asm__("timezone");

char* __spellZone(int minutes, int isSummer) {
  enum { Hour = 60, Atlantic = 4, Pacific = 8 };
  static char name[sizeof "GMT+00:00"];
  int __printTo(char* text, size_t size, const char* format, ...);
  const int distance = minutes < 0 ? -minutes : minutes;
  if (minutes % Hour == 0 && minutes >= Atlantic * Hour && minutes <= Pacific * Hour) {
    __printTo(name, sizeof name, "%c%cT", "AECMP"[minutes / Hour - Atlantic], isSummer ? 'D' : 'S');
  } else {
    __printTo(name, sizeof name, minutes == 0 ? "GMT" : "GMT%c%d:%02d", minutes < 0 ? '+' : '-',
              distance / Hour, distance % Hour);
  }
  return name;
}
#else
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
#endif
