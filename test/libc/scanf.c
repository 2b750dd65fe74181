// RUN: %everywhere %s
#include "Inputs/check.h"

#include <math.h>

int main(void) {
  int a, b, c;
  long wide;
  long long widest;
  signed char narrow;
  float single;
  double real, other;
  char word[16], rest[16];
  void* pointer;

  CHECK_THAT(sscanf(" -12 0x1f 017", "%d%i%i", &a, &b, &c) == 3 && a == -12 && b == 31 && c == 15);
  CHECK_THAT(sscanf("12345", "%2d%*1d%d%n", &a, &b, &c) == 2 && a == 12 && b == 45 && c == 5);
  CHECK_THAT(sscanf("70000 -9223372036854775808 -3", "%ld %lld %hhd", &wide, &widest, &narrow) == 3);
  CHECK_THAT(wide == 70000 && widest == LLONG_MIN && narrow == -3);
  CHECK_THAT(sscanf("ff 0x10", "%x %p", &a, &pointer) == 2 && a == 255 && pointer == (void*)16);
  CHECK_THAT(sscanf("1 2", "%2$d %1$d", &a, &b) == 2 && a == 2 && b == 1);

  CHECK_THAT(sscanf("0.1 -1e3 0x1.8p1", "%f %lf %la", &single, &real, &other) == 3);
  CHECK_THAT(single == 0.1F && real == -1000 && other == 3);
  CHECK_THAT(sscanf("-Infinity nan", "%lf%lf", &real, &other) == 2 && real == -HUGE_VAL && isnan(other));
  CHECK_THAT(sscanf("0.00000000000000000000000000000000000000000000000000000000000000000000000000000001", "%lf",
                    &real) == 1 && real == 1e-80);
  CHECK_THAT(sscanf(".x", "%lf", &real) == 0);

  CHECK_THAT(sscanf("hello world", "%3s%s", word, rest) == 2);
  CHECK_TEXT(word, "hel"), CHECK_TEXT(rest, "lo");
  CHECK_THAT(sscanf("a-]c,x y\n", "%[]a-c-],%[^\n]", word, rest) == 2);
  CHECK_TEXT(word, "a-]c"), CHECK_TEXT(rest, "x y");
  CHECK_THAT(sscanf(" xy 5 %", "%2c%*c%d%%%n", word, &a, &b) == 2 && b == 7);
  CHECK_TEXT(word, " x]c");

  CHECK_THAT(sscanf("", "%d", &a) == EOF && sscanf("  ", "%s", word) == EOF && sscanf("", "x") == EOF);
  CHECK_THAT(sscanf("x", "%d", &a) == 0 && sscanf("1", "%d%d", &a, &b) == 1 && sscanf("1;2", "%d,%d", &a, &b) == 1);

  FILE* file = tmpfile();
  fputs("42abc", file);
  rewind(file);
  CHECK_THAT(fscanf(file, "%d", &a) == 1 && a == 42 && fscanf(file, "%d", &a) == 0 && getc(file) == 'a');
  return failures;
}
