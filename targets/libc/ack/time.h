/* For cem-ack: ACK's header, with the type that C11 adds to it. */
#pragma once

#include_next <time.h>

#if __STDC_VERSION__ >= 201112L
struct timespec {
  time_t tv_sec;
  long tv_nsec;
};
#endif
