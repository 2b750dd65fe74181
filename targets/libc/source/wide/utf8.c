// UTF-8 code units. Both locales spell a character in just those bytes, so these only hand them on one at a
// time.
#include <limits.h>

#include "encoding.h"

enum { FurtherUnit = -3 };

/// Once a character is whole, the state holds the units that have not been given yet, the next one lowest.
size_t mbrtoc8(unsigned char* unit, const char* bytes, size_t size, mbstate_t* state) {
  static mbstate_t ownState;
  if (!state) state = &ownState;
  size_t count = FurtherUnit;
  if (!state->__value || state->__missing) {
    long code;
    count = __decodeCharacter(&code, bytes, size, state, GREATEST_CODE);
    if (code < 0) return count;
    char units[MB_LEN_MAX];
    state->__value = 0;
    for (int index = __encodeCharacter(units, code); index-- > 0;)
      state->__value = state->__value << CHAR_BIT | (unsigned char)units[index];
  }
  if (unit && bytes) *unit = state->__value;
  state->__value >>= CHAR_BIT;
  return count;
}

size_t c8rtomb(char* bytes, unsigned char unit, mbstate_t* state) {
  static mbstate_t ownState;
  if (!state) state = &ownState;
  if (!bytes) return *state = (mbstate_t){0}, 1;
  const long code = __decodeByte(unit, state, GREATEST_CODE);
  if (code == IncompleteCharacter) return 0;
  return code < 0 ? InvalidCharacter : __encodeCharacter(bytes, code);
}
