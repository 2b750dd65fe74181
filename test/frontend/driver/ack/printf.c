// Formats that ACK's printf lacks give what the host's library gives.
// REQUIRES: ack
// DEFINE: %{ack} = %ack -O -Rcpp=%cem-ack -Rcem=%cem-ack
// RUN: gcc -w %s -o %t.host && %t.host > %t.expected
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %{ack} -w -mem22 %s -o program && %ackdir/bin/int program | diff - %t.expected
#include <stdint.h>
#include <stdio.h>

int main(void) {
  printf("%zu %hhd %hhu %hd %jd %llu %lld\n", sizeof(char), 200, 300, -2, (intmax_t)-5, -1ULL, INT64_MIN);
  printf("[%+5d] [%-5d] [%05d] [% d] [%.20d] [%.0d] [%*d] [%08.3d]\n", 1, 2, -3, 4, 5, 0, -3, 6, 7);
  printf("[%#x] [%#X] [%#o] [%#o] [%#08llx] [%llo]\n", 0, 171, 8, 0, 0xabLL, -1LL);
  int count = 0;
  printf("[%5s] [%-5.2s] [%c] [%%]%n", "ab", "abc", 'x', &count);
  fprintf(stdout, "%d\n", count);
  static const double reals[] = {0, -0.5, 2.5, 0.1, 99.99996, 1e-5, 123456789.125, 0x1p64};
  for (unsigned index = 0; index < sizeof reals / sizeof *reals; ++index) {
    const double real = reals[index];
    printf("%f %.0f %10.3E %g %#.3g %.17g %a %+08.1f\n", real, real, real, real, real, real, real, real);
  }
  printf("%5f %F\n", __builtin_inf(), __builtin_nan(""));
  char text[4];
  printf("%d", snprintf(text, sizeof text, "%zu", (size_t)12345));
  printf(" %s %d\n", text, snprintf(NULL, 0, "%lld", -1LL));
  return 0;
}
