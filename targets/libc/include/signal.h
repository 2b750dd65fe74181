/* Signal handling (C17 7.14). The numbers are Linux's. */
#pragma once

#include <bits/base.h>

typedef __SIG_ATOMIC_TYPE__ sig_atomic_t;

#ifdef __CEM_V7__
#define __CEM_IGNORE 1
#else
#define __CEM_IGNORE (-2)
#endif

#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))(__INTPTR_TYPE__)__CEM_IGNORE)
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
/* As in glibc, a call that a signal interrupts is made again, unless the dialect is strict or old. */
#if defined(__CEM_POSIX) && !defined(__CEM_OLD_SIGNAL)
void (*signal(int, void (*)(int)))(int) __asm__("__restartingSignal");
#else
void (*signal(int, void (*)(int)))(int);
#endif
int raise(int);
#else
/* V7's handlers return int. */
int (*signal())();
#undef SIG_DFL
#undef SIG_IGN
#undef SIG_ERR
#define SIG_DFL ((int (*)())0)
#define SIG_IGN ((int (*)())(__INTPTR_TYPE__)__CEM_IGNORE)
#define SIG_ERR ((int (*)())(__INTPTR_TYPE__)(-1))
#define NSIG _NSIG
#endif

#ifdef __CEM_POSIX
#include <sys/types.h>
#define NSIG _NSIG

typedef unsigned long sigset_t;

typedef struct {
  int si_signo;
} siginfo_t;

struct sigaction {
  union {
    void (*__plain)(int);
    void (*__informed)(int, siginfo_t*, void*);
  } __handler;
  sigset_t sa_mask;
  int sa_flags;
};
#define sa_handler __handler.__plain
#define sa_sigaction __handler.__informed

/* Linux's values would not fit in 16 bits. */
#define SA_NOCLDSTOP 1
#define SA_SIGINFO 4
#define SA_RESTART 8
#define SA_NODEFER 16
#define SA_RESETHAND 32

#define SIG_BLOCK 0
#define SIG_UNBLOCK 1
#define SIG_SETMASK 2

int kill(pid_t, int);
int sigaction(int, __const__ struct sigaction*, struct sigaction*);
int sigemptyset(sigset_t*);
int sigfillset(sigset_t*);
int sigaddset(sigset_t*, int);
int sigdelset(sigset_t*, int);
int sigismember(__const__ sigset_t*, int);
int sigprocmask(int, __const__ sigset_t*, sigset_t*);
int sigpending(sigset_t*);
int sigsuspend(__const__ sigset_t*);
#endif
