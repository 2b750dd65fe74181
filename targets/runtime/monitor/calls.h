// The monitor calls: all that a program for a portable model can ask of the host.
// This header is C as well as C++, because the C library and the monitor both include it.
//
// Each comment gives the parameters, then the result. A parameter without a type is an int. A call
// that fails returns -1 and sets errno. Error numbers, signal numbers, modes and flags are Linux's.
#pragma once

// NOLINTNEXTLINE(performance-enum-size): C17 cannot name an underlying type.
enum MonitorCall {
  // EM's own calls, which are those of Seventh Edition Unix.
  MonitorExit = 1,            // (status)
  MonitorFork = 2,            // () the other process's id; second result: 1 in the child
  MonitorRead = 3,            // (file, void *buffer, size_t size) bytes read
  MonitorWrite = 4,           // (file, const void *buffer, size_t size) bytes written
  MonitorOpen = 5,            // (const char *path, flags) file
  MonitorClose = 6,           // (file)
  MonitorWait = 7,            // () process; second result: its status
  MonitorCreate = 8,          // (const char *path, mode) file
  MonitorLink = 9,            // (const char *existing, const char *path)
  MonitorUnlink = 10,         // (const char *path)
  MonitorChangeFolder = 12,   // (const char *path)
  MonitorChangeMode = 15,     // (const char *path, mode)
  MonitorChangeOwner = 16,    // (const char *path, user, group)
  MonitorOldPathStatus = 18,  // (const char *path, void *status), in the Seventh Edition's layout
  MonitorSeek = 19,           // (file, long offset, whence) new offset
  MonitorProcessId = 20,      // () process
  MonitorSetUser = 23,        // (user)
  MonitorUser = 24,           // () real user; second result: effective user
  MonitorAlarm = 27,          // (unsigned seconds) seconds left of the previous alarm
  MonitorOldFileStatus = 28,  // (file, void *status), in the Seventh Edition's layout
  MonitorPause = 29,          // ()
  MonitorSetFileTimes = 30,   // (const char *path, const long times[2] or null)
  MonitorAccess = 33,         // (const char *path, mode)
  MonitorNice = 34,           // (increment)
  MonitorOldTime = 35,        // (void *time), a Seventh Edition struct timeb
  MonitorSync = 36,           // ()
  MonitorKill = 37,           // (process, signal)
  MonitorDuplicate = 41,      // (file, target) new file; file + 64 asks for dup2 onto target
  MonitorPipe = 42,           // () reading end; second result: writing end
  MonitorTimes = 43,          // (long times[4]) user, system, children's user and system, in 1/60 s
  MonitorSetGroup = 46,       // (group)
  MonitorGroup = 47,          // () real group; second result: effective group
  MonitorSignalToTrap = 48,   // (trap, signal) previous trap; -2 is the default and -3 ignores
  MonitorControl = 54,        // (file, request, void *argument) succeeds only on a terminal
  MonitorExecute = 59,        // (const char *path, char **arguments, char **environment)
  MonitorCreationMask = 60,   // (mask) previous mask

  // Additions: the process.
  MonitorStart = 64,       // (sizeof(long), sizeof(double), int *errno) MonitorStartFlag bits
  MonitorSecondResult,     // () the second result of the previous call
  MonitorGrowHeap,         // (ptrdiff_t bytes) the previous end of the heap, as sbrk
  MonitorSetSignal,        // (signal, MonitorDisposition, void (*handler)(int)) 1 if it was ignored before
  MonitorAbort,            // (): prints a backtrace and exits 134
  MonitorSystem,           // (const char *command) its status, as system
  MonitorWaitFor,          // (process, options) process; second result: its status
  MonitorParentId,         // () process
  MonitorSetSecondResult,  // (long result), for a signal's handler to put back
  MonitorBlockSignals,     // (how, long set) the previous set, as sigprocmask; signal 1 is the lowest bit
  MonitorHeldSignals,      // () the set of blocked signals that have arrived
  MonitorAwaitSignal,      // (long set): blocks just those, and then waits as pause
  MonitorDescribeError,    // (error, char *text, size_t size) the length of strerror's text
  MonitorActAsSeventhEdition,  // (): from now on folders can be read as files, and the empty path is "."
  MonitorRecord = 79,          // (MemoryEvent, ...), which only --report-memory calls

  // Files.
  MonitorOpenWithMode = 80,  // (const char *path, flags, mode) file
  MonitorPathStatus,         // (const char *path, long fields[MonitorStatusFields], follow links)
  MonitorFileStatus,         // (file, long fields[MonitorStatusFields])
  MonitorRename,             // (const char *from, const char *to)
  MonitorMakeFolder,         // (const char *path, mode)
  MonitorRemoveFolder,       // (const char *path)
  MonitorCurrentFolder,      // (char *buffer, size_t size)
  MonitorTruncate,           // (file, long size)
  MonitorIsTerminal,         // (file) 1 or 0
  MonitorReadFolder,         // (file, char name[256]) the next entry's inode, or 0 at the end
  MonitorFileControl,        // (file, command, argument), as fcntl for F_DUPFD to F_SETFL
  MonitorDuplicateOnto,      // (file, target) target, as dup2
  MonitorTerminalModes,      // (file, MonitorTerminalMode bits, or -1 to keep them) the previous bits

