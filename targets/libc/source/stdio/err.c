#include <err.h>
#include <stdarg.h>
#include <string.h>

#include "stream.h"

extern const char* __programPath;

static void complain(const char* reason, const char* format, va_list arguments) {
  const char* slash = strrchr(__programPath, '/');
  __print(stderr, "%s: ", slash ? slash + 1 : __programPath);
  if (format) vfprintf(stderr, format, arguments);
  __print(stderr, "%s%s\n", format && reason ? ": " : "", reason ? reason : "");
}

void vwarn(const char* format, va_list arguments) { complain(__describeError(errno), format, arguments); }

void vwarnx(const char* format, va_list arguments) { complain(NULL, format, arguments); }

void verr(int status, const char* format, va_list arguments) {
  complain(__describeError(errno), format, arguments);
  __leaveProgram(status);
}

void verrx(int status, const char* format, va_list arguments) {
  complain(NULL, format, arguments);
  __leaveProgram(status);
}

void warn(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  complain(__describeError(errno), format, arguments);
  va_end(arguments);
}

void warnx(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  complain(NULL, format, arguments);
  va_end(arguments);
}

void err(int status, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  complain(__describeError(errno), format, arguments);
  __leaveProgram(status);
}

void errx(int status, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  complain(NULL, format, arguments);
  __leaveProgram(status);
}
