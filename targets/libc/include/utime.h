/* Setting the times of a file (POSIX). */
#pragma once

#include <sys/types.h>

struct utimbuf {
  time_t actime;
  time_t modtime;
};

int utime(__const__ char*, __const__ struct utimbuf*);
