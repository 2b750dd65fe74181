#include <errno.h>

#include "encoding.h"

unsigned char __longestCharacter = 1;

int __encodeCharacter(char* bytes, unsigned long code) {
  if (code <= LastAscii) return *bytes = code, 1;
  if (!usesUtf8() || code > GREATEST_CODE || isSurrogate(code)) return failWith(EILSEQ);
  // Each further byte holds six bits, and the first has a high bit set for each byte.
  const int length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (int index = length - 1; index > 0; --index, code >>= 6) bytes[index] = 0x80 | (code & 0x3f);
  bytes[0] = (0xf00 >> length) | code;
  return length;
}
