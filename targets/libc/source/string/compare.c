#include <string.h>

#include "../internal.h"

#define difference(left, right) ((unsigned char)(left) - (unsigned char)(right))

int __compareStrings(const char* left, const char* right) {
  while (*left == *right && *left) ++left, ++right;
  return difference(*left, *right);
}

int strcmp(const char* left, const char* right) { return __compareStrings(left, right); }
int strcoll(const char* left, const char* right) { return __compareStrings(left, right); }

int strncmp(const char* left, const char* right, size_t limit) {
  for (; limit > 0 && *left == *right && *left; --limit) ++left, ++right;
  return limit > 0 ? difference(*left, *right) : 0;
}

static int compareIgnoringCase(const char* left, const char* right, size_t limit) {
  for (; limit > 0 && lowerCase(*left) == lowerCase(*right) && *left; --limit) ++left, ++right;
  return limit > 0 ? difference(lowerCase(*left), lowerCase(*right)) : 0;
}

int strcasecmp(const char* left, const char* right) { return compareIgnoringCase(left, right, (size_t)-1); }
int strncasecmp(const char* left, const char* right, size_t limit) {
  return compareIgnoringCase(left, right, limit);
}
