/* The time of day in milliseconds (V7). */
#pragma once

#include <sys/types.h>

struct timeb {
  time_t time;
  unsigned short millitm;
  short timezone;
  short dstflag;
};

int ftime(struct timeb*);
