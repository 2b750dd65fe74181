// IEEE 754's minimum and maximum, in which -0 is less than +0.
#include "real.h"

enum { Least = 0, Greatest = 1, ByMagnitude = 2, SkipsNan = 4 };

static double extreme(double x, double y, int rule) {
  if (isNan(x) || isNan(y)) return !(rule & SkipsNan) ? x + y : isNan(x) ? y : x;
  _Bool isGreater = x == y ? binary(MonitorCopysign, 1, x) > 0 : x > y;
  if (rule & ByMagnitude && x != y && x != -y) isGreater = magnitude(x) > magnitude(y);
  return isGreater == (rule & Greatest) ? x : y;
}

double fmaximum(double x, double y) { return extreme(x, y, Greatest); }
float fmaximumf(float x, float y) { return extreme(x, y, Greatest); }
long double fmaximuml(long double x, long double y) { return extreme(x, y, Greatest); }

double fmaximum_num(double x, double y) { return extreme(x, y, Greatest | SkipsNan); }
float fmaximum_numf(float x, float y) { return extreme(x, y, Greatest | SkipsNan); }
long double fmaximum_numl(long double x, long double y) { return extreme(x, y, Greatest | SkipsNan); }

double fmaximum_mag(double x, double y) { return extreme(x, y, Greatest | ByMagnitude); }
float fmaximum_magf(float x, float y) { return extreme(x, y, Greatest | ByMagnitude); }
long double fmaximum_magl(long double x, long double y) { return extreme(x, y, Greatest | ByMagnitude); }

double fmaximum_mag_num(double x, double y) { return extreme(x, y, Greatest | ByMagnitude | SkipsNan); }
float fmaximum_mag_numf(float x, float y) { return extreme(x, y, Greatest | ByMagnitude | SkipsNan); }
long double fmaximum_mag_numl(long double x, long double y) {
  return extreme(x, y, Greatest | ByMagnitude | SkipsNan);
}

double fminimum(double x, double y) { return extreme(x, y, Least); }
float fminimumf(float x, float y) { return extreme(x, y, Least); }
long double fminimuml(long double x, long double y) { return extreme(x, y, Least); }

double fminimum_num(double x, double y) { return extreme(x, y, Least | SkipsNan); }
float fminimum_numf(float x, float y) { return extreme(x, y, Least | SkipsNan); }
long double fminimum_numl(long double x, long double y) { return extreme(x, y, Least | SkipsNan); }

double fminimum_mag(double x, double y) { return extreme(x, y, Least | ByMagnitude); }
float fminimum_magf(float x, float y) { return extreme(x, y, Least | ByMagnitude); }
long double fminimum_magl(long double x, long double y) { return extreme(x, y, Least | ByMagnitude); }

double fminimum_mag_num(double x, double y) { return extreme(x, y, Least | ByMagnitude | SkipsNan); }
float fminimum_mag_numf(float x, float y) { return extreme(x, y, Least | ByMagnitude | SkipsNan); }
long double fminimum_mag_numl(long double x, long double y) {
  return extreme(x, y, Least | ByMagnitude | SkipsNan);
}
