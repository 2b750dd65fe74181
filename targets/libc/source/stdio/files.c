// Removing, renaming and inventing the names of files.
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>

#include "stream.h"

enum { RandomLetters = 6, PrivateFileMode = 0600, NameAttempts = 100 };

#define TEMPORARY_PATTERN P_tmpdir "/tmpXXXXXX"

int remove(const char* path) {
  const int error = errno;
  if (__monitor(MonitorUnlink, path) == 0) return 0;
  if (errno != EISDIR) return -1;
  errno = error;
  return __monitor(MonitorRemoveFolder, path);
}

int rename(const char* from, const char* to) { return __monitor(MonitorRename, from, to); }

static void inventLetters(char* letters) {
  static unsigned long seed;
  long now[2];
  __monitor(MonitorClock, MonitorCalendarClock, now);
  seed = seed * 69069 + now[1] + __monitor(MonitorProcessId);
  unsigned long digits = seed;
  for (; *letters; ++letters, digits /= 26) *letters = 'a' + digits % 26;
}

/// Replaces the `least` to six Xs that end `pattern`, until `claim` succeeds or fails for another reason than
/// EEXIST.
static int findUnusedName(char* pattern, size_t least, int (*claim)(const char*)) {
  const size_t length = lengthOf(pattern);
  size_t count = 0;
  while (count < length && count < RandomLetters && pattern[length - 1 - count] == 'X') ++count;
  if (count < least) return failWith(EINVAL);
  for (int attempt = 0; attempt < NameAttempts; ++attempt) {
    inventLetters(pattern + length - count);
    const int result = claim(pattern);
    if (result != -1 || errno != EEXIST) return result;
  }
  return -1;
}

static int createNewFile(const char* path) {
  return __monitor(MonitorOpenWithMode, path, O_RDWR | O_CREAT | O_EXCL, PrivateFileMode);
}

static int checkAbsent(const char* path) {
  long status[MonitorStatusFields];
  if (__monitor(MonitorPathStatus, path, status, 0) == 0) return failWith(EEXIST);
  return errno == ENOENT ? 0 : -1;
}

int mkstemp(char* pattern) { return findUnusedName(pattern, RandomLetters, createNewFile); }

/// V7's patterns have five Xs, or fewer.
char* mktemp(char* pattern) {
  if (findUnusedName(pattern, 1, checkAbsent) == -1) *pattern = '\0';
  return pattern;
}

char* tmpnam(char* name) {
  static char ownName[L_tmpnam];
  if (!name) name = ownName;
  moveBytes(name, TEMPORARY_PATTERN, sizeof TEMPORARY_PATTERN);
  return findUnusedName(name, RandomLetters, checkAbsent) == -1 ? NULL : name;
}

FILE* tmpfile(void) {
  char name[] = TEMPORARY_PATTERN;
  const int file = findUnusedName(name, RandomLetters, createNewFile);
  if (file != -1) __monitor(MonitorUnlink, name);
  return __newStream(file, Readable | Writable);
}
