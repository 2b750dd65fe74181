// Formatted input, for bytes and for wide characters alike. The including file defines:
//   Char                                   the type of the format and of the input
//   codeOf(character)                      a Char as a number that is not negative
//   peekStream(stream), skipStream(stream) which look at the next character, or EOF, and take it
//   storeOther(target, code, state)        which stores a character in the other type, and returns the place
//                                          after it, or null if it cannot be converted
#pragma once

#include <errno.h>
#include <stdlib.h>

#include "conversion.h"

typedef struct {
  FILE* stream;
  const Char* text;  ///< The input, if there is no stream.
  unsigned long taken;
  size_t room;  ///< The characters that the field may still take.
} Input;

typedef enum { Matched, Mismatched, InputEnded } Outcome;

/// The next character, or EOF at the end of the input or of the field.
static long peek(Input* input) {
  if (input->room == 0) return EOF;
  if (input->stream) return peekStream(input->stream);
  return *input->text ? codeOf(*input->text) : EOF;
}

static void skip(Input* input) {
  ++input->taken;
  --input->room;
  if (input->stream) {
    skipStream(input->stream);
  } else {
    ++input->text;
  }
}

/// Takes the next character if it is `wanted`, in either case.
static _Bool skipIf(Input* input, char wanted) {
  const long next = peek(input);
  if (next > SCHAR_MAX || lowerCase(next) != wanted) return 0;
  skip(input);
  return 1;
}

static void skipSpace(Input* input) {
  for (long next; input->room = SIZE_MAX, (next = peek(input)) <= ' ' && isSpace(next);) skip(input);
}

static Outcome scanInteger(Input* input, unsigned base, _Bool isSigned, unsigned long long* result) {
  const _Bool isNegative = skipIf(input, '-');
  if (!isNegative) skipIf(input, '+');
  _Bool hasDigits = skipIf(input, '0');
  if (hasDigits && (base == 0 || base == 16) && skipIf(input, 'x')) base = 16;
  if (hasDigits && base == 2) skipIf(input, 'b');
  if (base == 0) base = hasDigits ? 8 : 10;

  const unsigned long long limit = isSigned ? (unsigned long long)LLONG_MAX + isNegative : ULLONG_MAX;
  unsigned long long value = 0;
  _Bool overflows = 0;
  for (unsigned digit; (digit = __digitValue(peek(input))) < base; skip(input)) {
    overflows |= value > (limit - digit) / base;
    value = value * base + digit;
    hasDigits = 1;
  }
  if (overflows) errno = ERANGE;
  *result = overflows ? limit : isNegative ? -value : value;
  return hasDigits ? Matched : Mismatched;
}

/// The text of a floating number, which moves to the heap if it grows long.
typedef struct {
  char* start;
  size_t length;
  size_t capacity;
  _Bool isLost;
  char usual[64];
} Numeral;

static void append(Numeral* numeral, char character) {
  if (numeral->length == numeral->capacity) {
    char* grown = __allocate(numeral->capacity * 2);
    numeral->isLost |= !grown;
    if (!grown) return;
    moveBytes(grown, numeral->start, numeral->length);
    if (numeral->start != numeral->usual) __release(numeral->start);
    numeral->start = grown;
    numeral->capacity *= 2;
  }
  numeral->start[numeral->length++] = character;
}

static _Bool collectIf(Input* input, Numeral* numeral, char wanted) {
  if (!skipIf(input, wanted)) return 0;
  append(numeral, wanted);
  return 1;
}

static _Bool collectWord(Input* input, Numeral* numeral, const char* word) {
  while (*word && collectIf(input, numeral, *word)) ++word;
  return !*word;
}

static _Bool collectDigits(Input* input, Numeral* numeral, unsigned base) {
  const size_t before = numeral->length;
  for (long next; __digitValue(next = peek(input)) < base; skip(input)) append(numeral, next);
  return numeral->length > before;
}

static void collectSign(Input* input, Numeral* numeral) {
  if (!collectIf(input, numeral, '-')) collectIf(input, numeral, '+');
}

/// What may follow "nan": letters, digits and underscores in parentheses.
static _Bool collectPayload(Input* input, Numeral* numeral) {
  if (!collectIf(input, numeral, '(')) return 1;
  while (collectDigits(input, numeral, GreatestBase) || collectIf(input, numeral, '_')) continue;
  return collectIf(input, numeral, ')');
}

