/* BSD's messages, which start with the program's name. The names without an x add the text for errno. */
#pragma once

#include <bits/base.h>

void warn(__const__ char*, ...) __CEM_PRINTF(1, 2);
void warnx(__const__ char*, ...) __CEM_PRINTF(1, 2);
void vwarn(__const__ char*, __builtin_va_list) __CEM_PRINTF(1, 0);
void vwarnx(__const__ char*, __builtin_va_list) __CEM_PRINTF(1, 0);
void err(int, __const__ char*, ...) __CEM_PRINTF(2, 3) __CEM_NORETURN;
void errx(int, __const__ char*, ...) __CEM_PRINTF(2, 3) __CEM_NORETURN;
void verr(int, __const__ char*, __builtin_va_list) __CEM_PRINTF(2, 0) __CEM_NORETURN;
void verrx(int, __const__ char*, __builtin_va_list) __CEM_PRINTF(2, 0) __CEM_NORETURN;
