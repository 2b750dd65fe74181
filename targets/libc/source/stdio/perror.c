#include "stream.h"

void perror(const char* subject) {
  const _Bool hasSubject = subject && *subject;
  __print(stderr, "%s%s%s\n", hasSubject ? subject : "", hasSubject ? ": " : "", __describeError(errno));
}
