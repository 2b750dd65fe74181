// The time zone is Central Europe's.
// RUN: %everywhere %s
#include "Inputs/check.h"

#include <time.h>
#include <wchar.h>

static const char* formatted(const char* format, time_t time) {
  static char text[120];
  return strftime(text, sizeof text, format, localtime(&time)) ? text : NULL;
}

int main(void) {
  CHECK_TEXT(asctime(gmtime(&(time_t){951782400})), "Tue Feb 29 00:00:00 2000\n");
  CHECK_TEXT(asctime(gmtime(&(time_t){-2147483647})), "Fri Dec 13 20:45:53 1901\n");
  CHECK_TEXT(ctime(&(time_t){0}), "Thu Jan  1 01:00:00 1970\n");
  CHECK_TEXT(formatted("%A %B %C %D %F %I %j %p %r %R %u %w %y %z %Z %% %Ey %-m", 1594900000),
             "Thursday July 20 07/16/20 2020-07-16 01 198 PM 01:46:40 PM 13:46 4 4 20 +0200 CEST % 20 7");
  CHECK_TEXT(formatted("%G %g %V %U %W", 1609502400), "2020 20 53 00 00");
  CHECK_TEXT(formatted("%G %g %V %U %W", 1577707200), "2020 20 01 52 52");

  struct tm fields = {.tm_year = 121, .tm_mon = -5, .tm_mday = 0, .tm_min = 600, .tm_isdst = -1};
  CHECK_THAT(mktime(&fields) == 1596182400 && fields.tm_mon == 6 && fields.tm_mday == 31 && fields.tm_isdst);
  fields.tm_isdst = 0;
  CHECK_THAT(mktime(&fields) == 1596186000 && fields.tm_hour == 11 && fields.tm_wday == 5);
  for (time_t time = -2000000000; time < 2000000000; time += 39876543)
    CHECK_THAT(mktime(localtime(&time)) == time && timegm(gmtime(&time)) == time);

  char small[4];
  wchar_t wide[12];
  CHECK_THAT(strftime(small, sizeof small, "%Y", &fields) == 0);
  CHECK_THAT(wcsftime(wide, 12, L"%b \u20ac%Od", &fields) == 7 && wcscmp(wide, L"Jul \u20ac31") == 0);

  CHECK_THAT(timezone == -3600 && daylight && !strcmp(tzname[0], "CET") && !strcmp(tzname[1], "CEST"));

  setenv("TZ", "EST5", 1);
  CHECK_TEXT(ctime(&(time_t){0}), "Wed Dec 31 19:00:00 1969\n");

  struct timespec now;
  CHECK_THAT(timespec_get(&now, TIME_UTC) == TIME_UTC && difftime(time(NULL), now.tv_sec) < 60 && clock() >= 0);
  return failures;
}
