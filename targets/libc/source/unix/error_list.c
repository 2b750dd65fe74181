// The table of messages that programs older than strerror index with errno.
#include <errno.h>

#include "../internal.h"

enum { ListedErrors = ERANGE + 1 };

int sys_nerr = ListedErrors;
const char* sys_errlist[ListedErrors];

__attribute__((constructor)) static void fillErrorList(void) {
  for (int error = 0; error < ListedErrors; ++error) sys_errlist[error] = __describeError(error);
}
