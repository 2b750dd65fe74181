/* Signal handling (C17 7.14). The numbers are Linux's. */
#pragma once

#include <bits/base.h>

typedef __SIG_ATOMIC_TYPE__ sig_atomic_t;

#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))(__INTPTR_TYPE__)(-2))
#define SIG_ERR ((void (*)(int))(__INTPTR_TYPE__)(-1))

#define SIGHUP 1
#define SIGINT 2
#define SIGQUIT 3
#define SIGILL 4
#define SIGTRAP 5
#define SIGABRT 6
#define SIGIOT 6
#define SIGBUS 7
#define SIGFPE 8
#define SIGKILL 9
#define SIGUSR1 10
#define SIGSEGV 11
#define SIGUSR2 12
#define SIGPIPE 13
#define SIGALRM 14
#define SIGTERM 15
#define SIGCHLD 17
#define SIGCONT 18
#define SIGSTOP 19
#define SIGTSTP 20
#define SIGTTIN 21
#define SIGTTOU 22
#define SIGWINCH 28
#define SIGSYS 31
#define _NSIG 32

#ifdef __STDC__
void (*signal(int, void (*)(int)))(int);
int raise(int);
#else
/* V7's handlers return int. */
int (*signal())();
#undef SIG_DFL
#undef SIG_IGN
#undef SIG_ERR
#define SIG_DFL ((int (*)())0)
#define SIG_IGN ((int (*)())(__INTPTR_TYPE__)(-2))
#define SIG_ERR ((int (*)())(__INTPTR_TYPE__)(-1))
#define NSIG _NSIG
#endif

#ifdef __CEM_POSIX
#include <sys/types.h>
#define NSIG _NSIG
int kill(pid_t, int);
#endif
