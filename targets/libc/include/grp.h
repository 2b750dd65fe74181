/* The group file (V7, POSIX). */
#pragma once

#include <sys/types.h>

struct group {
  char* gr_name;
  char* gr_passwd;
  gid_t gr_gid;
  char** gr_mem;
};

struct group* getgrent(void);
struct group* getgrnam(__const__ char*);
struct group* getgrgid(gid_t);
void setgrent(void);
void endgrent(void);
