// What suits a format depends on the model, unless the program uses the conversions that are made for that.
// RUN: %cem -mem44 -fsyntax-only -Wformat -Werror %s
// RUN: %cem -mhost -fsyntax-only -Wformat -Werror %s
// RUN: %cem -mem22 -fsyntax-only -Wformat %s 2>&1 | FileCheck %s --implicit-check-not=warning:
// RUN: %cem -mem24 -fsyntax-only -Wformat %s 2>&1 | FileCheck %s --implicit-check-not=warning:
// RUN: %cem -mavr -fsyntax-only -Wformat %s 2>&1 | FileCheck %s --implicit-check-not=warning:
#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>

void desktop(int32_t value) {
  printf("%d", value);
  // CHECK: [[@LINE-1]]:16: warning: '%d' expects 'int', but the argument has type 'int32_t' (aka 'long'); use PRId32
  printf("%d", 100000);
  // CHECK: [[@LINE-1]]:16: warning: {{.*}} has type 'long'; use '%ld'
}

void portable(uint8_t byte, uint16_t half, int32_t word, int64_t large, float real, char *text, size_t size) {
  printf("%" PRIu8 "%" PRIx16 "%" PRId32 "%" PRId64 "%" PRIuPTR, byte, half, word, large, (uintptr_t)text);
  printf("%zu %td %jd %hhu %#hx %c %lc %ls", size, text - text, (intmax_t)1, byte, half, 'a', L'a', L"a");
  printf("%-+8.3f %Lg %.*s %p %%", real, 1.0L, 3, text, text);
  printf(size == 1 ? "one" : "%zu", size);
  scanf("%" SCNu8 "%" SCNx16 "%" SCNd32 "%" SCNd64 "%f%zu", &byte, &half, &word, &large, &real, &size);
  scanf("%*d %9s %[]%] %c", text, text, text);
}
