#include <errno.h>
#include <stdint.h>
#include <stdlib.h>

#include "stream.h"

enum { FirstLineCapacity = 120 };

static _Bool growLine(char** line, size_t* capacity) {
  const size_t wanted = *capacity < FirstLineCapacity ? FirstLineCapacity : *capacity + *capacity / 2;
  char* grown = wanted <= PTRDIFF_MAX ? realloc(*line, wanted) : NULL;
  if (!grown) return 0;
  *line = grown;
  *capacity = wanted;
  return 1;
}

static ssize_t readDelimited(char** line, size_t* capacity, unsigned char delimiter, FILE* stream) {
  if (!line || !capacity) return failWith(EINVAL);
  if (!*line) *capacity = 0;
  size_t length = 0;
  int byte;
  do {
    if (length + 2 > *capacity && !growLine(line, capacity)) return __failStream(stream, ENOMEM);
    byte = takeByte(stream);
    if (byte != EOF) (*line)[length++] = byte;
  } while (byte != EOF && byte != delimiter);
  (*line)[length] = '\0';
  return length > 0 ? (ssize_t)length : -1;
}

ssize_t getdelim(char** line, size_t* capacity, int delimiter, FILE* stream) {
  return readDelimited(line, capacity, delimiter, stream);
}

ssize_t getline(char** line, size_t* capacity, FILE* stream) {
  return readDelimited(line, capacity, '\n', stream);
}
