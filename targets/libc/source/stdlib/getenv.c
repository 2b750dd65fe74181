#include <stdlib.h>

#include "../internal.h"

char** __findVariable(const char* name) {
  for (char** entry = environ; entry && *entry; ++entry) {
    size_t length = 0;
    while (name[length] && name[length] != '=' && name[length] == (*entry)[length]) ++length;
    if ((!name[length] || name[length] == '=') && (*entry)[length] == '=') return entry;
  }
  return NULL;
}

char* __valueOfVariable(const char* name) {
  char** const entry = __findVariable(name);
  if (!entry) return NULL;
  char* value = *entry;
  while (*value++ != '=') continue;
  return value;
}

char* getenv(const char* name) { return __valueOfVariable(name); }
