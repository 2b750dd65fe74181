// Multibyte characters: ASCII in the locale "C", and UTF-8 in the other. A wide character is a code point.
#pragma once

#include <bits/wide_types.h>

#include "../internal.h"

/// A wchar_t of 16 bits holds codes above its signed maximum as negative numbers.
#define GREATEST_WIDE_CODE (sizeof(wchar_t) == 2 ? 0xffffL : GREATEST_CODE)
#define GREATEST_CODE 0x10ffffL
#define isSurrogate(code) ((code) >= 0xd800L && (code) <= 0xdfffL)

enum { InvalidCharacter = -1, IncompleteCharacter = -2, LastAscii = 0x7f };

extern unsigned char __longestCharacter;
#define usesUtf8() (__longestCharacter > 1)

/// Stores the bytes of a character and returns their number, or InvalidCharacter with errno set.
int __encodeCharacter(char* bytes, unsigned long code);

/// Adds a byte to `state`. Returns the code that it completes, IncompleteCharacter, or InvalidCharacter with
/// errno set, which a code above `greatest` is too.
long __decodeByte(unsigned char byte, mbstate_t* state, long greatest);

/// As mbrtowc, for a code up to `greatest`.
size_t __decodeCharacter(long* code, const char* bytes, size_t size, mbstate_t* state, long greatest);

// wide/streams.c
struct __Stream;
long __takeWide(struct __Stream* stream);  ///< A code, or EOF.
_Bool __pushBackWide(unsigned long code, struct __Stream* stream);
_Bool __writeWide(struct __Stream* stream, const wchar_t* text, size_t count);
