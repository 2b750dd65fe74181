/* The password file (V7, POSIX). */
#pragma once

#include <sys/types.h>

struct passwd {
  char* pw_name;
  char* pw_passwd;
  uid_t pw_uid;
  gid_t pw_gid;
  char* pw_gecos;
  char* pw_dir;
  char* pw_shell;
  int pw_quota;
  char* pw_comment;
};

struct passwd* getpwent(void);
struct passwd* getpwnam(__const__ char*);
struct passwd* getpwuid(uid_t);
void setpwent(void);
void endpwent(void);
