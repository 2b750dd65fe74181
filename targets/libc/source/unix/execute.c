// Starting programs of the host.
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "../internal.h"

static int execute(const char* path, char* const* arguments, char* const* environment) {
  return __monitor(MonitorExecute, path, arguments, environment);
}

static int executeFromPath(const char* name, char* const* arguments, char* const* environment) {
  for (const char* next = name; *next; ++next) {
    if (*next == '/') return execute(name, arguments, environment);
  }
  const char* folder = __valueOfVariable("PATH");
  if (!folder) folder = "/bin:/usr/bin";
  const size_t nameSize = lengthOf(name) + 1;
  char* const path = __builtin_alloca(lengthOf(folder) + 1 + nameSize);
  int error = ENOENT;
  do {
    char* end = path;
    while (*folder && *folder != ':') *end++ = *folder++;
    if (end != path) *end++ = '/';
    moveBytes(end, name, nameSize);
    execute(path, arguments, environment);
    if (errno != ENOENT && errno != ENOTDIR) error = errno;
  } while (*folder++);
  return failWith(error);
}

typedef int (*Executor)(const char*, char* const*, char* const*);

/// Gathers the arguments up to a null pointer, which the environment follows if `hasEnvironment`.
static int executeList(Executor executor, const char* path, const char* first, va_list rest,
                       _Bool hasEnvironment) {
  va_list counted;
  va_copy(counted, rest);
  size_t count = 1;
  for (const char* next = first; next; next = va_arg(counted, const char*)) ++count;
  char** const arguments = __builtin_alloca(count * sizeof *arguments);
  arguments[0] = (char*)first;
  for (size_t index = 1; index < count; ++index) arguments[index] = va_arg(rest, char*);
  return executor(path, arguments, hasEnvironment ? va_arg(rest, char**) : environ);
}

int execl(const char* path, const char* first, ...) {
  forwardArguments(first, executeList(execute, path, first, arguments, 0));
}

int execle(const char* path, const char* first, ...) {
  forwardArguments(first, executeList(execute, path, first, arguments, 1));
}

int execlp(const char* name, const char* first, ...) {
  forwardArguments(first, executeList(executeFromPath, name, first, arguments, 0));
}

int execv(const char* path, char* const* arguments) { return execute(path, arguments, environ); }
int execvp(const char* name, char* const* arguments) { return executeFromPath(name, arguments, environ); }
int execve(const char* path, char* const* arguments, char* const* environment) {
  return execute(path, arguments, environment);
}

void __becomeShell(const char* command) {
  enum { CommandNotFound = 127 };
  const char* const arguments[] = {"sh", "-c", command, NULL};
  execute("/bin/sh", (char* const*)arguments, environ);
  for (;;) __monitor(MonitorExit, CommandNotFound);
}

int __awaitChild(int child) {
  while (__monitor(MonitorWaitFor, child, 0) == -1) {
    if (errno != EINTR) return -1;
  }
  return __monitor(MonitorSecondResult);
}

int system(const char* command) {
  if (!command) return 1;
  // The host has the whole environment, of which a 16-bit program is given only a part.
  if (!__environmentChanged) return __monitor(MonitorSystem, command);
  const int child = __monitor(MonitorFork);
  if (child == -1) return -1;
  if (__monitor(MonitorSecondResult)) __becomeShell(command);
  return __awaitChild(child);
}
