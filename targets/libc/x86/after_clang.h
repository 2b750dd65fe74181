/* Comes after each of Clang's x86 headers, and takes back the macros of before_clang.h. */

#pragma pop_macro("__has_feature")
#pragma pop_macro("__has_extension")
#pragma pop_macro("__building_module")
#pragma pop_macro("_Float16")
#pragma pop_macro("__bf16")

#ifndef __bf16
#undef __m128h
#undef __m128h_u
#undef __m128bh
#undef __m256h
#undef __m256h_u
#undef __m256bh
#endif
