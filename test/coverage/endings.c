// However a run ends, the lines before the end count once, and those after it do not.
// RUN: rm -f %t.info
// RUN: %status 134 %cem --run --coverage=%t.info %s -- trap
// RUN: %status 134 %cem --run --coverage=%t.info %s -- abort
// RUN: %status 3 %cem --run --coverage=%t.info %s -- _exit
// RUN: %cem --run --coverage=%t.info %s -- exec
// RUN: not --crash %cem --run --coverage=%t.info %s -- signal
// RUN: not --crash %cem --run --coverage=%t.info %s -- kill
// RUN: FileCheck %s < %t.info
// RUN: %if llvm %{ rm %t.info && %cem -O2 --emit=exe --coverage=%t.info %s -o %t %}
// RUN: %if llvm %{ sh -c 'for way in trap abort _exit exec signal kill; do %t $way; done; true' %}
// RUN: FileCheck %s < %t.info
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static void handle(int number) { signal(number, SIG_DFL); }

int main(int count, char** words) {
  const char way = words[1][0];  // CHECK: DA:[[@LINE]],6
  if (way == 't') count /= count - 2;
  if (way == 'a') abort();
  if (way == '_') _exit(3);
  if (way == 'e') execl("/bin/true", "true", (char*)0);
  if (way == 's') signal(SIGTERM, handle), raise(SIGTERM), raise(SIGTERM);
  kill(getpid(), SIGKILL);  // CHECK: DA:[[@LINE]],1
  return count;             // CHECK: DA:[[@LINE]],0
}
