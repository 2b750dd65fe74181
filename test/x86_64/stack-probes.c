// A frame or a variable array that is larger than the rest of the stack faults in the guard page, and does not
// reach the memory beyond it.
// RUN: %cem-cc --backend=direct -fstack-clash-protection %s -o %t && %t && %t variable
// RUN: %cem-cc --backend=direct %s -o %t && not %t && not %t variable

#include <signal.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

enum { page = 4096, part = 16 * page };
static int length = part + part / 2;

static void fixed(void) {
  volatile char large[part + part / 2];
  large[0] = 1;
}
static void variable(void) {
  volatile char large[length];
  large[0] = 1;
}
static void caught(int signal) { _exit(0); }

int main(int count, char **words) {
  static char handlerStack[part];
  sigaltstack(&(stack_t){.ss_sp = handlerStack, .ss_size = part}, 0);
  sigaction(SIGSEGV, &(struct sigaction){.sa_handler = caught, .sa_flags = SA_ONSTACK}, 0);
  char *memory = mmap(0, 2 * part, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  mprotect(memory + part - page, page, PROT_NONE);

  ucontext_t here, there;
  getcontext(&there);
  there.uc_stack = (stack_t){.ss_sp = memory + part, .ss_size = part};
  there.uc_link = &here;
  makecontext(&there, count > 1 ? variable : fixed, 0);
  swapcontext(&here, &there);
  return 1;
}
