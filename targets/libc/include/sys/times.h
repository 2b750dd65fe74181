/* The processor time of a process and of its children (V7, POSIX), in ticks of 1/HZ second. */
#pragma once

#include <sys/types.h>

struct tms {
  clock_t tms_utime;
  clock_t tms_stime;
  clock_t tms_cutime;
  clock_t tms_cstime;
};

#ifdef __STDC__
clock_t times(struct tms*);
#endif
