// RUN: %everywhere %s
#include "Inputs/check.h"

#include <setjmp.h>
#include <signal.h>
#include <unistd.h>

static volatile sig_atomic_t caught;
static jmp_buf escape;

static void count(int number) { caught += number; }
static void leave(int number) { longjmp(escape, number); }

int main(void) {
  CHECK_THAT(signal(SIGUSR1, count) == SIG_DFL && raise(SIGUSR1) == 0 && kill(getpid(), SIGUSR1) == 0);
  CHECK_THAT(caught == 2 * SIGUSR1 && signal(SIGUSR1, SIG_IGN) == count && raise(SIGUSR1) == 0);
  CHECK_ERROR(signal(SIGKILL, count) == SIG_ERR, EINVAL);
  signal(SIGABRT, leave);
  switch (setjmp(escape)) {
    case 0: abort();
    case SIGABRT: return failures;
    default: return 1;
  }
}