  // Time.
  MonitorClock = 96,   // (MonitorClockKind, long time[2]): seconds and nanoseconds
  MonitorSleep,        // (long seconds, long nanoseconds) seconds left; second result: nanoseconds
  MonitorTimeZone,     // (long time, long zone[2], char name[8]): seconds east, summer time or not
  MonitorSetTimeZone,  // (const char *zone or null), the new value of TZ

  // Bytes, at the host's speed.
  MonitorMove = 104,  // (void *to, const void *from, size_t size), as memmove
  MonitorFill,        // (void *to, byte, size_t size)
  MonitorCompare,     // (const void *, const void *, size_t size) -1, 0 or 1
  MonitorLength,      // (const char *text) its length
  MonitorFind,        // (const void *, byte, size_t size) the byte's index, or size if it is absent

  // The heap of --check, which takes the place of malloc's own when __CEM_CHECK__ is defined.
  MonitorAllocate = 112,  // (size_t size, size_t alignment) address, or 0
  MonitorRelease,         // (void *block): stops the program unless the block is live
  MonitorBlockSize,       // (void *block) the size asked for; stops the program likewise
  MonitorCopy,  // (void *to, const void *from, size_t size): as MonitorMove, but stops at an overlap

  // The memories beside the program's own, and its byte order.
  MonitorReadSpace = 116,  // (MonitorSpace, long address, void *bytes, size_t size)
  MonitorWriteSpace,       // (MonitorSpace, long address, const void *bytes, size_t size)
  MonitorLoadSpace,        // (MonitorSpace, low 16 bits of the address, high 16 bits, size, the bytes)
  MonitorSetByteOrder,     // (0 little, 1 big or 2 the PDP-11's, char **arguments, char **environment)

  // Floating point. FormatReal writes as snprintf does with "%.*e", or "%#.*e" if alternate, for a
  // conversion of "aAeEfFgG"; a negative precision is none.
  MonitorFormatReal = 120,  // (char *, size_t, conversion, alternate, precision, double) length
  MonitorRounding,          // (mode) previous mode; 0 nearest, 1 down, 2 up, 3 to zero, -1 keep
  MonitorExceptions,        // (clear, raise) those now raised; 1 invalid, 4 division by zero,
                            // 8 overflow, 16 underflow, 32 inexact

  // From here on, calls go through __monitor_real and return a double. They set errno as C says.
  MonitorParseReal = 128,  // (const char *text, char **end or null, size of the wanted type)
  MonitorFrexp,            // (double, int *exponent)
  MonitorLdexp,            // (double, exponent)
  MonitorFma,              // (double, double, double)
  MonitorRemquo,           // (double, double, int *quotient)

  // (double)
  MonitorAcos = 144,
  MonitorAcosh,
  MonitorAsin,
  MonitorAsinh,
  MonitorAtan,
  MonitorAtanh,
  MonitorCbrt,
  MonitorCeil,
  MonitorCos,
  MonitorCosh,
  MonitorErf,
  MonitorErfc,
  MonitorExp,
  MonitorExp2,
  MonitorExpm1,
  MonitorFabs,
  MonitorFloor,
  MonitorLgamma,
  MonitorLog,
  MonitorLog10,
  MonitorLog1p,
  MonitorLog2,
  MonitorLogb,
  MonitorNearbyint,
  MonitorRint,
  MonitorRound,
  MonitorSin,
  MonitorSinh,
  MonitorSqrt,
  MonitorTan,
  MonitorTanh,
  MonitorTgamma,
  MonitorTrunc,

  // (double, double)
  MonitorAtan2 = 192,
  MonitorCopysign,
  MonitorFmod,
  MonitorHypot,
  MonitorNextafter,
  MonitorNextafterFloat,
  MonitorPow,
  MonitorRemainder
};

// NOLINTBEGIN(performance-enum-size)
enum MonitorStartFlag {
  MonitorUnbuffered = 1  // someone watches which line prints what: write all output at once
};

enum MonitorDisposition {
  MonitorSignalDefault,
  MonitorSignalIgnore,
  MonitorSignalCatch,
  MonitorSignalCatchExit  // for SIGCHLD: not when a child only stops
};

// As in <sgtty.h>.
enum MonitorTerminalMode {
  MonitorTerminalUnbuffered = 02,
  MonitorTerminalEchoes = 010,
  MonitorTerminalRaw = 040
};

enum MonitorSpace { MonitorDeviceSpace, MonitorProgramSpace, MonitorEepromSpace };

enum MonitorClockKind { MonitorCalendarClock, MonitorSteadyClock, MonitorProcessorClock };

enum MonitorStatusField {
  MonitorStatusDevice,
  MonitorStatusInode,
  MonitorStatusMode,
  MonitorStatusLinks,
  MonitorStatusUser,
  MonitorStatusGroup,
  MonitorStatusSpecialDevice,
  MonitorStatusSize,
  MonitorStatusAccessed,
  MonitorStatusModified,
  MonitorStatusChanged,
  MonitorStatusFields
};
// NOLINTEND(performance-enum-size)

#ifndef __cplusplus
// Every back end provides these two, and setjmp and longjmp.
long __monitor(int call, ...);
double __monitor_real(int call, ...);
#endif
