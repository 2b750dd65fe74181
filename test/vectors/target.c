// A function uses the features of its 'target' attribute or pragma, and one that lacks a feature is told so.
// REQUIRES: llvm, intrinsics
// RUN: %cem-cc -O2 -S %s -o - | FileCheck %s
// RUN: not %cem-cc -DLACKING -c %s -o %t.o 2>&1 | FileCheck --check-prefix=LACKING %s
#include <tmmintrin.h>

typedef int wide __attribute__((vector_size(32)));

// CHECK-LABEL: byAttribute:
// CHECK: vpaddd %ymm0, %ymm0, %ymm0
__attribute__((target("avx2"))) wide byAttribute(wide value) { return value + value; }

#pragma GCC push_options
#pragma GCC target("ssse3")
#ifndef __SSSE3__
#error the pragma defines the feature's macro
#endif
// CHECK-LABEL: byPragma:
// CHECK: pshufb
__m128i byPragma(__m128i a, __m128i b) { return _mm_shuffle_epi8(a, b); }
#pragma GCC pop_options

#if defined LACKING && !defined __SSSE3__
// LACKING: in $plain: '_mm_shuffle_epi8' needs the feature 'ssse3'; compile with -mssse3
__m128i plain(__m128i a, __m128i b) { return _mm_shuffle_epi8(a, b); }
#endif
