// Under -fexceptions the end of a thread runs the cleanups that are in scope, innermost first, and no others.
// RUN: %cem-cc -fexceptions -pthread %s -o %t && %t | FileCheck %s
// RUN: %cem-cc -O2 -g -fexceptions -pthread %s -o %t && %t | FileCheck %s
// CHECK: {{^}}closed inner handler outer joined
#include <pthread.h>
#include <stdio.h>
#define NAMED(name) const char* name __attribute__((cleanup(say))) = #name
static void say(const char** name) { printf("%s ", *name); }
static void handle(void* name) { printf("%s ", (char*)name); }
static int leave(int now) {
  NAMED(inner);
  if (now) pthread_exit(0);
  return 1;
}
static void* work(void* unused) {
  NAMED(outer);
  { NAMED(closed); }
  pthread_cleanup_push(handle, "handler");
  printf("%d %d", 1, leave(1));
  pthread_cleanup_pop(0);
  NAMED(later);
  return 0;
}
int main(void) {
  pthread_t thread;
  pthread_create(&thread, 0, work, 0);
  pthread_join(thread, 0);
  puts("joined");
}
