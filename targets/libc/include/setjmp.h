/* Nonlocal jumps (C17 7.13). The back ends provide both functions. */
#pragma once

#if __STDC_VERSION__ > 201710L
#define __STDC_VERSION_SETJMP_H__ 202311L
#endif

#include <bits/base.h>

typedef void* jmp_buf[5];

int setjmp(jmp_buf) __attribute__((__returns_twice__));
void longjmp(jmp_buf, int) __CEM_NORETURN;
#define setjmp setjmp

#ifdef __CEM_POSIX
typedef jmp_buf sigjmp_buf;
#define _setjmp setjmp
#define _longjmp longjmp
void** __keepSignalMask(sigjmp_buf, int);
void siglongjmp(sigjmp_buf, int) __CEM_NORETURN;
#define sigsetjmp(state, savesMask) setjmp(__keepSignalMask(state, savesMask))
#endif
