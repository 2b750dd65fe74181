/* For cem-ack. ACK has no such header (C17 7.8). */
#pragma once

#include <stdint.h>

#include "../include/bits/integer_formats.h"
#include "copied.h"

typedef struct {
  intmax_t quot, rem;
} imaxdiv_t;

intmax_t imaxabs(intmax_t) __CEM_COPIED(imaxabs);
imaxdiv_t imaxdiv(intmax_t, intmax_t) __CEM_COPIED(imaxdiv);
intmax_t strtoimax(const char*, char**, int) __CEM_COPIED(strtoimax);
uintmax_t strtoumax(const char*, char**, int) __CEM_COPIED(strtoumax);
