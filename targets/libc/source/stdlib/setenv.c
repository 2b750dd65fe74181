// Changes to the environment. A replaced text is never freed, since the program may hold a pointer into it.
#include <errno.h>
#include <stdlib.h>

#include "../internal.h"

static _Bool hasValue(const char* text) {
  while (*text && *text != '=') ++text;
  return *text;
}

static int appendVariable(char* entry) {
  static char** ownList;
  size_t count = 0;
  while (environ && environ[count]) ++count;
  char** const list = __allocate((count + 2) * sizeof *list);
  if (!list) return -1;
  if (count > 0) moveBytes(list, environ, count * sizeof *list);
  list[count] = entry;
  list[count + 1] = NULL;
  if (ownList && ownList == environ) __release(ownList);
  environ = ownList = list;
  return 0;
}

/// `name` may go on with '=' and a value.
static int noteChange(const char* name) {
  __environmentChanged = 1;
  const _Bool isZone = name[0] == 'T' && name[1] == 'Z' && (!name[2] || name[2] == '=');
  return isZone ? __monitor(MonitorSetTimeZone, __valueOfVariable("TZ")) : 0;
}

static int storeVariable(char* entry) {
  char** const place = __findVariable(entry);
  if (place) *place = entry;
  return place || appendVariable(entry) == 0 ? noteChange(entry) : -1;
}

static int removeVariable(const char* name) {
  if (!name || !*name || hasValue(name)) return failWith(EINVAL);
  for (char** place; (place = __findVariable(name)) != NULL;) {
    for (; *place; ++place) place[0] = place[1];
  }
  return noteChange(name);
}

int putenv(char* entry) { return hasValue(entry) ? storeVariable(entry) : removeVariable(entry); }
int unsetenv(const char* name) { return removeVariable(name); }

int setenv(const char* name, const char* value, int replaces) {
  if (!name || !*name || hasValue(name)) return failWith(EINVAL);
  if (!replaces && __findVariable(name)) return 0;
  const size_t nameLength = lengthOf(name);
  const size_t valueSize = lengthOf(value) + 1;
  char* const entry = __allocate(nameLength + 1 + valueSize);
  if (!entry) return -1;
  moveBytes(entry, name, nameLength);
  entry[nameLength] = '=';
  moveBytes(entry + nameLength + 1, value, valueSize);
  return storeVariable(entry);
}
