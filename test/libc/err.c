// <err.h> prints as glibc's does.
// RUN: %cem-cc -mmsp430 %s -o %t.tool && %status 3 %t.tool 2>&1 | FileCheck %s
// RUN: %if gcc %{ gcc %s -o %t.tool && %status 3 %t.tool 2>&1 | FileCheck %s %}
// CHECK: {{^}}err.c.tmp.tool: plain 1{{$}}
// CHECK-NEXT: {{^}}err.c.tmp.tool: No such file or directory{{$}}
// CHECK-NEXT: {{^}}err.c.tmp.tool: last: Permission denied{{$}}
#include <err.h>
#include <errno.h>
int main(void) {
  warnx("plain %d", 1);
  errno = ENOENT;
  warn(0);
  errno = EACCES;
  err(3, "%s", "last");
}
