/* Bit and byte utilities (C23 7.18). Each is written once, for the widest integer and a width, and all are
   inline, since a platform's library may be older than this header. */
#pragma once

#define __need_size_t
#include <stddef.h>
#include <stdint.h>

#define __STDC_VERSION_STDBIT_H__ 202311L

#define __STDC_ENDIAN_LITTLE__ __ORDER_LITTLE_ENDIAN__
#define __STDC_ENDIAN_BIG__ __ORDER_BIG_ENDIAN__
#define __STDC_ENDIAN_NATIVE__ __BYTE_ORDER__

/* clang-format off */
#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 __stdbit_t;
#define __STDBIT_HIGH(x) ((unsigned long long)((x) >> 64))
#else
__extension__ typedef unsigned long long __stdbit_t;
#define __STDBIT_HIGH(x) 0
#endif

#define __STDBIT_DEFINE(result, name, value) \
  __attribute__((__always_inline__)) static __inline__ result __stdbit_##name(__stdbit_t __x, unsigned __width) { \
    return (void)__width, (value); \
  }
#define __STDBIT_FLIPPED (~__x & ~(__stdbit_t)0 >> (sizeof __x * 8 - __width))
#define __STDBIT_LONG_WIDTH(x) (__SIZEOF_LONG_LONG__ * 8U - (unsigned)__builtin_clzll(x))

__STDBIT_DEFINE(unsigned, count_ones,
                (unsigned)(__builtin_popcountll((unsigned long long)__x) + __builtin_popcountll(__STDBIT_HIGH(__x))))
__STDBIT_DEFINE(unsigned, bit_width,
                __STDBIT_HIGH(__x) ? 64 + __STDBIT_LONG_WIDTH(__STDBIT_HIGH(__x))
                                   : __x ? __STDBIT_LONG_WIDTH((unsigned long long)__x) : 0)
__STDBIT_DEFINE(unsigned, count_zeros, __width - __stdbit_count_ones(__x, __width))
__STDBIT_DEFINE(unsigned, leading_zeros, __width - __stdbit_bit_width(__x, __width))
__STDBIT_DEFINE(unsigned, leading_ones, __stdbit_leading_zeros(__STDBIT_FLIPPED, __width))
__STDBIT_DEFINE(unsigned, first_leading_one, __x ? __stdbit_leading_zeros(__x, __width) + 1 : 0)
__STDBIT_DEFINE(unsigned, first_leading_zero, __stdbit_first_leading_one(__STDBIT_FLIPPED, __width))
__STDBIT_DEFINE(unsigned, first_trailing_one, __stdbit_bit_width(__x & -__x, __width))
__STDBIT_DEFINE(unsigned, first_trailing_zero, __stdbit_first_trailing_one(__STDBIT_FLIPPED, __width))
__STDBIT_DEFINE(unsigned, trailing_zeros, __x ? __stdbit_first_trailing_one(__x, __width) - 1 : __width)
__STDBIT_DEFINE(unsigned, trailing_ones, __stdbit_trailing_zeros(__STDBIT_FLIPPED, __width))
__STDBIT_DEFINE(_Bool, has_single_bit, __x && !(__x & (__x - 1)))
__STDBIT_DEFINE(__stdbit_t, bit_floor, __x ? (__stdbit_t)1 << (__stdbit_bit_width(__x, __width) - 1) : 0)
__STDBIT_DEFINE(__stdbit_t, bit_ceil, __x > 1 ? __stdbit_bit_floor(__x - 1, __width) << 1 : 1)

#define __STDBIT_CALL(name, x) __stdbit_##name(x, sizeof(x) * 8)
#define __STDBIT_FUNCTION(result, name, suffix, type) \
  static __inline__ result stdc##name##suffix(type __x) { return (result)__stdbit##name(__x, sizeof __x * 8); }
#define __STDBIT_FUNCTIONS(suffix, type) \
  __STDBIT_FUNCTION(unsigned, _leading_zeros, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _leading_ones, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _trailing_zeros, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _trailing_ones, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _first_leading_zero, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _first_leading_one, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _first_trailing_zero, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _first_trailing_one, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _count_zeros, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _count_ones, suffix, type) \
  __STDBIT_FUNCTION(unsigned, _bit_width, suffix, type) \
  __STDBIT_FUNCTION(_Bool, _has_single_bit, suffix, type) \
  __STDBIT_FUNCTION(type, _bit_floor, suffix, type) \
  __STDBIT_FUNCTION(type, _bit_ceil, suffix, type)

__STDBIT_FUNCTIONS(_uc, unsigned char)
__STDBIT_FUNCTIONS(_us, unsigned short)
__STDBIT_FUNCTIONS(_ui, unsigned)
__STDBIT_FUNCTIONS(_ul, unsigned long)
__STDBIT_FUNCTIONS(_ull, unsigned long long)
/* clang-format on */

#define stdc_leading_zeros(x) __STDBIT_CALL(leading_zeros, x)
#define stdc_leading_ones(x) __STDBIT_CALL(leading_ones, x)
#define stdc_trailing_zeros(x) __STDBIT_CALL(trailing_zeros, x)
#define stdc_trailing_ones(x) __STDBIT_CALL(trailing_ones, x)
#define stdc_first_leading_zero(x) __STDBIT_CALL(first_leading_zero, x)
#define stdc_first_leading_one(x) __STDBIT_CALL(first_leading_one, x)
#define stdc_first_trailing_zero(x) __STDBIT_CALL(first_trailing_zero, x)
#define stdc_first_trailing_one(x) __STDBIT_CALL(first_trailing_one, x)
#define stdc_count_zeros(x) __STDBIT_CALL(count_zeros, x)
#define stdc_count_ones(x) __STDBIT_CALL(count_ones, x)
#define stdc_bit_width(x) __STDBIT_CALL(bit_width, x)
#define stdc_has_single_bit(x) __STDBIT_CALL(has_single_bit, x)
#define stdc_bit_floor(x) ((__typeof_unqual__(x))__STDBIT_CALL(bit_floor, x))
#define stdc_bit_ceil(x) ((__typeof_unqual__(x))__STDBIT_CALL(bit_ceil, x))
