// The two locales differ only in how they encode characters.
#include <limits.h>
#include <locale.h>

#include "wide/encoding.h"

static const char* const variables[LC_ALL] = {"LC_CTYPE",   "LC_NUMERIC",  "LC_TIME",
                                              "LC_COLLATE", "LC_MONETARY", "LC_MESSAGES"};

static const char* nameFromEnvironment(int category) {
  const char* const sources[] = {"LC_ALL", variables[category == LC_ALL ? LC_CTYPE : category], "LANG"};
  for (size_t index = 0; index < countOf(sources); ++index) {
    const char* name = __valueOfVariable(sources[index]);
    if (name && *name) return name;
  }
  return "C";
}

static _Bool namesUtf8(const char* name) {
  while (*name && *name != '.') ++name;
  for (const char* wanted = ".utf8"; *wanted; ++wanted, ++name) {
    if (*name == '-') ++name;
    if (lowerCase(*name) != *wanted) return 0;
  }
  return 1;
}

char* setlocale(int category, const char* name) {
  if ((unsigned)category > LC_ALL) return NULL;
  const _Bool coversCharacters = category == LC_ALL || category == LC_CTYPE;
  if (name) {
    if (!*name) name = nameFromEnvironment(category);
    const _Bool isUtf8 = namesUtf8(name);
    if (!isUtf8 && __compareStrings(name, "C") != 0 && __compareStrings(name, "POSIX") != 0) return NULL;
    if (coversCharacters) __longestCharacter = isUtf8 ? MB_LEN_MAX : 1;
  }
  return coversCharacters && usesUtf8() ? "C.UTF-8" : "C";
}

struct lconv* localeconv(void) {
  static struct lconv conventions = {".",      "",       "",       "",       "",       "",
                                     "",       "",       "",       "",       CHAR_MAX, CHAR_MAX,
                                     CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
                                     CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX};
  return &conventions;
}
