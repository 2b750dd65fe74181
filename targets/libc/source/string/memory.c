#include <string.h>

#include "../internal.h"

void* memcpy(void* to, const void* from, size_t size) { return copyBytes(to, from, size), to; }
void* memmove(void* to, const void* from, size_t size) { return moveBytes(to, from, size), to; }
void* mempcpy(void* to, const void* from, size_t size) { return copyBytes(to, from, size), (char*)to + size; }
void* memset(void* to, int byte, size_t size) { return fillBytes(to, byte, size), to; }
int memcmp(const void* left, const void* right, size_t size) { return compareBytes(left, right, size); }
size_t strlen(const char* text) { return lengthOf(text); }

void bcopy(const void* from, void* to, size_t size) { moveBytes(to, from, size); }
void bzero(void* to, size_t size) { fillBytes(to, 0, size); }
int bcmp(const void* left, const void* right, size_t size) { return compareBytes(left, right, size); }
