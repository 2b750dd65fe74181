#include <pwd.h>

#include "accounts.h"

static struct passwd* nextEntry(void) {
  static struct passwd entry = {.pw_comment = ""};
  char* rest = nextLine("/etc/passwd");
  if (!rest) return NULL;
  entry.pw_name = takeField(&rest, ':');
  entry.pw_passwd = takeField(&rest, ':');
  entry.pw_uid = takeNumber(&rest);
  entry.pw_gid = takeNumber(&rest);
  entry.pw_gecos = takeField(&rest, ':');
  entry.pw_dir = takeField(&rest, ':');
  entry.pw_shell = takeField(&rest, ':');
  return &entry;
}

/// By name, or by number if the name is null.
static struct passwd* findEntry(const char* name, uid_t user) {
  closeAccounts();
  struct passwd* entry = nextEntry();
  while (entry && (name ? __compareStrings(entry->pw_name, name) != 0 : entry->pw_uid != user))
    entry = nextEntry();
  closeAccounts();
  return entry;
}

struct passwd* getpwent(void) { return nextEntry(); }
struct passwd* getpwnam(const char* name) { return findEntry(name, 0); }
struct passwd* getpwuid(uid_t user) { return findEntry(NULL, user); }
void setpwent(void) { closeAccounts(); }
void endpwent(void) { closeAccounts(); }

char* getlogin(void) {
  const struct passwd* const entry = findEntry(NULL, __monitor(MonitorUser));
  return entry ? entry->pw_name : NULL;
}

int getpw(uid_t user, char* line) {
  const struct passwd* const entry = findEntry(NULL, user);
  if (!entry) return 1;
  __printTo(line, LongestEntry, "%s:%s:%u:%u:%s:%s:%s", entry->pw_name, entry->pw_passwd, entry->pw_uid,
            entry->pw_gid, entry->pw_gecos, entry->pw_dir, entry->pw_shell);
  return 0;
}
