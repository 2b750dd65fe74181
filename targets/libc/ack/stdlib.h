/* For cem-ack: ACK's header, with what C99 adds to it. */
#pragma once

#include_next <stdlib.h>

#if __STDC_VERSION__ >= 199901L
#include "copied.h"

typedef struct {
  long long quot, rem;
} lldiv_t;

long long llabs(long long) __CEM_COPIED(llabs);
lldiv_t lldiv(long long, long long) __CEM_COPIED(lldiv);
long long strtoll(const char*, char**, int) __CEM_COPIED(strtoll);
unsigned long long strtoull(const char*, char**, int) __CEM_COPIED(strtoull);
float strtof(const char*, char**) __CEM_COPIED(strtof);
long double strtold(const char*, char**) __CEM_COPIED(strtold);
#endif
