#include "../stdio/stream.h"

int strfromd(char* text, size_t size, const char* format, double value) {
  return __printTo(text, size, format, (double)value);
}
int strfromf(char* text, size_t size, const char* format, float value) {
  return __printTo(text, size, format, (double)value);
}
int strfroml(char* text, size_t size, const char* format, long double value) {
  return __printTo(text, size, format, (double)value);
}
