// Masks, flags, and the calls that a signal interrupts.
// RUN: %everywhere %s
// RUN: %run -w -mem22 %s
#include "Inputs/check.h"

#include <setjmp.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static volatile sig_atomic_t caught, depth, deepest;
static sigjmp_buf escape;
static int ends[2];

static void count(int number) { caught += write(ends[1], "x", 1), errno = number; }
static void inform(int number, siginfo_t* information, void* context) { caught = information->si_signo; }
static void leave(int number) { siglongjmp(escape, number); }

static void nest(int number) {
  if (++depth > deepest) deepest = depth;
  if (++caught == 1) raise(number);
  --depth;
}

static void catch(int number, void (*handler)(int), int flags) {
  caught = deepest = 0;
  CHECK_THAT(sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = flags}, NULL) == 0);
}

static void actions(void) {
  catch(SIGUSR1, nest, 0);
  CHECK_THAT(raise(SIGUSR1) == 0 && caught == 2 && deepest == 1);
  catch(SIGUSR1, nest, SA_NODEFER);
  CHECK_THAT(raise(SIGUSR1) == 0 && caught == 2 && deepest == 2);

  struct sigaction action = {.sa_sigaction = inform, .sa_flags = SA_SIGINFO | SA_RESETHAND}, previous;
  CHECK_THAT(sigaction(SIGUSR1, &action, &previous) == 0 && previous.sa_handler == nest);
  CHECK_THAT(kill(getpid(), SIGUSR1) == 0 && caught == SIGUSR1 && signal(SIGUSR1, SIG_IGN) == SIG_DFL);
  CHECK_ERROR(sigaction(SIGKILL, &action, NULL) == -1, EINVAL);

  catch(SIGUSR1, leave, 0);
  for (volatile int round = 0; round < 2; ++round) {
    if (sigsetjmp(escape, 1) == 0) CHECK_THAT(raise(SIGUSR1) && !"left the handler");
  }
}

static void masks(void) {
  sigset_t set, before, pending;
  catch(SIGUSR1, inform, SA_SIGINFO);
  CHECK_THAT(sigemptyset(&set) == 0 && sigaddset(&set, SIGUSR1) == 0 && sigaddset(&set, SIGSYS) == 0);
  CHECK_THAT(sigprocmask(SIG_BLOCK, &set, &before) == 0 && raise(SIGUSR1) == 0 && !caught);
  CHECK_THAT(sigpending(&pending) == 0 && sigismember(&pending, SIGUSR1) && !sigismember(&pending, SIGSYS));
  CHECK_ERROR(sigsuspend(&before) == -1 && caught == SIGUSR1, EINTR);
  caught = 0;
  CHECK_THAT(raise(SIGUSR1) == 0 && !caught && sigprocmask(SIG_SETMASK, &before, &set) == 0 && caught);
  CHECK_THAT(sigismember(&set, SIGSYS));
}

/// The child sends signals for as long as it lives, so that one comes while its parent waits.
static pid_t pester(void) {
  const pid_t child = fork();
  while (child == 0 && usleep(5000) == 0 && kill(getppid(), SIGUSR2) == 0) continue;
  if (child == 0) _exit(0);
  return child;
}

static void interruptions(void) {
  int status, silent[2];
  char byte;
  CHECK_THAT(pipe(ends) == 0 && pipe(silent) == 0);
  catch(SIGUSR2, count, 0);
  const pid_t child = pester();
  CHECK_ERROR(read(silent[0], &byte, 1) == -1, EINTR);
  struct timespec rest;
  CHECK_THAT(nanosleep(&(struct timespec){0, 999999999L}, &rest) == -1 && rest.tv_nsec > 0);

  signal(SIGUSR2, count), signal(SIGCHLD, count);
  if (fork() == 0) usleep(30000), write(silent[1], "y", 1), usleep(10000), _exit(3);
  CHECK_THAT(read(silent[0], &byte, 1) == 1 && byte == 'y');
  CHECK_THAT(wait(&status) > 0 && WEXITSTATUS(status) == 3);
  CHECK_THAT(kill(child, SIGKILL) == 0 && waitpid(child, &status, 0) == child && WTERMSIG(status) == SIGKILL);
}

int main(void) {
  actions(), masks(), interruptions();
  return failures;
}
