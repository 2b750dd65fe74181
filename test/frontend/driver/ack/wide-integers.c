// Where the back end has no 8-byte integers, calls compute with them. The host's compiler is the judge.
// REQUIRES: ack
// DEFINE: %{ack} = %ack -O -Rcpp=%cem-ack -Rcem=%cem-ack
// RUN: gcc -w %s -o %t.host && %t.host > %t.expected
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %{ack} -mem22 %s -o program && %ackdir/bin/int program | diff - %t.expected
// RUN: %if qemu-i386 %{ %{ack} -mlinux386 %s -o program && qemu-i386 program | diff - %t.expected %}
// RUN: %{ack} -mcpm -fp %s -o program
#include <inttypes.h>
#include <stdio.h>

static const int64_t values[] = {0, 1, -1, 10, -7, 0xffffffff, 0x100000000, -0x123456789abcd, 0x7fedcba987654321,
                                 INT64_MIN + 1};

static void show(uint64_t value) { printf("%" PRIx64 " ", value); }

static int choose(int64_t value) {
  switch (value) {
    case 1: return 1;
    case -1: return 2;
    case 0xffffffff: return 3;
    case 0x100000000: return 4;
  }
  return 0;
}

static void showBinary(int64_t left, int64_t right) {
  const uint64_t first = left, second = right;
  show(first + second), show(first - second), show(first * second);
  show(first & second), show(first | second), show(first ^ second);
  if (right != 0) show(left / right), show(left % right), show(first / second), show(first % second);
  printf("%d%d%d\n", left < right, first < second, left == right);
}

static void showUnary(int64_t value) {
  const uint64_t bits = value;
  for (int count = 0; count < 64; count += count < 31 || count > 32 ? 15 : 1)
    show(bits << count), show(bits >> count), show(value >> count);
  show(-value), show(~value), show(!value), show(choose(value)), show("ab"[value & 1]);
  show((int8_t)value), show((uint8_t)value), show((int16_t)value), show((uint16_t)value);
  show((int32_t)value), show((uint32_t)value);
  show((int64_t)((double)value / 2)), show((uint64_t)((double)bits * 0.75));
  printf("%" PRId64 "\n", value);
}

int main(void) {
  const int count = sizeof values / sizeof *values;
  for (int left = 0; left < count; ++left) {
    showUnary(values[left]);
    for (int right = left % 2; right < count; right += 2) showBinary(values[left], values[right]);
  }
  return 0;
}
