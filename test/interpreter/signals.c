// A signal's handler runs even in a loop that makes no call, and a fault can be left by longjmp.
// RUN: %cem --run %s
// RUN: %cem -mem22 --run %s
#include <setjmp.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static volatile sig_atomic_t arrived;
static jmp_buf escape;

static void note(int number) { arrived = number; }
static void leave(int number) { longjmp(escape, number); }

int main(void) {
  signal(SIGUSR1, note);
  const int parent = getpid();
  if (fork() == 0) _exit(kill(parent, SIGUSR1));
  while (!arrived) {
  }
  int status = 1;
  if (wait(&status) < 0 || status != 0 || arrived != SIGUSR1) return 1;

  signal(SIGFPE, leave);
  if (setjmp(escape) == SIGFPE) return 0;
  return 2 + 1 / (arrived - SIGUSR1);
}
