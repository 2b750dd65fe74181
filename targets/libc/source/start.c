// The start and the end of every program.
#include "internal.h"

extern int main(int count, char** arguments, char** environment);

// The linker makes these lists, each ended by a null pointer.
extern const Action __constructors[];
extern const Action __destructors[];

int errno;
char** environ;
const char* __programPath;
_Bool __environmentChanged;
_Bool __restartsCall;
int __startFlags;
Action __runExitHandlers;
Action __flushStreams;

int _m_a_i_n(int count, char** arguments, char** environment) {
  __startFlags = __monitor(MonitorStart, (int)sizeof(long), (int)sizeof(double), &errno);
#ifdef __CEM_V7__
  __monitor(MonitorActAsSeventhEdition);
#endif
  environ = environment;
  __programPath = count > 0 ? arguments[0] : "";
  for (const Action* constructor = __constructors; *constructor; ++constructor) (*constructor)();
  __leaveProgram(main(count, arguments, environment));
}

void _Exit(int status) {
  for (;;) __monitor(MonitorExit, status);
}

void _exit(int status) {
  for (;;) __monitor(MonitorExit, status);
}

void __leaveProgram(int status) {
  // A destructor that calls exit is not run again.
  static int destructorsRun;
  if (__runExitHandlers) __runExitHandlers();
  while (__destructors[destructorsRun]) __destructors[destructorsRun++]();
  if (__flushStreams) __flushStreams();
  for (;;) __monitor(MonitorExit, status);
}

void exit(int status) { __leaveProgram(status); }
