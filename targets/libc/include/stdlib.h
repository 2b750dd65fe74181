/* General utilities (C17 7.22). */
#pragma once

#include <bits/base.h>
#define __need_wchar_t
#include <stddef.h>

typedef struct {
  int quot;
  int rem;
} div_t;

typedef struct {
  long quot;
  long rem;
} ldiv_t;

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#if __SIZEOF_INT__ == 2
#define RAND_MAX 32767
#else
#define RAND_MAX 2147483647
#endif

extern unsigned char __longestCharacter;
#define MB_CUR_MAX ((size_t)__longestCharacter)

double atof(__const__ char*);
int atoi(__const__ char*);
long atol(__const__ char*);
double strtod(__const__ char*, char**);
long strtol(__const__ char*, char**, int) __CEM_BINARY(strtol);
unsigned long strtoul(__const__ char*, char**, int) __CEM_BINARY(strtoul);

int rand(void);
void srand(unsigned);

void* malloc(size_t);
void* calloc(size_t, size_t);
void* realloc(void*, size_t);
void free(void*);

void abort(void) __CEM_NORETURN;
int atexit(void (*)(void));
void exit(int) __CEM_NORETURN;
char* getenv(__const__ char*);
int system(__const__ char*);

void* bsearch(__const__ void*, __const__ void*, size_t, size_t, int (*)(__const__ void*, __const__ void*));
void qsort(void*, size_t, size_t, int (*)(__const__ void*, __const__ void*));

int abs(int);
long labs(long);
div_t div(int, int);
ldiv_t ldiv(long, long);

int mblen(__const__ char*, size_t);
int mbtowc(wchar_t*, __const__ char*, size_t);
int wctomb(char*, wchar_t);
size_t mbstowcs(wchar_t*, __const__ char*, size_t);
size_t wcstombs(char*, __const__ wchar_t*, size_t);

#ifdef __CEM_C99
typedef struct {
  long long quot;
  long long rem;
} lldiv_t;

long long atoll(__const__ char*);
float strtof(__const__ char*, char**);
long double strtold(__const__ char*, char**);
long long strtoll(__const__ char*, char**, int) __CEM_BINARY(strtoll);
unsigned long long strtoull(__const__ char*, char**, int) __CEM_BINARY(strtoull);
long long llabs(long long);
lldiv_t lldiv(long long, long long);
void _Exit(int) __CEM_NORETURN;
#endif

#ifdef __CEM_C11
void* aligned_alloc(size_t, size_t);
int at_quick_exit(void (*)(void));
void quick_exit(int) __CEM_NORETURN;
#endif

#ifdef __CEM_C23
#define __STDC_VERSION_STDLIB_H__ 202311L
typedef int once_flag;
#define ONCE_FLAG_INIT 0
void call_once(once_flag*, void (*)(void));
void free_sized(void*, size_t);
void free_aligned_sized(void*, size_t, size_t);
size_t memalignment(__const__ void*);
int strfromd(char*, size_t, __const__ char*, double);
int strfromf(char*, size_t, __const__ char*, float);
int strfroml(char*, size_t, __const__ char*, long double);
#define bsearch(key, array, ...) __CEM_FOUND(void, array, bsearch(key, array, __VA_ARGS__))
#endif

#ifdef __CEM_POSIX
#include <alloca.h>
#include <bits/wait_status.h>
#include <sys/types.h>
int posix_memalign(void**, size_t, size_t);
int putenv(char*);
int setenv(__const__ char*, __const__ char*, int);
int unsetenv(__const__ char*);
char* mktemp(char*);
int mkstemp(char*);
char* ecvt(double, int, int*, int*);
char* fcvt(double, int, int*, int*);
char* gcvt(double, int, char*);
long random(void);
void srandom(unsigned);
double drand48(void);
long lrand48(void);
long mrand48(void);
void srand48(long);
#endif
