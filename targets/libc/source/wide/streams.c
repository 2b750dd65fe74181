// Unformatted input and output of wide characters.
#include <errno.h>
#include <limits.h>
#include <wchar.h>

#include "../stdio/stream.h"
#include "encoding.h"

static void orientWide(FILE* stream) {
  if (!stream->orientation) stream->orientation = 1;
}

long __takeWide(FILE* stream) {
  orientWide(stream);
  mbstate_t state = {0};
  long code = IncompleteCharacter;
  while (code == IncompleteCharacter) {
    const int byte = takeByte(stream);
    if (byte == EOF && !state.__missing) return EOF;
    code = byte == EOF ? InvalidCharacter : __decodeByte(byte, &state, GREATEST_WIDE_CODE);
  }
  return code == InvalidCharacter ? __failStream(stream, EILSEQ) : code;
}

_Bool __pushBackWide(unsigned long code, FILE* stream) {
  orientWide(stream);
  char bytes[MB_LEN_MAX];
  int count = __encodeCharacter(bytes, code);
  while (count > 0 && __pushBack((unsigned char)bytes[count - 1], stream) != EOF) --count;
  return count == 0;
}

_Bool __writeWide(FILE* stream, const wchar_t* text, size_t count) {
  orientWide(stream);
  for (; count > 0; --count) {
    char bytes[MB_LEN_MAX];
    const int length = __encodeCharacter(bytes, (wint_t)*text++);
    if (length == InvalidCharacter) return __failStream(stream, EILSEQ), 0;
    if (__writeBytes(stream, bytes, length) != (size_t)length) return 0;
  }
  return 1;
}

static wint_t putWide(wchar_t wide, FILE* stream) {
  return __writeWide(stream, &wide, 1) ? (wint_t)wide : WEOF;
}

wint_t fgetwc(FILE* stream) { return __takeWide(stream); }
wint_t getwc(FILE* stream) { return __takeWide(stream); }
wint_t getwchar(void) { return __takeWide(stdin); }
wint_t ungetwc(wint_t wide, FILE* stream) {
  return wide != WEOF && __pushBackWide(wide, stream) ? wide : WEOF;
}
wint_t fputwc(wchar_t wide, FILE* stream) { return putWide(wide, stream); }
wint_t putwc(wchar_t wide, FILE* stream) { return putWide(wide, stream); }
wint_t putwchar(wchar_t wide) { return putWide(wide, stdout); }

wchar_t* fgetws(wchar_t* line, int size, FILE* stream) {
  if (size <= 0) return NULL;
  int length = 0;
  while (length < size - 1) {
    const long code = __takeWide(stream);
    if (code == EOF && (length == 0 || !(stream->flags & AtEnd))) return NULL;
    if (code == EOF) break;
    line[length++] = code;
    if (code == '\n') break;
  }
  line[length] = 0;
  return line;
}

int fputws(const wchar_t* text, FILE* stream) {
  size_t length = 0;
  while (text[length]) ++length;
  return __writeWide(stream, text, length) ? 1 : EOF;
}

int fwide(FILE* stream, int wanted) {
  if (!stream->orientation) stream->orientation = (wanted > 0) - (wanted < 0);
  return stream->orientation;
}
