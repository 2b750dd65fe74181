/* The types that <time.h> shares with the system's headers. Both have been long since V7, and programs rely
 * on it. */
#pragma once

typedef long time_t;
typedef long clock_t;

#if !defined(__STRICT_ANSI__) || defined(__CEM_POSIX) || defined(__CEM_C11)
struct timespec {
  time_t tv_sec;
  long tv_nsec;
};
#endif
