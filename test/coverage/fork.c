// What ran before a fork counts once, and what follows it counts for each process.
// RUN: rm -f %t.info && %cem --run --coverage=%t.info %s && FileCheck %s < %t.info
#include <sys/wait.h>
#include <unistd.h>

int main(void) {
  const int child = fork();  // CHECK: DA:[[@LINE]],1
  if (child == 0)            // CHECK: DA:[[@LINE]],2
    _exit(0);                // CHECK: DA:[[@LINE]],1
  return wait(0) != child;   // CHECK: DA:[[@LINE]],1
}
