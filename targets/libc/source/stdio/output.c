// Unformatted output.
#include <errno.h>
#include <limits.h>

#include "stream.h"

static int putSlowly(unsigned char byte, FILE* stream) { return __writeBytes(stream, &byte, 1) ? byte : EOF; }

#define putByte(byte, stream)                                                              \
  ((stream)->writeNext != (stream)->writeEnd && (unsigned char)(byte) != (stream)->lineEnd \
       ? *(stream)->writeNext++ = (byte)                                                   \
       : putSlowly(byte, stream))

int fputc(int byte, FILE* stream) { return putByte(byte, stream); }
int putc(int byte, FILE* stream) { return putByte(byte, stream); }
int putchar(int byte) { return putByte(byte, stdout); }

int fputs(const char* text, FILE* stream) {
  const size_t length = lengthOf(text);
  return __writeBytes(stream, text, length) == length ? 1 : EOF;
}

int puts(const char* text) {
  const size_t length = lengthOf(text);
  if (__writeBytes(stdout, text, length) != length || putByte('\n', stdout) == EOF) return EOF;
  return length < INT_MAX ? (int)length + 1 : INT_MAX;
}

int putw(int word, FILE* stream) { return __writeBytes(stream, &word, sizeof word) == sizeof word ? 0 : EOF; }

size_t fwrite(const void* items, size_t size, size_t count, FILE* stream) {
  if (size == 0 || count == 0) return 0;
  if (count > (size_t)-1 / size) return __failStream(stream, EOVERFLOW), 0;
  return __writeBytes(stream, items, size * count) / size;
}
