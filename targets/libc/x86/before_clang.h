/* Comes before each of Clang's x86 headers, and supplies what they expect of their compiler. */

#pragma push_macro("__has_feature")
#pragma push_macro("__has_extension")
#pragma push_macro("__building_module")
#define __building_module(name) 0
#ifndef __has_feature
#define __has_feature(name) 0
#endif
#ifndef __has_extension
#define __has_extension(name) 0
#endif

/* There are no vectors of 16-bit floats. The headers' typedefs for them get names that no program uses. */
#pragma push_macro("_Float16")
#pragma push_macro("__bf16")
#undef _Float16
#undef __bf16
#define _Float16 short
#define __bf16 short
#define __m128h __cem_lacks_m128h
#define __m128h_u __cem_lacks_m128h_u
#define __m128bh __cem_lacks_m128bh
#define __m256h __cem_lacks_m256h
#define __m256h_u __cem_lacks_m256h_u
#define __m256bh __cem_lacks_m256bh

#ifndef __CEM_BEFORE_CLANG_H
#define __CEM_BEFORE_CLANG_H

#define __builtin_bit_cast(type, value) \
  (__extension__(union {                \
     __typeof__(value) __from;          \
     type __to;                         \
   }){value}                            \
       .__to)

/* Clang has these built in, so its headers only declare them. */
#define __CEM_INTRINSIC static __inline__ __attribute__((__always_inline__))
__CEM_INTRINSIC void _mm_pause(void) { __builtin_ia32_pause(); }
__CEM_INTRINSIC void _mm_sfence(void) { __builtin_ia32_sfence(); }
__CEM_INTRINSIC void _mm_lfence(void) { __builtin_ia32_lfence(); }
__CEM_INTRINSIC void _mm_mfence(void) { __builtin_ia32_mfence(); }
__CEM_INTRINSIC void _mm_clflush(const void* __address) { __builtin_ia32_clflush(__address); }
__CEM_INTRINSIC unsigned _mm_getcsr(void) { return __builtin_ia32_stmxcsr(); }
__CEM_INTRINSIC void _mm_setcsr(unsigned __bits) { __builtin_ia32_ldmxcsr(__bits); }
__CEM_INTRINSIC unsigned long long __rdtsc(void) { return __builtin_ia32_rdtsc(); }
#undef __CEM_INTRINSIC

#endif
