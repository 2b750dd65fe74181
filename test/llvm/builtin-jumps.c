// `__builtin_longjmp` comes back to `__builtin_setjmp`, through any number of frames.
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t
static void* buffer[5];
__attribute__((noinline)) static void dive(int depth) {
  if (depth == 0) __builtin_longjmp(buffer, 1);
  dive(depth - 1);
}
int main(void) {
  volatile int passes = 0;
  if (__builtin_setjmp(buffer)) return passes != 1;
  ++passes;
  dive(3);
  return 2;
}
