// What allocators, loaders and trampolines ask of the processor. GCC is the judge.
// REQUIRES: gcc
// RUN: gcc %s -o %t && %t
// RUN: %cem-cc -Wall -Werror %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t
// RUN: %cem-cc -O2 -mstackrealign -fPIC -Dforce_align_arg_pointer=noinline %s -o %t && %t
#include <assert.h>
#include <pthread.h>
#include <stdint.h>

register uintptr_t top asm("rsp");

__attribute__((force_align_arg_pointer, used)) int realigned(void) {
  _Alignas(16) char room[16];
  char *volatile address = room;
  return (uintptr_t)address % 16 == 0 && pthread_self() != 0;
}

/* It calls with a stack that is off by eight. */
__attribute__((naked)) int misaligning(void) { __asm__("call realigned; ret"); }

int main(void) {
  char local;
  assert((uintptr_t)&local - top + 128 < 1024);
  assert(misaligning());
  assert((pthread_t)__builtin_thread_pointer() == pthread_self());
#if !__has_builtin(__builtin_ia32_pause) || __has_builtin(__builtin_ia32_made_up)
#error
#endif
}
