/* The source of the stored files beside it. It touches each part of EM, and most of cem's messages. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { Idle, Busy = 700 } State;
struct packet { unsigned kind : 3, length : 11; State state; double weights[3]; };
struct __attribute__((packed)) frame { char mark; long stamp; };

int tentative;
static struct frame frame = {'f', 0x01020304};
static jmp_buf escape;
static int started;

extern int absent(void) __attribute__((weak));
__attribute__((constructor)) static void start(void) { started = 1; }

static struct packet heavier(struct packet packet, float factor) {
  for (int index = 0; index < 3; ++index) packet.weights[index] *= factor;
  return packet;
}

static long long product(int count, ...) {
  long long result = 1;
  va_list factors;
  va_start(factors, count);
  while (count-- > 0) result *= va_arg(factors, int);
  va_end(factors);
  return result;
}

static char dense(int value) {
  switch (value) { case 1: return 'a'; case 2: return 'b'; case 3: return 'c'; case 4: return 'd'; default: return '?'; }
}

static char sparse(long value) {
  switch (value) { case -70000: return 'w'; case 9: return 'x'; case 4000: return 'y'; case 100000: return 'z'; default: return '?'; }
}

int main(void) {
  volatile int length = 4;
  char letters[length];
  struct packet packet = heavier((struct packet){5, 2000, Busy, {0.5, 1.5, 2.5}}, 4);
  letters[0] = dense(length);
  letters[1] = sparse(100000);
  strcpy(letters + 2, __builtin_expect(!absent, 1) ? "!" : "?");
  if (setjmp(escape) == 0) longjmp(escape, 1);
  char* copy = strcpy(malloc(sizeof letters), letters);
  printf("%s %u %u %d %g %lld %lx %d\n", copy, (unsigned)packet.kind, (unsigned)packet.length, (int)packet.state,
         packet.weights[2], product(3, 30000, 30000, -7), frame.stamp, started + tentative);
  free(copy);
  return 0;
}
