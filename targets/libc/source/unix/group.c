#include <grp.h>

#include "accounts.h"

static struct group* nextEntry(void) {
  static char* members[LongestEntry / 2];
  static struct group entry = {.gr_mem = members};
  char* rest = nextLine("/etc/group");
  if (!rest) return NULL;
  entry.gr_name = takeField(&rest, ':');
  entry.gr_passwd = takeField(&rest, ':');
  entry.gr_gid = takeNumber(&rest);
  size_t count = 0;
  while (*rest && count < countOf(members) - 1) members[count++] = takeField(&rest, ',');
  members[count] = NULL;
  return &entry;
}

/// By name, or by number if the name is null.
static struct group* findEntry(const char* name, gid_t number) {
  closeAccounts();
  struct group* entry = nextEntry();
  while (entry && (name ? __compareStrings(entry->gr_name, name) != 0 : entry->gr_gid != number))
    entry = nextEntry();
  closeAccounts();
  return entry;
}

struct group* getgrent(void) { return nextEntry(); }
struct group* getgrnam(const char* name) { return findEntry(name, 0); }
struct group* getgrgid(gid_t number) { return findEntry(NULL, number); }
void setgrent(void) { closeAccounts(); }
void endgrent(void) { closeAccounts(); }
