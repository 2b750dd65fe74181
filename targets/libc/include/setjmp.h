/* Nonlocal jumps (C17 7.13). The back ends provide both functions. */
#pragma once

#include <bits/base.h>

typedef void* jmp_buf[5];

int setjmp(jmp_buf) __attribute__((__returns_twice__));
void longjmp(jmp_buf, int) __CEM_NORETURN;
#define setjmp setjmp

/* There is no signal mask to save. */
#ifdef __CEM_POSIX
typedef jmp_buf sigjmp_buf;
#define _setjmp setjmp
#define _longjmp longjmp
#define sigsetjmp(state, savesMask) setjmp(state)
#define siglongjmp longjmp
#endif
