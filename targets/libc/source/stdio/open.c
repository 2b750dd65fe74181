// Opening and closing streams.
#include <errno.h>
#include <fcntl.h>

#include "stream.h"

enum { NewFileMode = 0666 };

typedef struct {
  int open;
  unsigned stream;  ///< Zero if the mode is invalid.
  _Bool closesOnExec;
} ModeFlags;

static ModeFlags parseMode(const char* mode) {
  ModeFlags flags = {0};
  if (*mode == 'r') flags = (ModeFlags){O_RDONLY, Readable, 0};
  if (*mode == 'w') flags = (ModeFlags){O_WRONLY | O_CREAT | O_TRUNC, Writable, 0};
  if (*mode == 'a') flags = (ModeFlags){O_WRONLY | O_CREAT | O_APPEND, Writable | Appends, 0};
  if (!flags.stream) errno = EINVAL;
  while (flags.stream && *++mode) {
    if (*mode == 'x') flags.open |= O_EXCL;
    if (*mode == 'e') flags.closesOnExec = 1;
    if (*mode != '+') continue;
    flags.open = (flags.open & ~O_ACCMODE) | O_RDWR;
    flags.stream |= Readable | Writable;
  }
  return flags;
}

static int markForExec(int file, ModeFlags flags) {
  if (file != -1 && flags.closesOnExec) __monitor(MonitorFileControl, file, F_SETFD, FD_CLOEXEC);
  return file;
}

/// Takes an open file for a stream of that mode. Returns -1 if it was not opened for that.
static int adoptFile(int file, ModeFlags flags) {
  const int present = flags.stream ? __monitor(MonitorFileControl, file, F_GETFL, 0) : -1;
  if (present == -1) return -1;
  const int access = present & O_ACCMODE;
  if (access != O_RDWR && access != (flags.open & O_ACCMODE)) return failWith(EINVAL);
  if (flags.stream & Appends) __monitor(MonitorFileControl, file, F_SETFL, present | O_APPEND);
  return markForExec(file, flags);
}

static int openFile(const char* path, ModeFlags flags) {
  if (!flags.stream) return -1;
  const int file = restartingMonitor(MonitorOpenWithMode, path, flags.open, NewFileMode);
  if (file != -1 && flags.stream == (Writable | Appends)) {
    const int error = errno;
    __monitor(MonitorSeek, file, 0L, SEEK_END);
    errno = error;
  }
  return markForExec(file, flags);
}

/// Closes the file if there is no memory for its stream.
FILE* __newStream(int file, unsigned flags) {
  if (file == -1) return NULL;
  FILE* stream = __allocate(sizeof(FILE) + PushBackRoom + BUFSIZ);
  if (!stream) return __monitor(MonitorClose, file), NULL;
  *stream = (FILE){.buffer = (unsigned char*)(stream + 1) + PushBackRoom,
                   .size = BUFSIZ,
                   .file = file,
                   .flags = flags | OnHeap};
  return stream;
}

int __closeStream(FILE* stream) {
  int result = __synchronize(stream);
  if (__monitor(MonitorClose, stream->file) == -1) result = EOF;
  for (FILE** link = &__usedStreams; *link; link = &(*link)->nextUsed) {
    if (*link != stream) continue;
    *link = stream->nextUsed;
    break;
  }
  stream->readNext = stream->readEnd = NULL;
  stream->file = -1;
  stream->flags &= OnHeap;
  if (stream->flags) __release(stream);
  return result;
}

FILE* fopen(const char* path, const char* mode) {
  const ModeFlags flags = parseMode(mode);
  return __newStream(openFile(path, flags), flags.stream);
}

FILE* fdopen(int file, const char* mode) {
  const ModeFlags flags = parseMode(mode);
  return __newStream(adoptFile(file, flags), flags.stream);
}

/// Gives the stream's file number to the file at `path`, so that child processes see the change too.
static int replaceFile(FILE* stream, const char* path, ModeFlags flags) {
  const int file = openFile(path, flags);
  if (file == -1) return -1;
  if (stream->file == -1 || stream->file == file) return stream->file = file;
  const int result = __monitor(MonitorDuplicateOnto, file, stream->file);
  __monitor(MonitorClose, file);
  return result == -1 ? -1 : markForExec(stream->file, flags);
}

FILE* freopen(const char* path, const char* mode, FILE* stream) {
  const ModeFlags flags = parseMode(mode);
  __synchronize(stream);
  if (!flags.stream || (path ? replaceFile(stream, path, flags) : adoptFile(stream->file, flags)) == -1) {
    const int error = errno;
    __closeStream(stream);
    errno = error;
    return NULL;
  }
  stream->readNext = stream->readEnd = NULL;
  stream->flags = (stream->flags & (OnHeap | Listed)) | flags.stream;
  stream->orientation = 0;
  return stream;
}

int fclose(FILE* stream) { return __closeStream(stream); }
