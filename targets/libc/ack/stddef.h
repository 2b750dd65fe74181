/* For cem-ack: ACK's header, with what C17 7.19 adds to it. */

#ifndef __CEM_ACK_STDDEF_H
#define __CEM_ACK_STDDEF_H

#include_next <stddef.h>

#undef NULL
#define NULL ((void*)0)
#undef offsetof
#define offsetof(type, member) __builtin_offsetof(type, member)

#if __STDC_VERSION__ >= 201112L
typedef long double max_align_t;
#endif

#endif
