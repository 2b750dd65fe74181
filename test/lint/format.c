// -Wformat pairs each conversion with its argument.
// RUN: %cem -fsyntax-only -Wformat %s 2>&1 | FileCheck %s --implicit-check-not=warning:
// RUN: %cem -mhost -fsyntax-only -Wall %s 2>&1 | FileCheck %s --implicit-check-not=warning:
#include <stdio.h>

void report(int level, const char *format, ...) __attribute__((format(printf, 2, 3)));

void print(long count, double real, char *text) {
  printf("%5d", count);
  // CHECK: [[@LINE-1]]:17: warning: '%5d' expects 'int', but the argument has type 'long'; use '%5ld'
  printf("%f %s", 1, real);
  // CHECK: [[@LINE-1]]:19: warning: '%f' expects 'double', but the argument has type 'int'
  // CHECK: [[@LINE-2]]:22: warning: '%s' expects 'char *', but the argument has type 'double'
  printf("%*s", count, text);
  // CHECK: [[@LINE-1]]:17: warning: the '*' of '%*s' expects 'int'
  fprintf(stderr, "%s %s", text);
  // CHECK: [[@LINE-1]]:32: warning: '%s' has no argument
  sprintf(text, "100%%", 1);
  // CHECK: [[@LINE-1]]:26: warning: the format has no conversion for this argument
  printf("%y", 1);
  // CHECK: [[@LINE-1]]:10: warning: invalid conversion '%y'
  printf("%l");
  // CHECK: [[@LINE-1]]:10: warning: incomplete conversion '%l'
  printf("%2$d %1$s", text, real);
  // CHECK: [[@LINE-1]]:29: warning: '%2$d' expects 'int'
  report(0, count ? "%s" : "%p", count);
  // CHECK: [[@LINE-1]]:34: warning: '%s' expects
  // CHECK: [[@LINE-2]]:34: warning: '%p' expects 'void *'
}

void scan(short small, double real, const int *constant) {
  scanf("%d", &small);
  // CHECK: [[@LINE-1]]:15: warning: '%d' expects 'int *', but the argument has type 'short *'; use '%hd'
  scanf("%hd", small);
  // CHECK: [[@LINE-1]]:16: warning: {{.*}} has type 'short'; is a '&' missing?
  scanf("%f", &real);
  // CHECK: [[@LINE-1]]:15: warning: '%f' expects 'float *'
  scanf("%d", constant);
  // CHECK: [[@LINE-1]]:15: warning: '%d' stores through 'const int *'
  scanf("%[a-z");
  // CHECK: [[@LINE-1]]:9: warning: incomplete conversion '%[a-z'
}
