/* Diagnostics (C17 7.2). Each inclusion looks at NDEBUG anew. */
#include <bits/base.h>

void __failAssertion(__const__ char*, __const__ char*, long, __const__ char*) __CEM_NORETURN;

#undef assert
#if __STDC_VERSION__ > 201710L && defined(NDEBUG)
#define assert(...) ((void)0)
#elif __STDC_VERSION__ > 201710L
#define assert(...) ((__VA_ARGS__) ? (void)0 : __failAssertion(#__VA_ARGS__, __FILE__, __LINE__, __func__))
#elif defined(NDEBUG)
#define assert(condition) ((void)0)
#elif defined(__STDC__)
#define assert(condition) \
  ((condition) ? (void)0 : __failAssertion(#condition, __FILE__, __LINE__, __extension__ __FUNCTION__))
#else
/* Before the standard a macro could quote its argument only if that held no string, so the place must do. */
#define assert(condition) ((condition) ? (void)0 : __failAssertion(0, __FILE__, __LINE__, __FUNCTION__))
#endif

#if __STDC_VERSION__ > 201710L
#define __STDC_VERSION_ASSERT_H__ 202311L
#elif __STDC_VERSION__ >= 201112L
#define static_assert _Static_assert
#endif
