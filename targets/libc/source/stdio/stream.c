// The first use of a stream, and all output to it.
#include "stream.h"

#include <errno.h>

FILE* __usedStreams;

static void flushAllOutput(void) {
  for (FILE* stream = __usedStreams; stream; stream = stream->nextUsed) __flushOutput(stream);
}

static int usualBuffering(const FILE* stream) {
  if (stream->file == 1 && (__startFlags & MonitorUnbuffered)) return _IONBF;
#ifdef __CEM_CHECK__
  // What was printed before a check fails must not be lost.
  if (stream->file == 1) return _IOLBF;
#endif
  const int error = errno;
  const _Bool isTerminal = __monitor(MonitorIsTerminal, stream->file) == 1;
  errno = error;
  return isTerminal ? _IOLBF : _IOFBF;
}

void __useStream(FILE* stream) {
  if (!stream->orientation) stream->orientation = -1;
  if (!(stream->flags & BufferingChosen)) stream->buffering = usualBuffering(stream);
  if (!(stream->flags & Listed)) {
    stream->nextUsed = __usedStreams;
    __usedStreams = stream;
    __flushStreams = flushAllOutput;
  }
  stream->flags |= Listed | BufferingChosen;
}

int __failStream(FILE* stream, int error) {
  stream->flags |= Failed;
  errno = error;
  return EOF;
}

static size_t writeToFile(FILE* stream, const unsigned char* bytes, size_t size) {
  size_t done = 0;
#ifdef __cem_avr__
  if (stream->__put) {
    while (done < size && stream->__put(bytes[done], stream) == 0) ++done;
    return done;
  }
#endif
  while (done < size) {
    const long written = __monitor(MonitorWrite, stream->file, bytes + done, size - done);
    if (written == -1 && errno == EINTR) continue;
    if (written == -1) {
      __failStream(stream, errno);
      break;
    }
    done += written;
  }
  return done;
}

int __flushOutput(FILE* stream) {
  if (!stream->writeNext) return 0;
  const size_t size = stream->writeNext - stream->buffer;
  stream->writeNext = stream->buffer;
  return writeToFile(stream, stream->buffer, size) == size ? 0 : EOF;
}

static int startWriting(FILE* stream) {
  adoptDeviceStream(stream);
  if (!(stream->flags & Writable)) return __failStream(stream, EBADF);
  __useStream(stream);
  if (stream->readNext != stream->readEnd)
    __monitor(MonitorSeek, stream->file, (long)(stream->readNext - stream->readEnd), SEEK_CUR);
  stream->readNext = stream->readEnd = NULL;
  stream->writeNext = stream->buffer;
  stream->writeEnd = stream->buffer + (stream->buffering == _IONBF ? 0 : stream->size);
  stream->lineEnd = stream->buffering == _IOLBF ? '\n' : EOF;
  return 0;
}

static size_t writeThroughBuffer(FILE* stream, const unsigned char* bytes, size_t size) {
  if (size > (size_t)(stream->writeEnd - stream->writeNext)) {
    if (__flushOutput(stream) == EOF) return 0;
    if (size >= (size_t)(stream->writeEnd - stream->writeNext)) return writeToFile(stream, bytes, size);
  }
  moveBytes(stream->writeNext, bytes, size);
  stream->writeNext += size;
  return size;
}

size_t __writeBytes(FILE* stream, const void* data, size_t size) {
  const unsigned char* bytes = data;
  if (!stream->writeNext && startWriting(stream) == EOF) return 0;
  size_t wholeLines = stream->buffering == _IOLBF ? size : 0;
  while (wholeLines > 0 && bytes[wholeLines - 1] != '\n') --wholeLines;
  if (wholeLines > 0 && (writeThroughBuffer(stream, bytes, wholeLines) < wholeLines || __flushOutput(stream)))
    return 0;
  return wholeLines + writeThroughBuffer(stream, bytes + wholeLines, size - wholeLines);
}
