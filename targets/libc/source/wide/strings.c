#include <stdlib.h>
#include <wchar.h>

#include "../internal.h"

#define UNLIMITED ((size_t)-1)

static size_t lengthWithin(const wchar_t* text, size_t limit) {
  size_t length = 0;
  while (length < limit && text[length]) ++length;
  return length;
}

static wchar_t* moveWides(wchar_t* to, const wchar_t* from, size_t count) {
  moveBytes(to, from, count * sizeof *to);
  return to;
}

static wchar_t* copyWithin(wchar_t* to, const wchar_t* from, size_t limit) {
  const size_t length = lengthWithin(from, limit);
  moveWides(to, from, length)[length] = 0;
  return to;
}

static int compareWithin(const wchar_t* left, const wchar_t* right, size_t limit) {
  for (; limit > 0 && *left && *left == *right; --limit) ++left, ++right;
  return limit == 0 ? 0 : (*left > *right) - (*left < *right);
}

static wchar_t* findWide(const wchar_t* text, wchar_t wanted) {
  while (*text && *text != wanted) ++text;
  return *text == wanted ? (wchar_t*)text : NULL;
}

/// Skips the characters that are in the set, or those that are not.
static wchar_t* skipWhile(const wchar_t* text, const wchar_t* set, _Bool isMember) {
  while (*text && (findWide(set, *text) != NULL) == isMember) ++text;
  return (wchar_t*)text;
}

wchar_t* wmemcpy(wchar_t* to, const wchar_t* from, size_t count) { return moveWides(to, from, count); }
wchar_t* wmemmove(wchar_t* to, const wchar_t* from, size_t count) { return moveWides(to, from, count); }

wchar_t* wmemset(wchar_t* to, wchar_t wide, size_t count) {
  while (count > 0) to[--count] = wide;
  return to;
}

int wmemcmp(const wchar_t* left, const wchar_t* right, size_t count) {
  for (; count > 0 && *left == *right; --count) ++left, ++right;
  return count == 0 ? 0 : *left < *right ? -1 : 1;
}

wchar_t* wmemchr(const wchar_t* wides, wchar_t wanted, size_t count) {
  for (; count > 0 && *wides != wanted; --count) ++wides;
  return count > 0 ? (wchar_t*)wides : NULL;
}

size_t wcslen(const wchar_t* text) { return lengthWithin(text, UNLIMITED); }
wchar_t* wcscpy(wchar_t* to, const wchar_t* from) { return copyWithin(to, from, UNLIMITED); }

wchar_t* wcsncpy(wchar_t* to, const wchar_t* from, size_t size) {
  const size_t length = lengthWithin(from, size);
  fillBytes(to + length, 0, (size - length) * sizeof *to);
  return moveWides(to, from, length);
}

wchar_t* wcscat(wchar_t* to, const wchar_t* from) {
  copyWithin(to + lengthWithin(to, UNLIMITED), from, UNLIMITED);
  return to;
}

wchar_t* wcsncat(wchar_t* to, const wchar_t* from, size_t limit) {
  copyWithin(to + lengthWithin(to, UNLIMITED), from, limit);
  return to;
}

wchar_t* wcsdup(const wchar_t* text) {
  wchar_t* copy = malloc((lengthWithin(text, UNLIMITED) + 1) * sizeof *copy);
  return copy ? copyWithin(copy, text, UNLIMITED) : NULL;
}

int wcscmp(const wchar_t* left, const wchar_t* right) { return compareWithin(left, right, UNLIMITED); }
int wcscoll(const wchar_t* left, const wchar_t* right) { return compareWithin(left, right, UNLIMITED); }
int wcsncmp(const wchar_t* left, const wchar_t* right, size_t limit) {
  return compareWithin(left, right, limit);
}

size_t wcsxfrm(wchar_t* to, const wchar_t* from, size_t size) {
  const size_t length = lengthWithin(from, UNLIMITED);
  if (length < size) copyWithin(to, from, length);
  return length;
}

wchar_t* wcschr(const wchar_t* text, wchar_t wanted) { return findWide(text, wanted); }

wchar_t* wcsrchr(const wchar_t* text, wchar_t wanted) {
  const wchar_t* last = NULL;
  do {
    if (*text == wanted) last = text;
  } while (*text++);
  return (wchar_t*)last;
}

size_t wcsspn(const wchar_t* text, const wchar_t* set) { return skipWhile(text, set, 1) - text; }
size_t wcscspn(const wchar_t* text, const wchar_t* set) { return skipWhile(text, set, 0) - text; }

wchar_t* wcspbrk(const wchar_t* text, const wchar_t* set) {
  wchar_t* found = skipWhile(text, set, 0);
  return *found ? found : NULL;
}

wchar_t* wcsstr(const wchar_t* text, const wchar_t* wanted) {
  const size_t length = lengthWithin(wanted, UNLIMITED);
  do {
    if (compareWithin(text, wanted, length) == 0) return (wchar_t*)text;
  } while (*text++);
  return NULL;
}

wchar_t* wcstok(wchar_t* text, const wchar_t* separators, wchar_t** rest) {
  if (!text && !*rest) return NULL;
  wchar_t* token = skipWhile(text ? text : *rest, separators, 1);
  *rest = skipWhile(token, separators, 0);
  if (**rest) *(*rest)++ = 0;
  return *token ? token : NULL;
}
