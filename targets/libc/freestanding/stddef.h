/* Common definitions (C17 7.19). Another header can ask for single names by defining __need_NAME first. */

#if !defined(__need_size_t) && !defined(__need_ptrdiff_t) && !defined(__need_wchar_t) && \
    !defined(__need_wint_t) && !defined(__need_NULL)
#define __need_size_t
#define __need_ptrdiff_t
#define __need_wchar_t
#define __need_NULL

#ifndef _STDDEF_H
#define _STDDEF_H
#define offsetof(type, member) __builtin_offsetof(type, member)
#if __STDC_VERSION__ > 201710L
#define __STDC_VERSION_STDDEF_H__ 202311L
#define unreachable() __builtin_unreachable()
typedef typeof(nullptr) nullptr_t;
#endif
#if __STDC_VERSION__ >= 201112L
typedef struct {
  union {
    long long __integer;
    void* __pointer;
  } __whole;
  long double __floating;
} max_align_t;
#endif
#endif
#endif

#if defined(__need_size_t) && !defined(_SIZE_T)
#define _SIZE_T
typedef __SIZE_TYPE__ size_t;
#endif

#if defined(__need_ptrdiff_t) && !defined(_PTRDIFF_T)
#define _PTRDIFF_T
typedef __PTRDIFF_TYPE__ ptrdiff_t;
#endif

#if defined(__need_wchar_t) && !defined(_WCHAR_T)
#define _WCHAR_T
typedef __WCHAR_TYPE__ wchar_t;
#endif

#if defined(__need_wint_t) && !defined(_WINT_T)
#define _WINT_T 1
typedef __WINT_TYPE__ wint_t;
#endif

/* Programs older than the standard use NULL as an integer too, so theirs is a zero as wide as a pointer. */
#ifdef __need_NULL
#undef NULL
#ifdef __STDC__
#define NULL ((void*)0)
#elif __SIZEOF_POINTER__ > __SIZEOF_INT__
#define NULL 0L
#else
#define NULL 0
#endif
#endif

#undef __need_size_t
#undef __need_ptrdiff_t
#undef __need_wchar_t
#undef __need_wint_t
#undef __need_NULL
