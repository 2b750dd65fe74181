// Modern C goes through ACK's driver, back ends and libraries.
// REQUIRES: ack
// DEFINE: %{ack} = %ack -O -Rcpp=%cem-ack -Rcem=%cem-ack %s
// RUN: %{ack} -mem22 -o %t.em && cd %T && %ackdir/bin/int %t.em | FileCheck %s
// RUN: %{ack} -mlinux386 -g -o %t.386
// RUN: %{ack} -mpc86 -o %t.img && %{ack} -mcpm -o %t.com

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static jmp_buf escape;

static void say(const char* format, ...) {
  va_list arguments, copy;
  va_start(arguments, format);
  va_copy(copy, arguments);
  vprintf(format, copy);
  va_end(copy);
  va_end(arguments);
}

static void sumAndLeave(int count) {
  int_fast16_t squares[count], sum = 0;
  for (int i = 0; i < count; ++i) squares[i] = i * i;
  for (int i = 0; i < count; ++i) sum += squares[i];
  longjmp(escape, sum);
}

int main(void) {
  const int sum = setjmp(escape);
  if (sum == 0) sumAndLeave(5);
  // CHECK: 30 70000 3 1
  say("%d %ld %d %d\n", sum, INT32_C(70000), div(7, 2).quot, (struct { bool on; }){.on = 5}.on);
}
