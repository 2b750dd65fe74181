#include <errno.h>

#include "encoding.h"

static long reject(mbstate_t* state) {
  *state = (mbstate_t){0};
  return failWith(EILSEQ);
}

long __decodeByte(unsigned char byte, mbstate_t* state, long greatest) {
  static const unsigned long leastOfLength[] = {0, 0, 0x80, 0x800, 0x10000};
  if (!state->__missing) {
    if (byte <= LastAscii) return byte;
    if (!usesUtf8() || byte < 0xc2 || byte > 0xf4) return reject(state);
    state->__length = byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    state->__missing = state->__length - 1;
    state->__value = byte & (0x7f >> state->__length);
    return IncompleteCharacter;
  }
  if ((byte & 0xc0) != 0x80) return reject(state);
  const unsigned long code = state->__value = state->__value << 6 | (byte & 0x3f);
  if (--state->__missing) return IncompleteCharacter;
  if (code < leastOfLength[state->__length] || code > (unsigned long)greatest || isSurrogate(code))
    return reject(state);
  *state = (mbstate_t){0};
  return code;
}

size_t __decodeCharacter(long* code, const char* bytes, size_t size, mbstate_t* state, long greatest) {
  if (!bytes) bytes = "", size = 1;
  for (size_t count = 1; count <= size; ++count) {
    *code = __decodeByte(*bytes++, state, greatest);
    if (*code == InvalidCharacter) return InvalidCharacter;
    if (*code != IncompleteCharacter) return *code ? count : 0;
  }
  *code = IncompleteCharacter;
  return IncompleteCharacter;
}
