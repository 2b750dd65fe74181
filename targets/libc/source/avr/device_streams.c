#ifdef __cem_avr__
#include <stdlib.h>

#include "../stdio/stream.h"

_Static_assert(sizeof(FILE) <= offsetof(FILE, readNext) + __CEM_REST_OF_STREAM,
               "a program's own FILE must have room for the library's members");

/// The first stream that reads becomes the standard input, and the first that writes the other two.
FILE* fdevopen(int (*put)(char, FILE*), int (*get)(FILE*)) {
  FILE* stream = put || get ? malloc(sizeof *stream) : NULL;
  if (!stream) return NULL;
  *stream =
      (FILE){put, get, NULL, (get ? _FDEV_SETUP_READ : 0) | (put ? _FDEV_SETUP_WRITE : 0), .flags = OnHeap};
  if (get && stdin == &__stdin) stdin = stream;
  if (put && stdout == &__stdout) stdout = stream;
  if (put && stderr == &__stderr) stderr = stream;
  return stream;
}
#endif
