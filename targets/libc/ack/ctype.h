/* For cem-ack: ACK's header, with what C99 adds to it. */
#pragma once

#include_next <ctype.h>

#if __STDC_VERSION__ >= 199901L
#include "copied.h"

int isblank(int) __CEM_COPIED(isblank);
#endif
