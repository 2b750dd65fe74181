#include <stdlib.h>
#include <string.h>

#include "../internal.h"

static char* duplicate(const char* text, size_t length) {
  char* copy = malloc(length + 1);
  if (!copy) return NULL;
  moveBytes(copy, text, length);
  copy[length] = '\0';
  return copy;
}

char* strdup(const char* text) { return duplicate(text, lengthOf(text)); }
char* strndup(const char* text, size_t limit) { return duplicate(text, __lengthWithin(text, limit)); }
