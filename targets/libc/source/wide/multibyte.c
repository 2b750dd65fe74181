// Conversions between multibyte and wide characters.
#include <errno.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include "encoding.h"

static size_t decode(wchar_t* wide, const char* bytes, size_t size, mbstate_t* state) {
  long code;
  const size_t count = __decodeCharacter(&code, bytes, size, state, GREATEST_WIDE_CODE);
  if (wide && bytes && code >= 0) *wide = code;
  return count;
}

static int decodeWhole(wchar_t* wide, const char* bytes, size_t size) {
  mbstate_t state = {0};
  const int count = decode(wide, bytes, size, &state);
  return count == IncompleteCharacter ? failWith(EILSEQ) : count;
}

size_t mbrtowc(wchar_t* wide, const char* bytes, size_t size, mbstate_t* state) {
  static mbstate_t ownState;
  return decode(wide, bytes, size, state ? state : &ownState);
}

size_t mbrlen(const char* bytes, size_t size, mbstate_t* state) {
  static mbstate_t ownState;
  return decode(NULL, bytes, size, state ? state : &ownState);
}

size_t wcrtomb(char* bytes, wchar_t wide, mbstate_t* state) {
  (void)state;
  return bytes ? __encodeCharacter(bytes, (wint_t)wide) : 1;
}

int mbtowc(wchar_t* wide, const char* bytes, size_t size) { return decodeWhole(wide, bytes, size); }
int mblen(const char* bytes, size_t size) { return decodeWhole(NULL, bytes, size); }
int wctomb(char* bytes, wchar_t wide) { return bytes ? __encodeCharacter(bytes, (wint_t)wide) : 0; }
int mbsinit(const mbstate_t* state) { return !state || (!state->__missing && !state->__value); }
wint_t btowc(int byte) { return (unsigned)byte <= LastAscii ? (wint_t)byte : WEOF; }
int wctob(wint_t wide) { return wide <= LastAscii ? (int)wide : EOF; }

static size_t decodeString(wchar_t* wides, const char** source, size_t size, mbstate_t* state) {
  mbstate_t progress = state ? *state : (mbstate_t){0};
  const char* bytes = *source;
  size_t length = 0;
  while (bytes && (!wides || length < size)) {
    const size_t count = decode(wides ? wides + length : NULL, bytes, MB_LEN_MAX, &progress);
    if (count == (size_t)InvalidCharacter) {
      length = count;
      break;
    }
    bytes = count ? bytes + count : NULL;
    length += count != 0;
  }
  if (wides) *source = bytes;
  if (wides && state) *state = progress;
  return length;
}

static size_t encodeString(char* bytes, const wchar_t** source, size_t size) {
  size_t length = 0;
  for (const wchar_t* wide = *source;; ++wide) {
    char encoded[MB_LEN_MAX];
    if (bytes) *source = wide;
    if (bytes && length == size) return length;
    const int count = __encodeCharacter(encoded, (wint_t)*wide);
    if (count == InvalidCharacter) return InvalidCharacter;
    if (bytes && (size_t)count > size - length) return length;
    if (bytes) moveBytes(bytes + length, encoded, count);
    if (!*wide) break;
    length += count;
  }
  if (bytes) *source = NULL;
  return length;
}

size_t mbsrtowcs(wchar_t* wides, const char** source, size_t size, mbstate_t* state) {
  return decodeString(wides, source, size, state);
}

size_t wcsrtombs(char* bytes, const wchar_t** source, size_t size, mbstate_t* state) {
  (void)state;
  return encodeString(bytes, source, size);
}

size_t mbstowcs(wchar_t* wides, const char* bytes, size_t size) {
  return decodeString(wides, &bytes, size, NULL);
}
size_t wcstombs(char* bytes, const wchar_t* wides, size_t size) { return encodeString(bytes, &wides, size); }
