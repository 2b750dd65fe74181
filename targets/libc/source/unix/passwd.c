#include <fcntl.h>
#include <limits.h>
#include <pwd.h>

#include "../stdio/stream.h"

enum { LongestEntry = 256 };

static FILE* passwords;

static void closePasswords(void) {
  if (passwords) __closeStream(passwords);
  passwords = NULL;
}

static char* takeField(char** rest) {
  char* const field = *rest;
  while (**rest && **rest != ':') ++*rest;
  if (**rest) *(*rest)++ = '\0';
  return field;
}

static struct passwd* nextEntry(void) {
  static char line[LongestEntry];
  static struct passwd entry;
  if (!passwords) passwords = __newStream(__monitor(MonitorOpen, "/etc/passwd", O_RDONLY), Readable);
  if (!passwords) return NULL;
  size_t length = 0;
  for (int byte; (byte = takeByte(passwords)) != EOF && (byte != '\n' || length == 0);) {
    if (byte != '\n' && length < sizeof line - 1) line[length++] = byte;
  }
  if (length == 0) return NULL;
  line[length] = '\0';
  char* rest = line;
  entry.pw_name = takeField(&rest);
  entry.pw_passwd = takeField(&rest);
  entry.pw_uid = __parseInteger(takeField(&rest), NULL, 10, UINT_MAX, 0);
  entry.pw_gid = __parseInteger(takeField(&rest), NULL, 10, UINT_MAX, 0);
  entry.pw_gecos = takeField(&rest);
  entry.pw_dir = takeField(&rest);
  entry.pw_shell = takeField(&rest);
  return &entry;
}

/// By name, or by number if the name is null.
static struct passwd* findEntry(const char* name, uid_t user) {
  closePasswords();
  struct passwd* entry = nextEntry();
  while (entry && (name ? __compareStrings(entry->pw_name, name) != 0 : entry->pw_uid != user))
    entry = nextEntry();
  closePasswords();
  return entry;
}

struct passwd* getpwent(void) { return nextEntry(); }
struct passwd* getpwnam(const char* name) { return findEntry(name, 0); }
struct passwd* getpwuid(uid_t user) { return findEntry(NULL, user); }
void setpwent(void) { closePasswords(); }
void endpwent(void) { closePasswords(); }
