#include <errno.h>

#include "stream.h"

/// Becomes the shell, with `end` of the pipe as the file `target`.
static void runShell(const char* command, int end, int target) {
  // A pipe of an earlier popen would not end while this process held it open.
  for (FILE* stream = __usedStreams; stream; stream = stream->nextUsed) {
    if (stream->child) __monitor(MonitorClose, stream->file);
  }
  if (end != target) {
    __monitor(MonitorDuplicateOnto, end, target);
    __monitor(MonitorClose, end);
  }
  __becomeShell(command);
}

FILE* popen(const char* command, const char* mode) {
  const _Bool reads = *mode == 'r';
  if (!reads && *mode != 'w') return errno = EINVAL, NULL;
  const int readingEnd = __monitor(MonitorPipe);
  if (readingEnd == -1) return NULL;
  const int writingEnd = __monitor(MonitorSecondResult);
  const int childEnd = reads ? writingEnd : readingEnd;

  FILE* stream = reads ? __newStream(readingEnd, Readable) : __newStream(writingEnd, Writable);
  if (stream) {
    __useStream(stream);
    stream->child = __monitor(MonitorFork);
    if (stream->child == -1) {
      __closeStream(stream);
      stream = NULL;
    } else if (__monitor(MonitorSecondResult)) {
      runShell(command, childEnd, reads ? 1 : 0);
    }
  }
  __monitor(MonitorClose, childEnd);
  return stream;
}

int pclose(FILE* stream) {
  const int child = stream->child;
  __closeStream(stream);
  return __awaitChild(child);
}
