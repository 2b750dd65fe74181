/* Variable arguments as they were before <stdarg.h>:  sum(va_alist) va_dcl { va_list list; va_start(list);
 * ... } */
#pragma once

#ifdef __cem_native__
#error "<varargs.h> needs a portable model: a native target passes arguments in registers"
#endif

/* EM lays arguments out in order, each in a whole number of words. */
typedef char* va_list;

#define __VA_SPACE(type) ((sizeof(type) + sizeof(int) - 1) / sizeof(int) * sizeof(int))

#define va_dcl int va_alist;
#define va_start(list) ((list) = (char*)&va_alist)
#define va_arg(list, type) (*(type*)(((list) += __VA_SPACE(type)) - __VA_SPACE(type)))
#define va_end(list) ((void)0)
