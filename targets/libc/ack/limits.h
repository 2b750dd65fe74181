/* For cem-ack: ACK's header, with the limits of long long (C17 5.2.4.2.1). */

#include_next <limits.h>

#if defined(_EM_LLSIZE) && !defined(LLONG_MAX)
#define LLONG_MAX __LONG_LONG_MAX__
#define LLONG_MIN (-LLONG_MAX - 1)
#define ULLONG_MAX (LLONG_MAX * 2ULL + 1)
#endif
