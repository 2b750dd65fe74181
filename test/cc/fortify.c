// _FORTIFY_SOURCE stops an overflow of a variable, a member or an allocation, and lets what fits pass.
// RUN: %cem-cc -O2 -D_FORTIFY_SOURCE=2 -Wall -Werror %s -o %t
// RUN: %t fits 1234567 | FileCheck %s
// RUN: not --crash %t variable 12345678
// RUN: not --crash %t member 12345678
// RUN: not --crash %t allocation 12345678
// RUN: not --crash %t print 12345678
// CHECK: 1234567 1234567 1234567 1234567 2.5
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__attribute__((alloc_size(1), noinline)) void* take(size_t size) { return malloc(size + 64); }

int main(int count, char** words) {
  char variable[8], printed[8], *allocation = take(8);
  struct {
    char member[8], next[32];
  } record;
  const char kind = words[count - 2][0], *text = words[count - 1];
  if (kind == 'f' || kind == 'v') strcpy(variable, text);
  if (kind == 'f' || kind == 'm') strcpy(record.member, text);
  if (kind == 'f' || kind == 'a') memcpy(allocation, text, strlen(text) + 1);
  if (kind == 'f' || kind == 'p') sprintf(printed, "%s%s", text, "");
  printf("%s %s %s %s %g\n", variable, record.member, allocation, printed, 2.5);
  return open(words[0], O_RDONLY) < 0;
}
