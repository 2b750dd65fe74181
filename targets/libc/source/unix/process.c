// The system calls on processes.
#include <errno.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../internal.h"

pid_t fork(void) {
  const pid_t other = __monitor(MonitorFork);
  return other != -1 && __monitor(MonitorSecondResult) ? 0 : other;
}

static pid_t storeChildStatus(pid_t child, int* status) {
  if (child != -1 && child != 0 && status) *status = __monitor(MonitorSecondResult);
  return child;
}

pid_t wait(int* status) { return storeChildStatus(restartingMonitor(MonitorWait), status); }

pid_t waitpid(pid_t child, int* status, int options) {
  return storeChildStatus(restartingMonitor(MonitorWaitFor, child, options), status);
}

int kill(pid_t process, int number) { return __monitor(MonitorKill, process, number); }
unsigned alarm(unsigned seconds) { return __monitor(MonitorAlarm, seconds); }
int pause(void) { return __monitor(MonitorPause); }
int nice(int increment) { return __monitor(MonitorNice, increment); }

pid_t getpid(void) { return __monitor(MonitorProcessId); }
pid_t getppid(void) { return __monitor(MonitorParentId); }
uid_t getuid(void) { return __monitor(MonitorUser); }
uid_t geteuid(void) { return __monitor(MonitorUser), __monitor(MonitorSecondResult); }
gid_t getgid(void) { return __monitor(MonitorGroup); }
gid_t getegid(void) { return __monitor(MonitorGroup), __monitor(MonitorSecondResult); }
int setuid(uid_t user) { return __monitor(MonitorSetUser, user); }
int setgid(gid_t group) { return __monitor(MonitorSetGroup, group); }

void* sbrk(intptr_t increment) { return (void*)(intptr_t)__monitor(MonitorGrowHeap, increment); }

int brk(void* end) {
  // Two steps, since a small machine's heap can move by more than a ptrdiff_t.
  const uintptr_t start = __monitor(MonitorGrowHeap, (ptrdiff_t)0);
  const ptrdiff_t first = (ptrdiff_t)((uintptr_t)end / 2) - (ptrdiff_t)(start / 2);
  if (__monitor(MonitorGrowHeap, first) == -1) return -1;
  if (__monitor(MonitorGrowHeap, (ptrdiff_t)((uintptr_t)end - start - first)) != -1) return 0;
  __monitor(MonitorGrowHeap, -first);
  return -1;
}
