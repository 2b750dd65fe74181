// Unformatted input.
#include <errno.h>

#include "stream.h"

static int startReading(FILE* stream) {
  adoptDeviceStream(stream);
  if (!(stream->flags & Readable)) return __failStream(stream, EBADF);
  __useStream(stream);
  if (__flushOutput(stream) == EOF) return EOF;
  stream->writeNext = stream->writeEnd = NULL;
  stream->readNext = stream->readEnd = stream->buffer;
  return 0;
}

/// A prompt must be on the screen before the program waits for its answer.
static void showPrompts(void) {
  for (FILE* stream = __usedStreams; stream; stream = stream->nextUsed) {
    if (stream->buffering == _IOLBF) __flushOutput(stream);
  }
}

static size_t readFromFile(FILE* stream, unsigned char* bytes, size_t size) {
#ifdef __cem_avr__
  if (stream->__get) {
    const int byte = stream->__get(stream);
    if (byte < 0) stream->flags |= byte == _FDEV_ERR ? Failed : AtEnd;
    if (byte >= 0) *bytes = byte;
    return byte >= 0;
  }
#endif
  if (stream->flags & AtEnd) return 0;
  if (stream->buffering != _IOFBF) showPrompts();
  const long count = restartingMonitor(MonitorRead, stream->file, bytes, size);
  if (count == 0) stream->flags |= AtEnd;
  if (count == -1) return __failStream(stream, errno), 0;
  return count;
}

int __fillBuffer(FILE* stream) {
  if (startReading(stream) == EOF) return EOF;
  stream->readEnd += readFromFile(stream, stream->buffer, stream->buffering == _IONBF ? 1 : stream->size);
  return stream->readNext != stream->readEnd ? *stream->readNext : EOF;
}

int __pushBack(int byte, FILE* stream) {
  if (byte == EOF || (!stream->readNext && startReading(stream) == EOF)) return EOF;
  if (stream->readNext == stream->buffer - PushBackRoom) return EOF;
  stream->flags &= ~AtEnd;
  return *--stream->readNext = byte;
}

int fgetc(FILE* stream) { return takeByte(stream); }
int getc(FILE* stream) { return takeByte(stream); }
int ungetc(int byte, FILE* stream) { return __pushBack(byte, stream); }

char* fgets(char* line, int size, FILE* stream) {
  if (size <= 0) return NULL;
  char* next = line;
  for (char* const last = line + size - 1; next != last;) {
    const int byte = takeByte(stream);
    if (byte == EOF && (next == line || !(stream->flags & AtEnd))) return NULL;
    if (byte == EOF) break;
    *next++ = byte;
    if (byte == '\n') break;
  }
  *next = '\0';
  return line;
}

/// Reads up to `size` bytes, and at least one unless the file ends or fails.
static size_t readSome(FILE* stream, unsigned char* bytes, size_t size) {
  if (stream->readNext == stream->readEnd) {
    if (size >= stream->size) return startReading(stream) == EOF ? 0 : readFromFile(stream, bytes, size);
    if (__fillBuffer(stream) == EOF) return 0;
  }
  const size_t buffered = stream->readEnd - stream->readNext;
  if (size > buffered) size = buffered;
  moveBytes(bytes, stream->readNext, size);
  stream->readNext += size;
  return size;
}

static size_t readBytes(FILE* stream, void* data, size_t size) {
  size_t done = 0;
  for (size_t count = 1; done < size && count > 0; done += count)
    count = readSome(stream, (unsigned char*)data + done, size - done);
  return done;
}

size_t fread(void* items, size_t size, size_t count, FILE* stream) {
  if (size == 0 || count == 0) return 0;
  if (count > (size_t)-1 / size) return __failStream(stream, EOVERFLOW), 0;
  return readBytes(stream, items, size * count) / size;
}

int getw(FILE* stream) {
  int word;
  return readBytes(stream, &word, sizeof word) == sizeof word ? word : EOF;
}
