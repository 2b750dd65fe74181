// The functions on double that the host computes directly.
#include "real.h"

double acos(double x) { return unary(MonitorAcos, x); }
double acosh(double x) { return unary(MonitorAcosh, x); }
double asin(double x) { return unary(MonitorAsin, x); }
double asinh(double x) { return unary(MonitorAsinh, x); }
double atan(double x) { return unary(MonitorAtan, x); }
double atanh(double x) { return unary(MonitorAtanh, x); }
double cbrt(double x) { return unary(MonitorCbrt, x); }
double ceil(double x) { return unary(MonitorCeil, x); }
double cos(double x) { return unary(MonitorCos, x); }
double cosh(double x) { return unary(MonitorCosh, x); }
double erf(double x) { return unary(MonitorErf, x); }
double erfc(double x) { return unary(MonitorErfc, x); }
double exp(double x) { return unary(MonitorExp, x); }
double exp2(double x) { return unary(MonitorExp2, x); }
double expm1(double x) { return unary(MonitorExpm1, x); }
double fabs(double x) { return magnitude(x); }
double floor(double x) { return unary(MonitorFloor, x); }
double lgamma(double x) { return unary(MonitorLgamma, x); }
double log(double x) { return unary(MonitorLog, x); }
double log10(double x) { return unary(MonitorLog10, x); }
double log1p(double x) { return unary(MonitorLog1p, x); }
double log2(double x) { return unary(MonitorLog2, x); }
double logb(double x) { return unary(MonitorLogb, x); }
double nearbyint(double x) { return unary(MonitorNearbyint, x); }
double rint(double x) { return unary(MonitorRint, x); }
double round(double x) { return unary(MonitorRound, x); }
double sin(double x) { return unary(MonitorSin, x); }
double sinh(double x) { return unary(MonitorSinh, x); }
double sqrt(double x) { return unary(MonitorSqrt, x); }
double tan(double x) { return unary(MonitorTan, x); }
double tanh(double x) { return unary(MonitorTanh, x); }
double tgamma(double x) { return unary(MonitorTgamma, x); }
double trunc(double x) { return unary(MonitorTrunc, x); }

double atan2(double x, double y) { return binary(MonitorAtan2, x, y); }
double copysign(double x, double y) { return binary(MonitorCopysign, x, y); }
double fmod(double x, double y) { return binary(MonitorFmod, x, y); }
double hypot(double x, double y) { return binary(MonitorHypot, x, y); }
double pow(double x, double y) { return binary(MonitorPow, x, y); }
double remainder(double x, double y) { return binary(MonitorRemainder, x, y); }
