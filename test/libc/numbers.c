// RUN: %everywhere %s
#include "Inputs/check.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>

int main(void) {
  char* end;
  CHECK_THAT(strtol(" -0x1Fg", &end, 0) == -31 && *end == 'g' && strtol("Zz", NULL, 36) == 1295);
  CHECK_THAT(strtol("0x", &end, 16) == 0 && *end == 'x' && strtol("089", &end, 0) == 0 && *end == '8');
  CHECK_THAT(strtol(" +", &end, 10) == 0 && *end == ' ' && strtoul("-1", NULL, 10) == ULONG_MAX);
  CHECK_ERROR(strtol("99999999999999999999", &end, 10) == LONG_MAX && !*end, ERANGE);
  CHECK_ERROR(strtoll("-9223372036854775809", NULL, 10) == LLONG_MIN, ERANGE);
  CHECK_ERROR(strtoll("-9223372036854775808", NULL, 10) == LLONG_MIN, 0);
  CHECK_ERROR(strtoumax("18446744073709551616", NULL, 10) == UINTMAX_MAX, ERANGE);
  CHECK_ERROR(strtol("1", NULL, 1) == 0, EINVAL);
  CHECK_THAT(atoi("-12x") == -12 && atol("100000") == 100000 && atof("2.5e1") == 25);

  CHECK_THAT(strtod("0x1p-2z", &end) == 0.25 && *end == 'z' && strtof("0.1", NULL) == 0.1F);
  CHECK_ERROR(strtod("1e999", NULL) == HUGE_VAL, ERANGE);
  CHECK_ERROR(strtof("1e39", NULL) == HUGE_VALF, ERANGE);
  CHECK_THAT(DBL_MAX == 0x1.fffffffffffffp1023 && DBL_MIN == 0x1p-1022 && DBL_TRUE_MIN == 0x1p-1074);
  CHECK_THAT(FLT_MAX == 0x1.fffffep127 && FLT_EPSILON == 0x1p-23 && FLT_TRUE_MIN == 0x1p-149);

  int point, isNegative;
  CHECK_THAT(!strcmp(ecvt(-0.012345, 3, &point, &isNegative), "123") && point == -1 && isNegative);
  CHECK_THAT(!strcmp(fcvt(0.0126, 3, &point, &isNegative), "13") && point == -1 && !isNegative);
  CHECK_THAT(!strcmp(fcvt(99.96, 1, &point, &isNegative), "1000") && point == 3);

  CHECK_THAT(div(-7, 2).quot == -3 && ldiv(-7, 2).rem == -1 && llabs(-5) == 5 && ffs(12) == 3);
  CHECK_THAT((rand() & 0x7fff) == (1804289383 & 0x7fff) && random() == 846930886);
  srand48(1);
  CHECK_THAT(lrand48() == 89400484 && mrand48() == 1952030186);
  return failures;
}
