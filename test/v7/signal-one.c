/* The handler 1 ignores a signal, no real handler is odd, and a handler serves once.
   RUN: %run -std=v7 -mpdpv7 %s | FileCheck %s
   CHECK:      ignored 1
   CHECK-NEXT: even 0 0
   CHECK-NEXT: caught
   CHECK-NEXT: reset 0
*/
#include <signal.h>

first() {}
second() { printf("caught\n"); }

main() {
  int odd;
  signal(SIGTERM, 1);
  raise(SIGTERM);
  printf("ignored %d\n", signal(SIGTERM, first) == SIG_IGN);
  odd = (int)signal(SIGTERM, second) & 1;
  printf("even %d %d\n", odd, (int)second & 1);
  raise(SIGTERM);
  printf("reset %d\n", signal(SIGTERM, SIG_DFL));
  return 0;
}
