#include <string.h>

#include "../internal.h"

static char* findFirst(const char* text, char wanted) {
  while (*text != wanted) {
    if (!*text++) return NULL;
  }
  return (char*)text;
}

static char* findLast(const char* text, char wanted) {
  const char* next = text + lengthOf(text);
  while (*next != wanted) {
    if (next-- == text) return NULL;
  }
  return (char*)next;
}

/// Skips the characters that are in the set, or those that are not.
static char* skipWhile(const char* text, const char* set, _Bool isMember) {
  while (*text && (findFirst(set, *text) != NULL) == isMember) ++text;
  return (char*)text;
}

char* strchr(const char* text, int wanted) { return findFirst(text, wanted); }
char* index(const char* text, int wanted) { return findFirst(text, wanted); }
char* strrchr(const char* text, int wanted) { return findLast(text, wanted); }
char* rindex(const char* text, int wanted) { return findLast(text, wanted); }
size_t strspn(const char* text, const char* set) { return skipWhile(text, set, 1) - text; }
size_t strcspn(const char* text, const char* set) { return skipWhile(text, set, 0) - text; }

char* strpbrk(const char* text, const char* set) {
  char* found = skipWhile(text, set, 0);
  return *found ? found : NULL;
}

void* memchr(const void* bytes, int wanted, size_t size) {
  const size_t offset = __monitor(MonitorFind, bytes, wanted, size);
  return offset < size ? (char*)bytes + offset : NULL;
}

char* strstr(const char* text, const char* wanted) {
  if (!*wanted) return (char*)text;
  for (; (text = findFirst(text, *wanted)) != NULL; ++text) {
    size_t length = 1;
    while (wanted[length] && text[length] == wanted[length]) ++length;
    if (!wanted[length]) return (char*)text;
  }
  return NULL;
}

void* memmem(const void* bytes, size_t size, const void* wanted, size_t wantedSize) {
  if (wantedSize == 0) return (void*)bytes;
  for (const char* next = bytes; size >= wantedSize; --size, ++next) {
    if (*next == *(const char*)wanted && compareBytes(next, wanted, wantedSize) == 0) return (void*)next;
  }
  return NULL;
}

static char* takeToken(char* text, const char* separators, char** rest) {
  if (!text && !*rest) return NULL;
  char* token = skipWhile(text ? text : *rest, separators, 1);
  *rest = skipWhile(token, separators, 0);
  if (**rest) *(*rest)++ = '\0';
  return *token ? token : NULL;
}

char* strtok(char* text, const char* separators) {
  static char* rest;
  return takeToken(text, separators, &rest);
}

char* strtok_r(char* text, const char* separators, char** rest) { return takeToken(text, separators, rest); }

char* strsep(char** rest, const char* separators) {
  char* const field = *rest;
  if (!field) return NULL;
  char* const end = skipWhile(field, separators, 0);
  *rest = *end ? end + 1 : NULL;
  *end = '\0';
  return field;
}
