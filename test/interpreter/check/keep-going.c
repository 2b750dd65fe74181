// --keep-going reports each finding once, lets the program finish, and then exits 134.
// RUN: %status 134 %cem -mem22 -w --run --check --keep-going %s 2>&1 | FileCheck %s --implicit-check-not=trap:
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  char* block = malloc(4);
  int most = 32767, unset;
  for (int pass = 0; pass < 3; ++pass) {
    // CHECK: :[[#@LINE+1]]:{{.*}} trap: {{.*}}[--check=heap-bounds]
    block[4] = 0;
    // CHECK: :[[#@LINE+1]]:{{.*}} trap: {{.*}}[--check=signed-overflow]
    if (most + 1 == 0) return 1;
    // CHECK: :[[#@LINE+1]]:{{.*}} trap: {{.*}} comes from 'unset' [--check=uninitialized]
    if (unset == 12345) block[0] = 0;
  }
  free(block);
  // CHECK: :[[#@LINE+1]]:{{.*}} trap: {{.*}}[--check=double-free]
  free(block);
  // CHECK: {{^}}finished
  puts("finished");
}
