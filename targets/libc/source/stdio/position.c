// The position, the buffer and the state of a stream.
#include <errno.h>
#include <stdint.h>

#include "stream.h"

static void forgetBuffer(FILE* stream) {
  stream->readNext = stream->readEnd = stream->writeNext = stream->writeEnd = NULL;
}

int __synchronize(FILE* stream) {
  const long unread = stream->readEnd - stream->readNext;
  const int error = errno;
  if (unread > 0 && __monitor(MonitorSeek, stream->file, -unread, SEEK_CUR) == -1) {
    // A pipe cannot take input back, so the buffer keeps it.
    errno = error;
    return 0;
  }
  const int result = __flushOutput(stream);
  forgetBuffer(stream);
  return result;
}

int fflush(FILE* stream) {
  if (stream) return __synchronize(stream);
  int result = 0;
  for (stream = __usedStreams; stream; stream = stream->nextUsed) result |= __flushOutput(stream);
  return result;
}

static int seekTo(FILE* stream, long offset, int whence) {
  if (whence < SEEK_SET || whence > SEEK_END) return failWith(EINVAL);
  if (whence == SEEK_CUR) offset -= stream->readEnd - stream->readNext;
  if (__flushOutput(stream) == EOF || __monitor(MonitorSeek, stream->file, offset, whence) == -1) return -1;
  forgetBuffer(stream);
  stream->flags &= ~AtEnd;
  return 0;
}

static long positionOf(FILE* stream) {
  const long unwritten = stream->writeNext ? stream->writeNext - stream->buffer : 0;
  const int whence = unwritten > 0 && (stream->flags & Appends) ? SEEK_END : SEEK_CUR;
  const long offset = __monitor(MonitorSeek, stream->file, 0L, whence);
  return offset == -1 ? -1 : offset + unwritten - (stream->readEnd - stream->readNext);
}

int fseek(FILE* stream, long offset, int whence) { return seekTo(stream, offset, whence); }
int fseeko(FILE* stream, off_t offset, int whence) { return seekTo(stream, offset, whence); }
int fsetpos(FILE* stream, const fpos_t* position) { return seekTo(stream, *position, SEEK_SET); }
long ftell(FILE* stream) { return positionOf(stream); }
off_t ftello(FILE* stream) { return positionOf(stream); }
int fgetpos(FILE* stream, fpos_t* position) { return (*position = positionOf(stream)) == -1 ? -1 : 0; }

void rewind(FILE* stream) {
  seekTo(stream, 0, SEEK_SET);
  stream->flags &= ~(AtEnd | Failed);
}

static int chooseBuffering(FILE* stream, char* buffer, int buffering, size_t size) {
  if (buffering < _IOFBF || buffering > _IONBF) return failWith(EINVAL);
  if (__synchronize(stream) == EOF) return EOF;
  if (buffering != _IONBF && buffer && size > PushBackRoom && !stream->readNext) {
    stream->buffer = (unsigned char*)buffer + PushBackRoom;
    stream->size = (size < PTRDIFF_MAX ? size : PTRDIFF_MAX) - PushBackRoom;
  }
  stream->buffering = buffering;
  stream->flags |= BufferingChosen;
  return 0;
}

int setvbuf(FILE* stream, char* buffer, int buffering, size_t size) {
  return chooseBuffering(stream, buffer, buffering, size);
}

void setbuf(FILE* stream, char* buffer) { chooseBuffering(stream, buffer, buffer ? _IOFBF : _IONBF, BUFSIZ); }

void clearerr(FILE* stream) { stream->flags &= ~(AtEnd | Failed); }
int feof(FILE* stream) { return (stream->flags & AtEnd) != 0; }
int ferror(FILE* stream) { return (stream->flags & Failed) != 0; }
int fileno(FILE* stream) { return stream->file; }
