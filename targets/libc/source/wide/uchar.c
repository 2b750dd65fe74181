// UTF-16 and UTF-32. Between the halves of a surrogate pair, the state holds one of them.
#include <errno.h>
#include <uchar.h>

#include "encoding.h"

#define FIRST_PAIRED_CODE 0x10000L
#define HIGH_SURROGATE 0xd800L
#define LOW_SURROGATE 0xdc00L

enum { SurrogateBits = 10, SurrogateMask = 0x3ff, SecondHalf = -3 };

size_t mbrtoc32(char32_t* unit, const char* bytes, size_t size, mbstate_t* state) {
  static mbstate_t ownState;
  long code;
  const size_t count = __decodeCharacter(&code, bytes, size, state ? state : &ownState, GREATEST_CODE);
  if (unit && bytes && code >= 0) *unit = code;
  return count;
}

size_t c32rtomb(char* bytes, char32_t unit, mbstate_t* state) {
  (void)state;
  return bytes ? __encodeCharacter(bytes, unit) : 1;
}

size_t mbrtoc16(char16_t* unit, const char* bytes, size_t size, mbstate_t* state) {
  static mbstate_t ownState;
  if (!state) state = &ownState;
  long code = state->__value;
  size_t count = SecondHalf;
  if (code && !state->__missing) {
    state->__value = 0;
  } else {
    count = __decodeCharacter(&code, bytes, size, state, GREATEST_CODE);
  }
  if (code >= FIRST_PAIRED_CODE) {
    state->__value = LOW_SURROGATE | (code & SurrogateMask);
    code = HIGH_SURROGATE | (code - FIRST_PAIRED_CODE) >> SurrogateBits;
  }
  if (unit && bytes && code >= 0) *unit = code;
  return count;
}

size_t c16rtomb(char* bytes, char16_t unit, mbstate_t* state) {
  static mbstate_t ownState;
  if (!state) state = &ownState;
  const unsigned long high = state->__value;
  const long half = unit & ~(long)SurrogateMask;
  state->__value = 0;
  if (!bytes) return 1;
  if (!high && half == HIGH_SURROGATE) return state->__value = unit, 0;
  if (!high) return __encodeCharacter(bytes, unit);
  if (half != LOW_SURROGATE) return failWith(EILSEQ);
  return __encodeCharacter(
      bytes, FIRST_PAIRED_CODE + ((high & SurrogateMask) << SurrogateBits | (unit & SurrogateMask)));
}
