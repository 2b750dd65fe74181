// The system calls that V7 keeps for the superuser. A program for a portable model is never that.
#include <errno.h>

#include "../internal.h"

int acct(const char* path) { return failWith(EPERM); }
int chroot(const char* path) { return failWith(EPERM); }
int mknod(const char* path, int mode, int device) { return failWith(EPERM); }
int mount(const char* device, const char* folder, int isReadOnly) { return failWith(EPERM); }
int stime(const long* time) { return failWith(EPERM); }
int umount(const char* device) { return failWith(EPERM); }
