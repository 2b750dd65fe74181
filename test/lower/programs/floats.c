// Every order comparison with a NaN fails, and zeros keep their signs.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>

static double folded[] = {1.0 / 3 * 3, __builtin_inf(), -0.0, __builtin_nan(""), 0x1.8p1};

int main(void) {
  volatile double nan = folded[3], one = 1;
  assert(!(nan < one) && !(nan > one) && !(nan <= one) && !(nan >= one) && !(nan == nan) && nan != nan && nan);
  assert((nan < one) + (nan > one) + (nan <= one) + (nan >= one) + !nan == 0);
  assert(folded[0] == 1 && folded[1] > 1e30 && folded[4] == 3 && __builtin_signbit(folded[2]));
  assert(__builtin_isnan(nan) && __builtin_isinf_sign(-folded[1]) == -1 && __builtin_isnormal(one));
  assert(__builtin_fpclassify(0, 1, 2, 3, 4, folded[2]) == 4 && __builtin_isunordered(nan, one));
  assert(__builtin_copysign(one, folded[2]) == -1 && !__builtin_signbit(__builtin_fabs(folded[2])));
  volatile float third = 1.0f / 3;
  assert(third * 3 == 1.0f / 3 * 3 && -third < 0);
}
