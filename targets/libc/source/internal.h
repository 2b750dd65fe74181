// What the library's files share. A program may replace any public function, so these files call one another
// only through reserved names. The exceptions are malloc, realloc and free, for memory that the program
// frees.
#pragma once

#include <stddef.h>

#include "calls.h"

extern int errno;

#define moveBytes(to, from, size) __monitor(MonitorMove, (void*)(to), (const void*)(from), (size_t)(size))
#ifdef __CEM_CHECK__
#define copyBytes(to, from, size) __monitor(MonitorCopy, (void*)(to), (const void*)(from), (size_t)(size))
#else
#define copyBytes moveBytes
#endif
#define fillBytes(to, byte, size) __monitor(MonitorFill, (void*)(to), (int)(byte), (size_t)(size))
#define compareBytes(left, right, size) \
  ((int)__monitor(MonitorCompare, (const void*)(left), (const void*)(right), (size_t)(size)))
#define lengthOf(text) ((size_t)__monitor(MonitorLength, (const char*)(text)))

#define countOf(array) (sizeof(array) / sizeof *(array))
#define isDigit(character) ((unsigned)(character) - '0' < 10)
#define isLower(character) ((unsigned)(character) - 'a' < 26)
#define isUpper(character) ((unsigned)(character) - 'A' < 26)
#define isSpace(character) ((character) == ' ' || (unsigned)(character) - '\t' < 5)
#define lowerCase(character) (isUpper(character) ? (character) + ('a' - 'A') : (character))

/// Sets errno, and is -1.
#define failWith(error) (errno = (error), -1)

/// The body of a variadic function that returns `call`, which may use `arguments`.
#define forwardArguments(last, call) \
  va_list arguments;                 \
  va_start(arguments, last);         \
  const int result = call;           \
  va_end(arguments);                 \
  return result

/// A monitor call that can wait, made again after a signal whose action has SA_RESTART.
#define restartingMonitor(...)                                   \
  ({                                                             \
    long outcome;                                                \
    do {                                                         \
      __restartsCall = 0;                                        \
      outcome = __monitor(__VA_ARGS__);                          \
    } while (outcome == -1 && __restartsCall && errno == EINTR); \
    outcome;                                                     \
  })

typedef void (*Action)(void);

// start.c
extern char** environ;
extern _Bool __environmentChanged;
extern _Bool __restartsCall;  ///< Set on the return from a signal's handler.
extern int __startFlags;
extern Action __runExitHandlers;  ///< Null until needed, so that leaving a program links neither atexit
extern Action __flushStreams;     ///< nor the streams.
_Noreturn void __leaveProgram(int status);

// stdlib/heap.c
void* __allocate(size_t size);
void* __allocateAligned(size_t size, size_t alignment);
void* __resize(void* block, size_t size);
void __release(void* block);
_Bool __isAllocated(void* block);  ///< Exact only for V7, and absent under --check.

// stdlib/getenv.c: the place in `environ` of the variable that `name` spells up to its end or '=', or null.
char** __findVariable(const char* name);
char* __valueOfVariable(const char* name);

// stdlib/parse_integer.c
enum { GreatestBase = 36 };
unsigned __digitValue(long character);  ///< GreatestBase if it is no digit.
/// As strtoull, for a type whose greatest value is `limit`.
unsigned long long __parseInteger(const char* text, char** end, int base, unsigned long long limit,
                                  _Bool isSigned);

// string/copy.c
size_t __lengthWithin(const char* text, size_t limit);

// string/compare.c
int __compareStrings(const char* left, const char* right);

// string/strerror.c
enum { ErrorTextSize = 64 };
const char* __describeError(int error);

// unix/execute.c
_Noreturn void __becomeShell(const char* command);
int __awaitChild(int child);  ///< Its status, or -1.

// signal/abort.c
extern Action
    __runAbortHandler;  ///< Null until needed, as a program that links handlers must watch for signals.
_Noreturn void __abortProgram(void);
