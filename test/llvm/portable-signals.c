// A signal reaches a loop that calls nothing, and a wild pointer reaches the handler of SIGSEGV.
// RUN: %cem -mem44 -O2 --emit=exe %s -o %t
// RUN: %status 5 %t

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static volatile sig_atomic_t heard;
static void hear(int number) { heard = number; }
static void leave(int number) { _Exit(number == SIGSEGV && heard == SIGUSR1 ? 5 : 1); }

int main(void) {
  signal(SIGUSR1, hear);
  signal(SIGSEGV, leave);
  if (fork() == 0) _Exit(kill(getppid(), SIGUSR1));
  while (!heard) continue;
  return *(volatile int *)0;
}
