// A stream, and the operations that the functions of <stdio.h> are made of.
#pragma once

// The AVR's <stdio.h> would give a FILE of its own.
#define __CEM_STREAM_DEFINED 1
#include <stdarg.h>
#include <stdio.h>

#include "../internal.h"

enum StreamFlag {
  Readable = 1,
  Writable = 2,
  Appends = 4,
  AtEnd = 8,
  Failed = 16,
  Listed = 32,  ///< It is in __usedStreams.
  BufferingChosen = 64,
  OnHeap = 128,
};

/// Every buffer has this much room before it for ungetc and ungetwc.
enum { PushBackRoom = 8 };

/// The buffer serves one direction at a time; the pointers of the other are null.
struct __Stream {
#ifdef __cem_avr__
  __CEM_DEVICE_STREAM;
#endif
  unsigned char* readNext;
  unsigned char* readEnd;
  unsigned char* writeNext;
  unsigned char* writeEnd;
  unsigned char* buffer;
  size_t size;
  int lineEnd;  ///< The byte that flushes the buffer, or EOF.
  int buffering;
  int file;
  int child;  ///< The process at the other end, after popen.
  unsigned flags;
  signed char orientation;
  FILE* nextUsed;
  unsigned char smallBuffer[PushBackRoom + 1];
};

/// Sets up a stream that the AVR's FDEV_SETUP_STREAM has only begun. It has no buffer and no file.
static inline void adoptDeviceStream(FILE* stream) {
#ifdef __cem_avr__
  if (stream->buffer) return;
  stream->buffer = stream->smallBuffer + PushBackRoom;
  stream->size = 1;
  stream->buffering = _IONBF;
  stream->file = -1;
  stream->flags |= Listed | BufferingChosen | (stream->__directions & _FDEV_SETUP_READ ? Readable : 0) |
                   (stream->__directions & _FDEV_SETUP_WRITE ? Writable : 0);
#endif
}

// stream.c
extern FILE* __usedStreams;
void __useStream(FILE* stream);
int __failStream(FILE* stream, int error);
int __flushOutput(FILE* stream);
size_t __writeBytes(FILE* stream, const void* bytes, size_t size);

// input.c
int __fillBuffer(FILE* stream);  ///< Returns the next byte without taking it, or EOF.
int __pushBack(int byte, FILE* stream);
#define takeByte(stream) \
  ((stream)->readNext != (stream)->readEnd || __fillBuffer(stream) != EOF ? *(stream)->readNext++ : EOF)

// position.c
int __synchronize(FILE* stream);  ///< Empties the buffer, leaving the file where the program thinks it is.

// open.c
FILE* __newStream(int file, unsigned flags);
int __closeStream(FILE* stream);

// printf.c. __format writes to the stream, or to the text if the stream is null.
int __format(FILE* stream, char* text, size_t size, const char* format, va_list arguments);
int __print(FILE* stream, const char* format, ...);
int __printTo(char* text, size_t size, const char* format, ...);
