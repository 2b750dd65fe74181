/* Reading folders (POSIX). */
#pragma once

#include <sys/types.h>

typedef struct __Folder DIR;

struct dirent {
  unsigned long d_ino;
  char d_name[256];
};

DIR* opendir(__const__ char*);
struct dirent* readdir(DIR*);
void rewinddir(DIR*);
int closedir(DIR*);
