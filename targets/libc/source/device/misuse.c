#include "../stdio/stream.h"
#include "device.h"

void __failDevice(const char* format, ...) {
  if (__flushStreams) __flushStreams();
  va_list arguments;
  va_start(arguments, format);
  __format(&__stderr, NULL, 0, format, arguments);
  va_end(arguments);
  __abortProgram();
}

unsigned long __instructionUnknown(const char* instruction) {
  __failDevice("the program reached the instruction '%s', which is not modelled\n", instruction);
}
