/* Multibyte and wide character utilities (C17 7.29). */
#pragma once

#include <bits/base.h>
#include <bits/wide_types.h>

#define WCHAR_MIN __WCHAR_MIN__
#define WCHAR_MAX __WCHAR_MAX__

struct tm;
struct __Stream;

int wprintf(__const__ wchar_t*, ...);
int fwprintf(struct __Stream*, __const__ wchar_t*, ...);
int swprintf(wchar_t*, size_t, __const__ wchar_t*, ...);
int vwprintf(__const__ wchar_t*, __builtin_va_list);
int vfwprintf(struct __Stream*, __const__ wchar_t*, __builtin_va_list);
int vswprintf(wchar_t*, size_t, __const__ wchar_t*, __builtin_va_list);
int wscanf(__const__ wchar_t*, ...);
int fwscanf(struct __Stream*, __const__ wchar_t*, ...);
int swscanf(__const__ wchar_t*, __const__ wchar_t*, ...);
int vwscanf(__const__ wchar_t*, __builtin_va_list);
int vfwscanf(struct __Stream*, __const__ wchar_t*, __builtin_va_list);
int vswscanf(__const__ wchar_t*, __const__ wchar_t*, __builtin_va_list);

wint_t fgetwc(struct __Stream*);
wint_t getwc(struct __Stream*);
wint_t getwchar(void);
wint_t ungetwc(wint_t, struct __Stream*);
wchar_t* fgetws(wchar_t*, int, struct __Stream*);
wint_t fputwc(wchar_t, struct __Stream*);
wint_t putwc(wchar_t, struct __Stream*);
wint_t putwchar(wchar_t);
int fputws(__const__ wchar_t*, struct __Stream*);
int fwide(struct __Stream*, int);

float wcstof(__const__ wchar_t*, wchar_t**);
double wcstod(__const__ wchar_t*, wchar_t**);
long double wcstold(__const__ wchar_t*, wchar_t**);
long wcstol(__const__ wchar_t*, wchar_t**, int) __CEM_BINARY(wcstol);
long long wcstoll(__const__ wchar_t*, wchar_t**, int) __CEM_BINARY(wcstoll);
unsigned long wcstoul(__const__ wchar_t*, wchar_t**, int) __CEM_BINARY(wcstoul);
unsigned long long wcstoull(__const__ wchar_t*, wchar_t**, int) __CEM_BINARY(wcstoull);

wchar_t* wmemcpy(wchar_t*, __const__ wchar_t*, size_t);
wchar_t* wmemmove(wchar_t*, __const__ wchar_t*, size_t);
wchar_t* wmemset(wchar_t*, wchar_t, size_t);
int wmemcmp(__const__ wchar_t*, __const__ wchar_t*, size_t);
wchar_t* wmemchr(__const__ wchar_t*, wchar_t, size_t);
wchar_t* wcscpy(wchar_t*, __const__ wchar_t*);
wchar_t* wcsncpy(wchar_t*, __const__ wchar_t*, size_t);
wchar_t* wcscat(wchar_t*, __const__ wchar_t*);
wchar_t* wcsncat(wchar_t*, __const__ wchar_t*, size_t);
int wcscmp(__const__ wchar_t*, __const__ wchar_t*);
int wcsncmp(__const__ wchar_t*, __const__ wchar_t*, size_t);
int wcscoll(__const__ wchar_t*, __const__ wchar_t*);
size_t wcsxfrm(wchar_t*, __const__ wchar_t*, size_t);
wchar_t* wcschr(__const__ wchar_t*, wchar_t);
wchar_t* wcsrchr(__const__ wchar_t*, wchar_t);
size_t wcsspn(__const__ wchar_t*, __const__ wchar_t*);
size_t wcscspn(__const__ wchar_t*, __const__ wchar_t*);
wchar_t* wcspbrk(__const__ wchar_t*, __const__ wchar_t*);
wchar_t* wcsstr(__const__ wchar_t*, __const__ wchar_t*);
wchar_t* wcstok(wchar_t*, __const__ wchar_t*, wchar_t**);
size_t wcslen(__const__ wchar_t*);

size_t wcsftime(wchar_t*, size_t, __const__ wchar_t*, __const__ struct tm*);

wint_t btowc(int);
int wctob(wint_t);
int mbsinit(__const__ mbstate_t*);
size_t mbrlen(__const__ char*, size_t, mbstate_t*);
size_t mbrtowc(wchar_t*, __const__ char*, size_t, mbstate_t*);
size_t wcrtomb(char*, wchar_t, mbstate_t*);
size_t mbsrtowcs(wchar_t*, __const__ char**, size_t, mbstate_t*);
size_t wcsrtombs(char*, __const__ wchar_t**, size_t, mbstate_t*);

#ifdef __CEM_C23
#define __STDC_VERSION_WCHAR_H__ 202311L
#define WCHAR_WIDTH (__SIZEOF_WCHAR_T__ * 8)
#define wmemchr(array, ...) __CEM_FOUND(wchar_t, array, wmemchr(array, __VA_ARGS__))
#define wcschr(array, ...) __CEM_FOUND(wchar_t, array, wcschr(array, __VA_ARGS__))
#define wcsrchr(array, ...) __CEM_FOUND(wchar_t, array, wcsrchr(array, __VA_ARGS__))
#define wcspbrk(array, ...) __CEM_FOUND(wchar_t, array, wcspbrk(array, __VA_ARGS__))
#define wcsstr(array, ...) __CEM_FOUND(wchar_t, array, wcsstr(array, __VA_ARGS__))
#endif

#ifdef __CEM_POSIX
wchar_t* wcsdup(__const__ wchar_t*);
#endif
