// Where the program may set the rounding mode, nothing that rounds is computed early, but for static data.
// RUN: %cem-cc -O2 -frounding-math %s -o %t && %t
// RUN: %cem-cc -O2 -DPRAGMA %s -o %t && %t
#include <fenv.h>
#ifdef PRAGMA
#pragma STDC FENV_ACCESS ON
#endif
int main(void) {
  static const double nearest = 2.0 / 3;
  fesetround(FE_UPWARD);
  const double up = 2.0 / 3;
  const float whole = 16777217;
  fesetround(FE_TONEAREST);
  return !(up > nearest && whole == 16777218.0 && fetestexcept(FE_INEXACT));
}
