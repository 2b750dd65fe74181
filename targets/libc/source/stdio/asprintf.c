// Formatted output to the heap and to a bare file.
#include <stdlib.h>

#include "stream.h"

static int formatToHeap(char** text, const char* format, va_list arguments) {
  const int length = __format(NULL, NULL, 0, format, arguments);
  *text = length < 0 ? NULL : malloc((size_t)length + 1);
  return *text ? __format(NULL, *text, (size_t)length + 1, format, arguments) : -1;
}

static int formatToFile(int file, const char* format, va_list arguments) {
  FILE stream = {.buffering = _IONBF, .file = file, .flags = Writable | BufferingChosen | Listed};
  stream.buffer = stream.smallBuffer;
  return __format(&stream, NULL, 0, format, arguments);
}

int vasprintf(char** text, const char* format, va_list arguments) {
  return formatToHeap(text, format, arguments);
}

int vdprintf(int file, const char* format, va_list arguments) {
  return formatToFile(file, format, arguments);
}

int asprintf(char** text, const char* format, ...) {
  forwardArguments(format, formatToHeap(text, format, arguments));
}

int dprintf(int file, const char* format, ...) {
  forwardArguments(format, formatToFile(file, format, arguments));
}
