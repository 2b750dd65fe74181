#include <string.h>
#include <unistd.h>

#include "../internal.h"

size_t __lengthWithin(const char* text, size_t limit) {
  size_t length = 0;
  while (length < limit && text[length]) ++length;
  return length;
}

/// Returns the end of the copy.
static char* copyString(char* to, const char* from) {
  const size_t length = lengthOf(from);
  copyBytes(to, from, length + 1);
  return to + length;
}

static char* copyPadded(char* to, const char* from, size_t size) {
  const size_t length = __lengthWithin(from, size);
  copyBytes(to, from, length);
  fillBytes(to + length, 0, size - length);
  return to + length;
}

size_t strnlen(const char* text, size_t limit) { return __lengthWithin(text, limit); }
char* strcpy(char* to, const char* from) { return copyString(to, from), to; }
char* stpcpy(char* to, const char* from) { return copyString(to, from); }
char* strncpy(char* to, const char* from, size_t size) { return copyPadded(to, from, size), to; }
char* stpncpy(char* to, const char* from, size_t size) { return copyPadded(to, from, size); }
char* strcat(char* to, const char* from) { return copyString(to + lengthOf(to), from), to; }

char* strncat(char* to, const char* from, size_t limit) {
  char* const end = to + lengthOf(to);
  const size_t length = __lengthWithin(from, limit);
  copyBytes(end, from, length);
  end[length] = '\0';
  return to;
}

size_t strxfrm(char* to, const char* from, size_t size) {
  const size_t length = lengthOf(from);
  if (length < size) copyString(to, from);
  return length;
}

void* memccpy(void* to, const void* from, int last, size_t size) {
  const unsigned char* source = from;
  for (unsigned char* next = to; size > 0; --size) {
    if ((*next++ = *source++) == (unsigned char)last) return next;
  }
  return NULL;
}

void swab(const void* from, void* to, ssize_t size) {
  const char* source = from;
  for (char* next = to; size > 1; size -= 2, source += 2) {
    const char first = source[0];
    *next++ = source[1];
    *next++ = first;
  }
}
