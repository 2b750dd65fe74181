// Looks names up in the symbol table of a PDP-11 a.out file.
#include <fcntl.h>
#include <stdio.h>

#include "../internal.h"

enum { NameSize = 8, HeaderSize = 16, SymbolSize = 12 };
enum { MagicWord, TextWord, DataWord, SymbolsWord = 4, StrippedWord = 7 };
enum { TypeWord = NameSize / 2, ValueWord };

typedef struct {
  char name[NameSize];
  int type;
  unsigned value;
} Wanted;

static unsigned wordAt(const unsigned char* bytes, int index) {
  return bytes[2 * index] | (unsigned)bytes[2 * index + 1] << 8;
}

static _Bool isMagic(unsigned word) { return word == 0405 || (word >= 0407 && word <= 0411); }

static _Bool hasName(const unsigned char* symbol, const char* name) {
  const size_t length = __lengthWithin(name, NameSize);
  return __lengthWithin((const char*)symbol, NameSize) == length && compareBytes(symbol, name, length) == 0;
}

static int search(int file, Wanted* list) {
  unsigned char bytes[HeaderSize];
  if (__monitor(MonitorRead, file, bytes, sizeof bytes) != HeaderSize || !isMagic(wordAt(bytes, MagicWord)))
    return -1;
  const long image = (long)wordAt(bytes, TextWord) + wordAt(bytes, DataWord);
  // Relocation takes as many bytes as the image.
  __monitor(MonitorSeek, file, wordAt(bytes, StrippedWord) ? image : 2 * image, SEEK_CUR);
  for (unsigned count = wordAt(bytes, SymbolsWord) / SymbolSize; count > 0; --count) {
    if (__monitor(MonitorRead, file, bytes, (size_t)SymbolSize) != SymbolSize) return -1;
    for (Wanted* wanted = list; wanted->name[0]; ++wanted) {
      if (!hasName(bytes, wanted->name)) continue;
      wanted->type = wordAt(bytes, TypeWord);
      wanted->value = wordAt(bytes, ValueWord);
    }
  }
  return 0;
}

int nlist(const char* path, Wanted* list) {
  for (Wanted* wanted = list; wanted->name[0]; ++wanted) wanted->type = wanted->value = 0;
  const int file = __monitor(MonitorOpen, path, O_RDONLY);
  if (file == -1) return -1;
  const int result = search(file, list);
  __monitor(MonitorClose, file);
  return result;
}