static _Bool collectReal(Input* input, Numeral* numeral) {
  collectSign(input, numeral);
  if (collectIf(input, numeral, 'n'))
    return collectWord(input, numeral, "an") && collectPayload(input, numeral);
  if (collectIf(input, numeral, 'i')) {
    return collectWord(input, numeral, "nf") &&
           (!collectIf(input, numeral, 'i') || collectWord(input, numeral, "nity"));
  }
  _Bool hasDigits = collectIf(input, numeral, '0');
  const unsigned base = hasDigits && collectIf(input, numeral, 'x') ? 16 : 10;
  if (base == 16) hasDigits = 0;
  hasDigits |= collectDigits(input, numeral, base);
  if (collectIf(input, numeral, '.')) hasDigits |= collectDigits(input, numeral, base);
  if (!hasDigits || !collectIf(input, numeral, base == 16 ? 'p' : 'e')) return hasDigits;
  collectSign(input, numeral);
  return collectDigits(input, numeral, 10);
}

static Outcome scanReal(Input* input, void* target, Length length) {
  Numeral numeral = {.capacity = sizeof numeral.usual};
  numeral.start = numeral.usual;
  _Bool isValid = collectReal(input, &numeral);
  append(&numeral, '\0');
  isValid &= !numeral.isLost;
  if (isValid && target) {
    const int size = length == PlainLength ? sizeof(float) : sizeof(double);
    const double value = __monitor_real(MonitorParseReal, numeral.start, (char**)NULL, size);
    if (length == PlainLength) *(float*)target = value;
    if (length == LongLength) *(double*)target = value;
    if (length == LongLongLength) *(long double*)target = value;
  }
  if (numeral.start != numeral.usual) __release(numeral.start);
  return isValid ? Matched : Mismatched;
}

typedef struct {
  void* target;  ///< Null if the field is to be skipped.
  int width;
  _Bool allocates;  ///< The target is a pointer, for a text on the heap.
  Length length;
  Char conversion;
  const Char* set;  ///< Of %[, up to its ']'.
  const Char* setEnd;
} Field;

static _Bool isInSet(const Field* field, long code) {
  const _Bool isInverted = *field->set == '^';
  for (const Char* member = field->set + isInverted; member != field->setEnd; ++member) {
    const long low = codeOf(*member);
    if (member[1] == '-' && member + 2 != field->setEnd && codeOf(member[2]) >= low) member += 2;
    if (code >= low && code <= codeOf(*member)) return !isInverted;
  }
  return isInverted;
}

static _Bool belongsToText(const Field* field, long code) {
  if (code == EOF) return 0;
  if (field->conversion == 's') return code > ' ' || !isSpace(code);
  return field->conversion == 'c' || isInSet(field, code);
}

/// Where the characters of a field go.
typedef struct {
  char* next;
  mbstate_t state;
  char* block;  ///< On the heap, if the field allocates.
  size_t capacity;
} Text;

static _Bool makeRoom(Text* text) {
  enum { CharacterRoom = 8 };
  const size_t used = (uintptr_t)text->next - (uintptr_t)text->block;
  if (text->capacity - used >= CharacterRoom) return 1;
  text->capacity = 2 * (used + CharacterRoom);
  char* const grown = text->capacity > used ? realloc(text->block, text->capacity) : NULL;
  if (!grown) return 0;
  text->block = grown;
  text->next = grown + used;
  return 1;
}

static _Bool storeCharacter(const Field* field, Text* text, long code) {
  if (field->allocates && !makeRoom(text)) return 0;
  if ((field->length == LongLength) != (sizeof(Char) > 1))
    return (text->next = storeOther(text->next, code, &text->state)) != NULL;
  *(Char*)text->next = code;
  text->next += sizeof(Char);
  return 1;
}

static Outcome scanText(Input* input, const Field* field) {
  const unsigned long before = input->taken;
  const _Bool isKept = field->target != NULL;
  Text text = {.next = field->allocates ? NULL : field->target};
  _Bool isValid = 1;
  for (long code; belongsToText(field, code = peek(input)); skip(input)) {
    if (isKept && !(isValid = storeCharacter(field, &text, code))) break;
    // The width counts whole characters.
    if (text.state.__missing) ++input->room;
  }
  isValid = isValid && input->taken != before &&
            (!isKept || field->conversion == 'c' || storeCharacter(field, &text, 0));
  if (isValid && text.block) *(void**)field->target = text.block;
  if (!isValid && text.block) free(text.block);
  return isValid ? Matched : Mismatched;
}

