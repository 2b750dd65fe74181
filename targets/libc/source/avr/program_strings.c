// The functions of <string.h> with one argument in program memory.
#ifdef __cem_avr__
#include <string.h>

#include "program_memory.h"

#define near(pointer) ((uint_farptr_t)(size_t)(pointer))

void* memcpy_PF(void* to, uint_farptr_t from, size_t size) { return __readProgram(to, from, size); }
size_t strnlen_PF(uint_farptr_t text, size_t limit) { return __programLength(text, limit); }
size_t strlen_PF(uint_farptr_t text) { return __programLength(text, (size_t)-1); }
char* strcpy_PF(char* to, uint_farptr_t from) { return __readProgram(to, from, strlen_PF(from) + 1); }

char* strcat_PF(char* to, uint_farptr_t from) {
  strcpy_PF(to + lengthOf(to), from);
  return to;
}

char* strncpy_PF(char* to, uint_farptr_t from, size_t size) {
  const size_t length = __programLength(from, size);
  fillBytes(to + length, 0, size - length);
  return __readProgram(to, from, length);
}

size_t strlcpy_PF(char* to, uint_farptr_t from, size_t size) {
  if (size > 0) {
    const size_t length = __programLength(from, size - 1);
    __readProgram(to, from, length);
    to[length] = '\0';
  }
  return strlen_PF(from);
}

size_t strlcat_PF(char* to, uint_farptr_t from, size_t size) {
  const size_t length = __lengthWithin(to, size);
  return length + strlcpy_PF(to + length, from, size - length);
}

char* strncat_PF(char* to, uint_farptr_t from, size_t limit) {
  strlcpy_PF(to + lengthOf(to), from, __programLength(from, limit) + 1);
  return to;
}

static int compare(const char* left, uint_farptr_t right, size_t limit, _Bool isText, _Bool foldsCase) {
  for (; limit > 0; --limit) {
    const int first = (unsigned char)*left++;
    const int second = __readProgramByte(right++);
    const int difference = foldsCase ? lowerCase(first) - lowerCase(second) : first - second;
    if (difference != 0 || (isText && first == 0)) return difference;
  }
  return 0;
}

int memcmp_PF(const void* left, uint_farptr_t right, size_t size) { return compare(left, right, size, 0, 0); }
int strcmp_PF(const char* left, uint_farptr_t right) { return compare(left, right, (size_t)-1, 1, 0); }
int strncmp_PF(const char* left, uint_farptr_t right, size_t limit) {
  return compare(left, right, limit, 1, 0);
}
int strcasecmp_PF(const char* left, uint_farptr_t right) { return compare(left, right, (size_t)-1, 1, 1); }
int strncasecmp_PF(const char* left, uint_farptr_t right, size_t limit) {
  return compare(left, right, limit, 1, 1);
}

static char* search(const char* text, uint_farptr_t part, _Bool foldsCase) {
  for (const size_t length = strlen_PF(part); compare(text, part, length, 1, foldsCase) != 0; ++text) {
    if (*text == '\0') return NULL;
  }
  return (char*)text;
}

char* strstr_PF(const char* text, uint_farptr_t part) { return search(text, part, 0); }

void* memcpy_P(void* to, const void* from, size_t size) { return memcpy_PF(to, near(from), size); }
size_t strlen_P(const char* text) { return strlen_PF(near(text)); }
size_t strnlen_P(const char* text, size_t limit) { return strnlen_PF(near(text), limit); }
char* strcpy_P(char* to, const char* from) { return strcpy_PF(to, near(from)); }
char* strcat_P(char* to, const char* from) { return strcat_PF(to, near(from)); }
char* strncpy_P(char* to, const char* from, size_t size) { return strncpy_PF(to, near(from), size); }
char* strncat_P(char* to, const char* from, size_t limit) { return strncat_PF(to, near(from), limit); }
size_t strlcpy_P(char* to, const char* from, size_t size) { return strlcpy_PF(to, near(from), size); }
size_t strlcat_P(char* to, const char* from, size_t size) { return strlcat_PF(to, near(from), size); }
int memcmp_P(const void* left, const void* right, size_t size) { return memcmp_PF(left, near(right), size); }
int strcmp_P(const char* left, const char* right) { return strcmp_PF(left, near(right)); }
int strncmp_P(const char* left, const char* right, size_t limit) {
  return strncmp_PF(left, near(right), limit);
}
int strcasecmp_P(const char* left, const char* right) { return strcasecmp_PF(left, near(right)); }
int strncasecmp_P(const char* left, const char* right, size_t limit) {
  return strncasecmp_PF(left, near(right), limit);
}
char* strstr_P(const char* text, const char* part) { return search(text, near(part), 0); }
char* strcasestr_P(const char* text, const char* part) { return search(text, near(part), 1); }

size_t strspn_P(const char* text, const char* set) { return strspn(text, copyOfText(set)); }
size_t strcspn_P(const char* text, const char* set) { return strcspn(text, copyOfText(set)); }
char* strpbrk_P(const char* text, const char* set) { return strpbrk(text, copyOfText(set)); }
char* strtok_P(char* text, const char* set) { return strtok(text, copyOfText(set)); }
char* strtok_rP(char* text, const char* set, char** rest) { return strtok_r(text, copyOfText(set), rest); }

char* strsep_P(char** rest, const char* set) {
  char* token = *rest;
  if (token && (*rest = strpbrk_P(token, set))) *(*rest)++ = '\0';
  return token;
}

void* memmem_P(const void* bytes, size_t size, const void* part, size_t partSize) {
  for (const char* place = bytes; size >= partSize; ++place, --size) {
    if (memcmp_P(place, part, partSize) == 0) return (void*)place;
  }
  return NULL;
}

// These search program memory, and give a pointer to it.

const void* memchr_P(const void* bytes, int wanted, size_t size) {
  for (size_t place = (size_t)bytes; size > 0; ++place, --size) {
    if (__readProgramByte(place) == (unsigned char)wanted) return (const void*)place;
  }
  return NULL;
}

const void* memrchr_P(const void* bytes, int wanted, size_t size) {
  while (size-- > 0) {
    if (__readProgramByte(near(bytes) + size) == (unsigned char)wanted) return (const char*)bytes + size;
  }
  return NULL;
}

const char* strchr_P(const char* text, int wanted) { return memchr_P(text, wanted, strlen_P(text) + 1); }
const char* strrchr_P(const char* text, int wanted) { return memrchr_P(text, wanted, strlen_P(text) + 1); }

const char* strchrnul_P(const char* text, int wanted) {
  const char* found = strchr_P(text, wanted);
  return found ? found : text + strlen_P(text);
}

void* memccpy_P(void* to, const void* from, int last, size_t size) {
  const char* found = memchr_P(from, last, size);
  if (found) size = found - (const char*)from + 1;
  memcpy_P(to, from, size);
  return found ? (char*)to + size : NULL;
}
#endif
