#include <assert.h>

#include "stdio/stream.h"

void __failAssertion(const char* condition, const char* file, long line, const char* function) {
  if (condition) {
    __print(stderr, "%s:%ld: %s: assertion '%s' failed\n", file, line, function, condition);
  } else {
    __print(stderr, "%s:%ld: %s: assertion failed\n", file, line, function);
  }
  __abortProgram();
}
