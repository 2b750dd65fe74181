// The system calls on files.
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utime.h>

#include "../internal.h"

int open(const char* path, int flags, ...) {
  va_list arguments;
  va_start(arguments, flags);
  const int mode = flags & O_CREAT ? va_arg(arguments, int) : 0;
  va_end(arguments);
  return restartingMonitor(MonitorOpenWithMode, path, flags, mode);
}

int fcntl(int file, int command, ...) {
  const _Bool hasArgument = command == F_DUPFD || command == F_SETFD || command == F_SETFL;
  forwardArguments(command,
                   __monitor(MonitorFileControl, file, command, hasArgument ? va_arg(arguments, int) : 0));
}

int creat(const char* path, mode_t mode) { return __monitor(MonitorCreate, path, mode); }
int close(int file) { return __monitor(MonitorClose, file); }
ssize_t read(int file, void* bytes, size_t size) { return restartingMonitor(MonitorRead, file, bytes, size); }
ssize_t write(int file, const void* bytes, size_t size) {
  return restartingMonitor(MonitorWrite, file, bytes, size);
}
off_t lseek(int file, off_t offset, int whence) { return __monitor(MonitorSeek, file, offset, whence); }
off_t tell(int file) { return __monitor(MonitorSeek, file, 0L, SEEK_CUR); }
int ftruncate(int file, off_t size) { return __monitor(MonitorTruncate, file, size); }
#ifdef __CEM_V7__
// V7's is also its dup2, for a file with 64 added.
int __duplicate(int file, int target) __asm__("dup");
int __duplicate(int file, int target) { return __monitor(MonitorDuplicate, file, target); }
#else
int dup(int file) { return __monitor(MonitorFileControl, file, F_DUPFD, 0); }
#endif
int dup2(int file, int target) { return __monitor(MonitorDuplicateOnto, file, target); }
int isatty(int file) { return __monitor(MonitorIsTerminal, file) == 1; }
void sync(void) { __monitor(MonitorSync); }

int pipe(int ends[2]) {
  const int readingEnd = __monitor(MonitorPipe);
  if (readingEnd == -1) return -1;
  ends[1] = __monitor(MonitorSecondResult);
  ends[0] = readingEnd;
  return 0;
}

int access(const char* path, int mode) { return __monitor(MonitorAccess, path, mode); }
int link(const char* existing, const char* path) { return __monitor(MonitorLink, existing, path); }
int unlink(const char* path) {
#ifdef __CEM_V7__
  // V7 can read address 0, and its programs remove temporary files that they never named.
  if (!path) return failWith(ENOENT);
#endif
  return __monitor(MonitorUnlink, path);
}
int chmod(const char* path, mode_t mode) { return __monitor(MonitorChangeMode, path, mode); }
int chown(const char* path, uid_t user, gid_t group) {
  return __monitor(MonitorChangeOwner, path, user, group);
}
mode_t umask(mode_t mask) { return __monitor(MonitorCreationMask, mask); }
int mkdir(const char* path, mode_t mode) { return __monitor(MonitorMakeFolder, path, mode); }
int rmdir(const char* path) { return __monitor(MonitorRemoveFolder, path); }
int chdir(const char* path) { return __monitor(MonitorChangeFolder, path); }

int utime(const char* path, const struct utimbuf* times) {
  return __monitor(MonitorSetFileTimes, path, (const long*)times);
}

static int storeStatus(long result, const long* fields, struct stat* status) {
  enum { BlockSize = 512 };
  if (result == -1) return -1;
  *status =
      (struct stat){.st_dev = fields[MonitorStatusDevice],
                    .st_ino = fields[MonitorStatusInode],
                    .st_mode = fields[MonitorStatusMode],
                    .st_nlink = fields[MonitorStatusLinks],
                    .st_uid = fields[MonitorStatusUser],
                    .st_gid = fields[MonitorStatusGroup],
                    .st_rdev = fields[MonitorStatusSpecialDevice],
                    .st_size = fields[MonitorStatusSize],
                    .st_atime = fields[MonitorStatusAccessed],
                    .st_mtime = fields[MonitorStatusModified],
                    .st_ctime = fields[MonitorStatusChanged],
                    .st_blksize = BlockSize,
                    .st_blocks = ((unsigned long)fields[MonitorStatusSize] + BlockSize - 1) / BlockSize};
  return 0;
}

int stat(const char* path, struct stat* status) {
  long fields[MonitorStatusFields];
  return storeStatus(__monitor(MonitorPathStatus, path, fields, 1), fields, status);
}

int lstat(const char* path, struct stat* status) {
  long fields[MonitorStatusFields];
  return storeStatus(__monitor(MonitorPathStatus, path, fields, 0), fields, status);
}

int fstat(int file, struct stat* status) {
  long fields[MonitorStatusFields];
  return storeStatus(__monitor(MonitorFileStatus, file, fields), fields, status);
}
