// What C23 added to the portable library.
// RUN: %cem -std=c23 -mem22 --run %s
// RUN: %run -std=c23 -mem48 %s
#include <assert.h>
#include <inttypes.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <uchar.h>
#include <wchar.h>

#include "Inputs/expect.h"

static_assert(INT_WIDTH == sizeof(int) * 8 && UINT32_WIDTH == 32 && SIZE_WIDTH == sizeof(size_t) * 8 && BOOL_WIDTH == 1);

int main() {
  char text[64];
  snprintf(text, sizeof text, "%#b %w8d %w32x %wf16u %" PRIb16, 5, 255, (uint32_t)0xabcdef01, (uint_fast16_t)9, 6);
  EXPECT(!strcmp(text, "0b101 -1 abcdef01 9 110"));
  int64_t wide;
  unsigned bits;
  EXPECT(sscanf("-9000000000 0b110", "%w64d %b", &wide, &bits) == 2 && wide == -9000000000 && bits == 6);
  EXPECT(strtol("-0b11", nullptr, 0) == -3 && strtoumax("0B1", nullptr, 2) == 1 && wcstol(L"0b10", nullptr, 0) == 2);
  EXPECT(strfromd(text, sizeof text, "%.2f", 0.125) == 4 && !strcmp(text, "0.12"));
  const char* fixed = text;
  EXPECT(HAS_TYPE(strchr(fixed, '.'), const char*) && HAS_TYPE(memchr(text, 0, 1), void*) && strstr(text, "12") == text + 2);
  EXPECT(*(char*)memset_explicit(text, 7, 1) == 7 && memalignment((void*)24) == 8);
  free_sized(strndup("abc", 2), 3);
  assert((int[]){0, 1}[1]);
  struct timespec time;
  EXPECT(timespec_get(&time, TIME_MONOTONIC) == TIME_MONOTONIC && timespec_getres(&time, TIME_UTC) == TIME_UTC);

  setlocale(LC_ALL, "C.UTF-8");
  mbstate_t state = {};
  char8_t unit;
  EXPECT(mbrtoc8(&unit, "\xc3\xa9", 2, &state) == 2 && unit == 0xc3 && mbrtoc8(&unit, "", 0, &state) == (size_t)-3 && unit == 0xa9);
  EXPECT(c8rtomb(text, 0xc3, &state) == 0 && c8rtomb(text, 0xa9, &state) == 2 && !memcmp(text, "\xc3\xa9", 2));
  return failures;
}
