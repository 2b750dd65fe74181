/* For cem-ack: ACK's header, with what C11 adds to it. */

#include_next <assert.h>

#if __STDC_VERSION__ == 201112L || __STDC_VERSION__ == 201710L
#define static_assert _Static_assert
#endif
