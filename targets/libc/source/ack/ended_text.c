// ACK's snprintf, for the formats that suit it, with the null character that it leaves out of a text that is
// cut.
#include <stdarg.h>
#include <stdio.h>

#include "../internal.h"

int __ack_ended_vsnprintf(char* text, size_t size, const char* format, va_list arguments) {
  const int length = vsnprintf(text, size, format, arguments);
  if (size != 0 && (size_t)length >= size) text[size - 1] = '\0';
  return length;
}

int __ack_ended_snprintf(char* text, size_t size, const char* format, ...) {
  forwardArguments(format, __ack_ended_vsnprintf(text, size, format, arguments));
}
