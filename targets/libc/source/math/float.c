// The functions on float that the host computes directly.
#include "real.h"

float acosf(float x) { return toFloat(unary(MonitorAcos, x)); }
float acoshf(float x) { return toFloat(unary(MonitorAcosh, x)); }
float asinf(float x) { return toFloat(unary(MonitorAsin, x)); }
float asinhf(float x) { return toFloat(unary(MonitorAsinh, x)); }
float atanf(float x) { return toFloat(unary(MonitorAtan, x)); }
float atanhf(float x) { return toFloat(unary(MonitorAtanh, x)); }
float cbrtf(float x) { return toFloat(unary(MonitorCbrt, x)); }
float ceilf(float x) { return toFloat(unary(MonitorCeil, x)); }
float cosf(float x) { return toFloat(unary(MonitorCos, x)); }
float coshf(float x) { return toFloat(unary(MonitorCosh, x)); }
float erff(float x) { return toFloat(unary(MonitorErf, x)); }
float erfcf(float x) { return toFloat(unary(MonitorErfc, x)); }
float expf(float x) { return toFloat(unary(MonitorExp, x)); }
float exp2f(float x) { return toFloat(unary(MonitorExp2, x)); }
float expm1f(float x) { return toFloat(unary(MonitorExpm1, x)); }
float fabsf(float x) { return magnitude(x); }
float floorf(float x) { return toFloat(unary(MonitorFloor, x)); }
float lgammaf(float x) { return toFloat(unary(MonitorLgamma, x)); }
float logf(float x) { return toFloat(unary(MonitorLog, x)); }
float log10f(float x) { return toFloat(unary(MonitorLog10, x)); }
float log1pf(float x) { return toFloat(unary(MonitorLog1p, x)); }
float log2f(float x) { return toFloat(unary(MonitorLog2, x)); }
float logbf(float x) { return toFloat(unary(MonitorLogb, x)); }
float nearbyintf(float x) { return toFloat(unary(MonitorNearbyint, x)); }
float rintf(float x) { return toFloat(unary(MonitorRint, x)); }
float roundf(float x) { return toFloat(unary(MonitorRound, x)); }
float sinf(float x) { return toFloat(unary(MonitorSin, x)); }
float sinhf(float x) { return toFloat(unary(MonitorSinh, x)); }
float sqrtf(float x) { return toFloat(unary(MonitorSqrt, x)); }
float tanf(float x) { return toFloat(unary(MonitorTan, x)); }
float tanhf(float x) { return toFloat(unary(MonitorTanh, x)); }
float tgammaf(float x) { return toFloat(unary(MonitorTgamma, x)); }
float truncf(float x) { return toFloat(unary(MonitorTrunc, x)); }

float atan2f(float x, float y) { return toFloat(binary(MonitorAtan2, x, y)); }
float copysignf(float x, float y) { return toFloat(binary(MonitorCopysign, x, y)); }
float fmodf(float x, float y) { return toFloat(binary(MonitorFmod, x, y)); }
float hypotf(float x, float y) { return toFloat(binary(MonitorHypot, x, y)); }
float powf(float x, float y) { return toFloat(binary(MonitorPow, x, y)); }
float remainderf(float x, float y) { return toFloat(binary(MonitorRemainder, x, y)); }
