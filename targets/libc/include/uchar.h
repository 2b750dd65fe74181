/* Unicode utilities (C17 7.28). */
#pragma once

#include <bits/base.h>
#include <bits/wide_types.h>

typedef __CHAR16_TYPE__ char16_t;
typedef __CHAR32_TYPE__ char32_t;

size_t mbrtoc16(char16_t*, __const__ char*, size_t, mbstate_t*);
size_t c16rtomb(char*, char16_t, mbstate_t*);
size_t mbrtoc32(char32_t*, __const__ char*, size_t, mbstate_t*);
size_t c32rtomb(char*, char32_t, mbstate_t*);

#ifdef __CEM_C23
#define __STDC_VERSION_UCHAR_H__ 202311L
typedef unsigned char char8_t;
size_t mbrtoc8(char8_t*, __const__ char*, size_t, mbstate_t*);
size_t c8rtomb(char*, char8_t, mbstate_t*);
#endif