static Outcome scanNumber(Input* input, const Field* field, unsigned base) {
  unsigned long long value;
  const Outcome outcome =
      scanInteger(input, base, field->conversion == 'd' || field->conversion == 'i', &value);
  if (outcome != Matched || !field->target) return outcome;
  if (field->conversion == 'p') {
    *(void**)field->target = (void*)(uintptr_t)value;
  } else {
    storeInteger(field->target, field->length, value);
  }
  return Matched;
}

/// The rest of "(nil)", which printf writes for a null pointer.
static Outcome scanNullPointer(Input* input, const Field* field) {
  for (const char* wanted = "nil)"; *wanted; ++wanted) {
    if (!skipIf(input, *wanted)) return Mismatched;
  }
  if (field->target) *(void**)field->target = NULL;
  return Matched;
}

static Outcome scanField(Input* input, const Field* field) {
  if (field->conversion == 'n') {
    if (field->target) storeInteger(field->target, field->length, input->taken);
    return Matched;
  }
  if (field->conversion != 'c' && field->conversion != '[') skipSpace(input);
  input->room = field->width > 0 ? (size_t)field->width : field->conversion == 'c' ? 1 : SIZE_MAX;
  if (peek(input) == EOF) return InputEnded;
  switch (lowerCase(field->conversion)) {
    case '%': return skipIf(input, '%') ? Matched : Mismatched;
    case 'i': return scanNumber(input, field, 0);
    case 'b': return scanNumber(input, field, 2);
    case 'o': return scanNumber(input, field, 8);
    case 'd':
    case 'u': return scanNumber(input, field, 10);
    case 'p': return skipIf(input, '(') ? scanNullPointer(input, field) : scanNumber(input, field, 16);
    case 'x': return scanNumber(input, field, 16);
    case 'a':
    case 'e':
    case 'f':
    case 'g': return scanReal(input, field->target, field->length);
    case 'c':
    case 's':
    case '[': return scanText(input, field);
    default: return Mismatched;
  }
}

static void* pointerAt(va_list all, int position) {
  va_list rest;
  va_copy(rest, all);
  while (--position > 0) (void)va_arg(rest, void*);
  return va_arg(rest, void*);
}

/// Reads what follows a '%':  [position $] [*] [width] [m] [length] conversion.  Null if it is cut short.
static const Char* parseField(const Char* format, Field* field, va_list all, va_list* rest) {
  const int position = parsePosition(&format);
  const _Bool isSkipped = *format == '*';
  format += isSkipped;
  field->width = parseCount(&format);
  field->allocates = *format == 'm';
  format += field->allocates;
  field->length = parseLength(&format);
  field->conversion = *format;
  // V7 writes %ld as %D, and X/Open writes %ls as %S.
  if (*format == 'D' || *format == 'O' || *format == 'C' || *format == 'S') {
    field->conversion = lowerCase(*format);
    field->length = LongLength;
  }
  if (*format == '[') {
    field->set = ++format;
    if (*format == '^') ++format;
    if (*format == ']') ++format;
    while (*format && *format != ']') ++format;
    field->setEnd = format;
  }
  if (!*format) return NULL;
  field->target = NULL;
  if (!isSkipped && field->conversion != '%')
    field->target = position ? pointerAt(all, position) : va_arg(*rest, void*);
  return format + 1;
}

static Outcome scanLiteral(Input* input, Char literal) {
  if (isSpace(literal)) return skipSpace(input), Matched;
  input->room = 1;
  const long next = peek(input);
  if (next != codeOf(literal)) return next == EOF ? InputEnded : Mismatched;
  skip(input);
  return Matched;
}

/// Reads from the stream or, if that is null, from the text.
static int scanAll(FILE* stream, const Char* text, const Char* format, va_list all) {
  Input input = {.stream = stream, .text = text};
  va_list rest;
  va_copy(rest, all);
  int assigned = 0;
  Outcome outcome = Matched;
  while (outcome == Matched && *format) {
    if (*format != '%') {
      outcome = scanLiteral(&input, *format++);
      continue;
    }
    Field field;
    format = parseField(format + 1, &field, all, &rest);
    outcome = format ? scanField(&input, &field) : Mismatched;
    if (outcome == Matched && field.target && field.conversion != 'n') ++assigned;
  }
  return outcome == InputEnded && assigned == 0 ? EOF : assigned;
}
