#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "../internal.h"

char* getcwd(char* path, size_t size) {
  if (!path && size == 0) size = PATH_MAX;
  char* const result = path ? path : malloc(size);
  if (!result || __monitor(MonitorCurrentFolder, result, size) != -1) return result;
  if (!path) free(result);
  return NULL;
}
