/* The headers have no prototypes, and a program's own declarations win.
   RUN: %v7 --run %s | FileCheck %s
   CHECK:      extra
   CHECK-NEXT: 7 5 512
*/
int ftell = 5;
#include <stdio.h>
#include <sys/param.h>

int gets();

main() {
  puts("extra", 1);
  printf("%d %d %d\n", gets(), ftell, BSIZE);
  return 0;
}

gets() { return 7; }
