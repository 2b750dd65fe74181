/* Format conversion of integer types (C17 7.8). */
#pragma once

#include <bits/base.h>
#include <bits/integer_formats.h>
#include <stdint.h>
#ifdef __CEM_C23
#include <bits/binary_formats.h>
#endif

typedef struct {
  intmax_t quot;
  intmax_t rem;
} imaxdiv_t;

intmax_t imaxabs(intmax_t);
imaxdiv_t imaxdiv(intmax_t, intmax_t);
intmax_t strtoimax(__const__ char*, char**, int) __CEM_BINARY(strtoimax);
uintmax_t strtoumax(__const__ char*, char**, int) __CEM_BINARY(strtoumax);
intmax_t wcstoimax(__const__ __WCHAR_TYPE__*, __WCHAR_TYPE__**, int) __CEM_BINARY(wcstoimax);
uintmax_t wcstoumax(__const__ __WCHAR_TYPE__*, __WCHAR_TYPE__**, int) __CEM_BINARY(wcstoumax);
