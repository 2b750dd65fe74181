#include <stdlib.h>

#include "../internal.h"

static double parseReal(const char* text, char** end, int size) {
  return __monitor_real(MonitorParseReal, text, end, size);
}

double atof(const char* text) { return parseReal(text, NULL, sizeof(double)); }
float strtof(const char* text, char** end) { return parseReal(text, end, sizeof(float)); }
double strtod(const char* text, char** end) { return parseReal(text, end, sizeof(double)); }
long double strtold(const char* text, char** end) { return parseReal(text, end, sizeof(double)); }
