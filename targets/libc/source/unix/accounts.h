// Reads a file such as /etc/passwd, which has an entry on each line and colons between its fields.
#pragma once

#include <fcntl.h>
#include <limits.h>

#include "../stdio/stream.h"

enum { LongestEntry = 256 };

static FILE* accounts;

static void closeAccounts(void) {
  if (accounts) __closeStream(accounts);
  accounts = NULL;
}

/// Null at the end of the file.
static char* nextLine(const char* path) {
  static char line[LongestEntry];
  if (!accounts) accounts = __newStream(__monitor(MonitorOpen, path, O_RDONLY), Readable);
  if (!accounts) return NULL;
  size_t length = 0;
  for (int byte; (byte = takeByte(accounts)) != EOF && (byte != '\n' || length == 0);) {
    if (byte != '\n' && length < sizeof line - 1) line[length++] = byte;
  }
  line[length] = '\0';
  return length == 0 ? NULL : line;
}

static char* takeField(char** rest, char separator) {
  char* const field = *rest;
  while (**rest && **rest != separator) ++*rest;
  if (**rest) *(*rest)++ = '\0';
  return field;
}

static unsigned takeNumber(char** rest) {
  return __parseInteger(takeField(rest, ':'), NULL, 10, UINT_MAX, 0);
}
