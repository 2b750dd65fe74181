#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "../internal.h"

struct __Folder {
  int file;
  struct dirent entry;
};

DIR* opendir(const char* path) {
  long status[MonitorStatusFields];
  if (__monitor(MonitorPathStatus, path, status, 1) == -1) return NULL;
  if (!S_ISDIR(status[MonitorStatusMode])) return errno = ENOTDIR, NULL;
  DIR* const folder = __allocate(sizeof *folder);
  if (!folder) return NULL;
  folder->file = __monitor(MonitorOpen, path, O_RDONLY);
  return folder->file != -1 ? folder : (__release(folder), NULL);
}

struct dirent* readdir(DIR* folder) {
  const long inode = __monitor(MonitorReadFolder, folder->file, folder->entry.d_name);
  folder->entry.d_ino = inode;
  return inode == 0 || inode == -1 ? NULL : &folder->entry;
}

void rewinddir(DIR* folder) { __monitor(MonitorSeek, folder->file, 0L, SEEK_SET); }

int closedir(DIR* folder) {
  const int file = folder->file;
  __release(folder);
  return __monitor(MonitorClose, file);
}
