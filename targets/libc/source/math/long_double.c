// The functions on long double that the host computes directly.
#include "real.h"

long double acosl(long double x) { return unary(MonitorAcos, x); }
long double acoshl(long double x) { return unary(MonitorAcosh, x); }
long double asinl(long double x) { return unary(MonitorAsin, x); }
long double asinhl(long double x) { return unary(MonitorAsinh, x); }
long double atanl(long double x) { return unary(MonitorAtan, x); }
long double atanhl(long double x) { return unary(MonitorAtanh, x); }
long double cbrtl(long double x) { return unary(MonitorCbrt, x); }
long double ceill(long double x) { return unary(MonitorCeil, x); }
long double cosl(long double x) { return unary(MonitorCos, x); }
long double coshl(long double x) { return unary(MonitorCosh, x); }
long double erfl(long double x) { return unary(MonitorErf, x); }
long double erfcl(long double x) { return unary(MonitorErfc, x); }
long double expl(long double x) { return unary(MonitorExp, x); }
long double exp2l(long double x) { return unary(MonitorExp2, x); }
long double expm1l(long double x) { return unary(MonitorExpm1, x); }
long double fabsl(long double x) { return magnitude(x); }
long double floorl(long double x) { return unary(MonitorFloor, x); }
long double lgammal(long double x) { return unary(MonitorLgamma, x); }
long double logl(long double x) { return unary(MonitorLog, x); }
long double log10l(long double x) { return unary(MonitorLog10, x); }
long double log1pl(long double x) { return unary(MonitorLog1p, x); }
long double log2l(long double x) { return unary(MonitorLog2, x); }
long double logbl(long double x) { return unary(MonitorLogb, x); }
long double nearbyintl(long double x) { return unary(MonitorNearbyint, x); }
long double rintl(long double x) { return unary(MonitorRint, x); }
long double roundl(long double x) { return unary(MonitorRound, x); }
long double sinl(long double x) { return unary(MonitorSin, x); }
long double sinhl(long double x) { return unary(MonitorSinh, x); }
long double sqrtl(long double x) { return unary(MonitorSqrt, x); }
long double tanl(long double x) { return unary(MonitorTan, x); }
long double tanhl(long double x) { return unary(MonitorTanh, x); }
long double tgammal(long double x) { return unary(MonitorTgamma, x); }
long double truncl(long double x) { return unary(MonitorTrunc, x); }

long double atan2l(long double x, long double y) { return binary(MonitorAtan2, x, y); }
long double copysignl(long double x, long double y) { return binary(MonitorCopysign, x, y); }
long double fmodl(long double x, long double y) { return binary(MonitorFmod, x, y); }
long double hypotl(long double x, long double y) { return binary(MonitorHypot, x, y); }
long double powl(long double x, long double y) { return binary(MonitorPow, x, y); }
long double remainderl(long double x, long double y) { return binary(MonitorRemainder, x, y); }
