// Cleanups run innermost first on each way out of a block, after the result is computed.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>
#include <string.h>

static char log[16];
static void note(char *name) { strncat(log, name, 1); *name = 0; }
#define GUARD(name) __attribute__((cleanup(note))) char name = *#name

static int leave(void) {
  GUARD(a);
  for (;;) {
    GUARD(b);
    { GUARD(c); }
    break;
  }
  { GUARD(d); goto out; }
out:;
  GUARD(e);
  return a;
}

int main(void) {
  assert(leave() == 'a' && ({ GUARD(f); f; }) == 'f');
  assert(!strcmp(log, "cbdeaf"));
}
