// What one function of the library writes, another reads back; and the flags that few programs use.
// RUN: %everywhere %s
#include "Inputs/check.h"

#include <fcntl.h>
#include <math.h>
#include <time.h>

static const char* timeText(const char* format, int isSummer) {
  static char text[40];
  const struct tm day = {.tm_year = 99, .tm_mday = 5, .tm_isdst = isSummer};
  return strftime(text, sizeof text, format, &day) ? text : NULL;
}

int main(void) {
  char text[20];
  void* pointer = text;
  float real = 0;
  sprintf(text, "%p", NULL);
  CHECK_THAT(sscanf(text, "%p", &pointer) == 1 && !pointer);
  CHECK_THAT(sscanf("nan", "%f", &real) == 1 && isnan(real));

  tzset();
  CHECK_TEXT(timeText("%Z", 0), "CET");
  CHECK_TEXT(timeText("%Z", 1), "CEST");
  CHECK_TEXT(timeText("%06Y|%_4d|%^6b|%3m", 0), "001999|   5|   JAN|001");

  if (sizeof(float) == 4) CHECK_THAT(fmaf(0x1.003p0f, 0x1.001p0f, -0x1p-70f) == 0x1.004002p0f);

  FILE* file = fopen("file", "we");
  CHECK_THAT(fcntl(fileno(file), F_GETFD) == FD_CLOEXEC);
  file = freopen(NULL, "r", file);
  CHECK_THAT(!file || (fgetc(file) == EOF && !ferror(file)));
  return failures;
}
