/* Date and time (C17 7.27). */
#pragma once

#include <bits/base.h>
#include <bits/time_types.h>

#define CLOCKS_PER_SEC 1000000L

struct tm {
  int tm_sec;
  int tm_min;
  int tm_hour;
  int tm_mday;
  int tm_mon;
  int tm_year;
  int tm_wday;
  int tm_yday;
  int tm_isdst;
  long tm_gmtoff;
  __const__ char* tm_zone;
};

time_t time(time_t*);
char* asctime(__const__ struct tm*);
char* ctime(__const__ time_t*);
struct tm* gmtime(__const__ time_t*);
struct tm* localtime(__const__ time_t*);

#ifdef __STDC__
clock_t clock(void);
double difftime(time_t, time_t);
time_t mktime(struct tm*);
size_t strftime(char*, size_t, __const__ char*, __const__ struct tm*);
#endif

#ifdef __CEM_C11
#define TIME_UTC 1
int timespec_get(struct timespec*, int);
#endif

#ifdef __CEM_C23
#define __STDC_VERSION_TIME_H__ 202311L
#define TIME_MONOTONIC 2
#define TIME_ACTIVE 3
int timespec_getres(struct timespec*, int);
#endif

#if defined(__CEM_POSIX) || defined(__CEM_C23)
struct tm* gmtime_r(__const__ time_t*, struct tm*);
struct tm* localtime_r(__const__ time_t*, struct tm*);
time_t timegm(struct tm*);
#endif

#ifdef __CEM_POSIX
typedef int clockid_t;
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
int clock_gettime(clockid_t, struct timespec*);
int nanosleep(__const__ struct timespec*, struct timespec*);
char* asctime_r(__const__ struct tm*, char*);
char* ctime_r(__const__ time_t*, char*);

extern char* tzname[2];
extern long timezone;
extern int daylight;
void tzset(void);
#endif
