// Formatted output, for bytes and for wide characters alike. The including file defines:
//   Char                                    the type of the format and of the output
//   OtherChar                               the other of char and wchar_t
//   writeCharacters(stream, text, count)    which returns whether it could
//   convertOther(&text, converted)          which makes Chars of one character; returns their number or -1
#pragma once

#include <errno.h>

#include "conversion.h"

enum { StreamChunk = 128, FewCharacters = 8, UsualRealLength = 48 };

/// Characters collect in the caller's array, or in a chunk on their way to a stream.
typedef struct {
  Char* start;
  size_t used;
  size_t capacity;
  FILE* stream;
  unsigned long total;
  _Bool failed;
} Output;

typedef struct {
  _Bool leftAligned, zeroPadded, alternate;
  char positiveSign;
  int position;  ///< Of the argument, from 1; 0 for the next one.
  int width;
  int precision;                         ///< Negative if there is none.
  int widthPosition, precisionPosition;  ///< For a '*', as `position`; otherwise -1.
  Length length;
  Char conversion;
} Specification;

typedef union {
  unsigned long long integer;
  double real;
  void* pointer;
} Argument;

static void drain(Output* output) {
  if (!writeCharacters(output->stream, output->start, output->used)) output->failed = 1;
  output->used = 0;
}

/// Outputs `count` characters from `text`; with a `step` of 0, the first one each time.
static void putSteps(Output* output, const Char* text, size_t count, int step) {
  output->total += count;
  while (count > 0) {
    size_t room = output->capacity - output->used;
    if (room == 0 && !output->stream) return;
    if (room > count) room = count;
    Char* next = output->start + output->used;
    output->used += room;
    count -= room;
    if (step && room > FewCharacters) {
      moveBytes(next, text, room * sizeof *text);
      text += room;
    } else {
      for (Char* const end = next + room; next != end; text += step) *next++ = *text;
    }
    if (count > 0 && output->stream) drain(output);
  }
}

static void putRepeated(Output* output, Char character, size_t count) {
  putSteps(output, &character, count, 0);
}

static void putAscii(Output* output, const char* text, size_t count) {
  if (sizeof(Char) == 1) {
    putSteps(output, (const Char*)text, count, 1);
  } else {
    while (count-- > 0) putRepeated(output, *text++, 1);
  }
}

/// Outputs the blanks that fill the field, if this is their side of it.
static void padField(Output* output, const Specification* field, size_t length, _Bool isAfter) {
  if ((size_t)field->width > length && field->leftAligned == isAfter)
    putRepeated(output, ' ', field->width - length);
}

/// A number is a prefix, then at least `zeros` zeros, then its digits.
static void putNumber(Output* output, const Specification* field, const char* prefix, size_t prefixLength,
                      size_t zeros, const char* digits, size_t digitCount) {
  size_t length = prefixLength + zeros + digitCount;
  if (field->zeroPadded && !field->leftAligned && (size_t)field->width > length) {
    zeros += field->width - length;
    length = field->width;
  }
  if (field->width) padField(output, field, length, 0);
  if (prefixLength) putAscii(output, prefix, prefixLength);
  if (zeros) putRepeated(output, '0', zeros);
  putAscii(output, digits, digitCount);
  if (field->width) padField(output, field, length, 1);
}

static void formatInteger(Output* output, Specification* field, unsigned long long value) {
  const Char conversion = field->conversion;
  const _Bool isSigned = conversion == 'd' || conversion == 'i';
  const unsigned base = isSigned || conversion == 'u'  ? 10
                        : conversion == 'o'            ? 8
                        : lowerCase(conversion) == 'b' ? 2
                                                       : 16;
  char prefix[2];
  size_t prefixLength = 0;
  if (isSigned && (long long)value < 0) {
    prefix[prefixLength++] = '-';
    value = -value;
  } else if (isSigned && field->positiveSign) {
    prefix[prefixLength++] = field->positiveSign;
  } else if ((base == 16 || base == 2) && field->alternate && value != 0) {
    prefix[prefixLength++] = '0';
    prefix[prefixLength++] = conversion == 'p' ? 'x' : conversion;
  }

  char digits[sizeof value * CHAR_BIT];
  char* first = digits + sizeof digits;
  const char* const alphabet = conversion == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
  for (; value != 0; value /= base) *--first = alphabet[value % base];

  const int count = digits + sizeof digits - first;
  const int least = field->precision < 0 ? 1 : field->precision;
  const int zeros = least > count ? least - count : base == 8 && field->alternate;
  if (field->precision >= 0) field->zeroPadded = 0;
  putNumber(output, field, prefix, prefixLength, zeros, first, count);
}

static size_t convertReal(char* text, size_t size, const Specification* field, double value) {
  return __monitor(MonitorFormatReal, text, size, (int)field->conversion, (int)field->alternate,
                   field->precision, value);
}

static void formatReal(Output* output, Specification* field, double value) {
  char usual[UsualRealLength];
  char* text = usual;
  size_t length = convertReal(text, sizeof usual, field, value);
  if (length >= sizeof usual) {
    text = __builtin_alloca(length + 1);
    convertReal(text, length + 1, field, value);
  }

  char prefix[3];
  size_t prefixLength = 0;
  const char* digits = text;
  if (*digits == '-') {
    prefix[prefixLength++] = *digits++;
  } else if (field->positiveSign) {
    prefix[prefixLength++] = field->positiveSign;
  }
  if (!isDigit(*digits)) {
    field->zeroPadded = 0;
  } else if (lowerCase(field->conversion) == 'a') {
    prefix[prefixLength++] = *digits++;
    prefix[prefixLength++] = *digits++;
  }
  putNumber(output, field, prefix, prefixLength, 0, digits, length - (digits - text));
}

static void putField(Output* output, const Specification* field, const Char* text, size_t length) {
  if (field->width) padField(output, field, length, 0);
  putSteps(output, text, length, 1);
  if (field->width) padField(output, field, length, 1);
}

static void formatOwnString(Output* output, const Specification* field, const Char* text) {
  size_t length = 0;
  if (sizeof(Char) == 1 && field->precision < 0) {
    length = lengthOf(text);
  } else {
    while ((field->precision < 0 || length < (size_t)field->precision) && text[length]) ++length;
  }
  putField(output, field, text, length);
}

/// Converts whole characters up to the precision, and returns their length. It only measures unless `puts`.
static size_t convertString(Output* output, const Specification* field, const OtherChar* text, _Bool puts) {
  const size_t limit = field->precision < 0 ? SIZE_MAX : (size_t)field->precision;
  size_t length = 0;
  while (length < limit && *text) {
    Char converted[MB_LEN_MAX];
    const int count = convertOther(&text, converted);
    if (count < 0) output->failed = 1;
    if (count < 0 || (size_t)count > limit - length) break;
    if (puts) putSteps(output, converted, count, 1);
    length += count;
  }
  return length;
}

static _Bool takesOwnCharacters(const Specification* field) {
  return (field->length == LongLength) == (sizeof(Char) > 1);
}

static void formatString(Output* output, const Specification* field, const void* text) {
  static const Char none[] = {'(', 'n', 'u', 'l', 'l', ')'};
  if (!text) {
    putField(output, field, none, (unsigned)field->precision < countOf(none) ? 0 : countOf(none));
  } else if (takesOwnCharacters(field)) {
    formatOwnString(output, field, text);
  } else {
    const size_t length = convertString(output, field, text, 0);
    if (output->failed) return;
    padField(output, field, length, 0);
    convertString(output, field, text, 1);
    padField(output, field, length, 1);
  }
}

#ifdef __cem_avr__
#include "../avr/program_memory.h"

static void formatProgramString(Output* output, const Specification* field, const char* text) {
  formatString(output, field, copyOfText(text));
}
#endif

static void formatError(Output* output, Specification* field) {
  char text[ErrorTextSize];
  __monitor(MonitorDescribeError, errno, text, sizeof text);
  field->length = PlainLength;
  formatString(output, field, text);
}

static void formatCharacter(Output* output, const Specification* field, int character) {
  Char converted[MB_LEN_MAX] = {character};
  const OtherChar other[] = {character, 0};
  const OtherChar* next = other;
  const int count = takesOwnCharacters(field) ? 1 : convertOther(&next, converted);
  if (count < 0) {
    output->failed = 1;
  } else {
    putField(output, field, converted, count);
  }
}

static void formatPointer(Output* output, Specification* field, const void* pointer) {
  static const Char none[] = {'(', 'n', 'i', 'l', ')'};
  field->alternate = 1;
  if (pointer) {
    formatInteger(output, field, (uintptr_t)pointer);
  } else {
    putField(output, field, none, countOf(none));
  }
}

static const Char* parseFlags(const Char* format, Specification* field) {
  for (;; ++format) {
    switch (*format) {
      case '-': field->leftAligned = 1; break;
      case '0': field->zeroPadded = 1; break;
      case '#': field->alternate = 1; break;
      case '+': field->positiveSign = '+'; break;
      case ' ': field->positiveSign = field->positiveSign ? field->positiveSign : ' '; break;
      case '\'': break;
      default: return format;
    }
  }
}

/// Reads what follows a '%':  [position $] flags [width] [. precision] [length] conversion
static const Char* parseSpecification(const Char* format, Specification* field) {
  *field = (Specification){.precision = -1, .widthPosition = -1, .precisionPosition = -1};
  if (!isLower(*format)) {
    field->position = parsePosition(&format);
    format = parseFlags(format, field);
    if (*format == '*') {
      ++format;
      field->widthPosition = parsePosition(&format);
    } else {
      field->width = parseCount(&format);
    }
    if (*format == '.' && *++format == '*') {
      ++format;
      field->precisionPosition = parsePosition(&format);
    } else if (format[-1] == '.' && (field->precision = parseCount(&format)) < 0) {
      field->width = -1;
    }
  }
  field->length = parseLength(&format);
  field->conversion = *format;
#ifdef __cem_avr__
  // avr-libc's %S is a string in program memory.
  if (*format == 'S') return format + 1;
#endif
  // V7 writes %ld as %D, and X/Open writes %ls as %S.
  if (*format == 'D' || *format == 'O' || *format == 'U' || *format == 'C' || *format == 'S') {
    field->conversion = lowerCase(*format);
    field->length = LongLength;
  }
  return *format ? format + 1 : format;
}

static unsigned long long takeInteger(va_list* arguments, Length length, _Bool isSigned) {
  if (length == LongLongLength) return va_arg(*arguments, unsigned long long);
  if (length == LongLength) {
    const long value = va_arg(*arguments, long);
    return isSigned ? (unsigned long long)value : (unsigned long)value;
  }
  const int value = va_arg(*arguments, int);
  if (length == CharLength) return isSigned ? (signed char)value : (unsigned char)value;
  if (length == ShortLength) return isSigned ? (unsigned long long)(short)value : (unsigned short)value;
  return isSigned ? (unsigned long long)value : (unsigned)value;
}

typedef enum { NoArgument, SignedArgument, UnsignedArgument, RealArgument, PointerArgument } ArgumentKind;

static ArgumentKind kindOf(Char conversion) {
  switch (conversion) {
    case 'c':
    case 'd':
    case 'i': return SignedArgument;
    case 'b':
    case 'B':
    case 'o':
    case 'u':
    case 'x':
    case 'X': return UnsignedArgument;
    case 'a':
    case 'A':
    case 'e':
    case 'E':
    case 'f':
    case 'F':
    case 'g':
    case 'G': return RealArgument;
    case 'n':
    case 'p':
    case 'S':
    case 's': return PointerArgument;
    default: return NoArgument;
  }
}

static void takeArgument(va_list* arguments, const Specification* field, Argument* argument) {
  const ArgumentKind kind = kindOf(field->conversion);
  if (kind == PointerArgument) {
    argument->pointer = va_arg(*arguments, void*);
  } else if (kind == RealArgument) {
    argument->real = field->length == LongLongLength ? (double)va_arg(*arguments, long double)
                                                     : va_arg(*arguments, double);
  } else if (kind != NoArgument) {
    const Length length = field->conversion == 'c' ? PlainLength : field->length;
    argument->integer = takeInteger(arguments, length, kind == SignedArgument);
  }
}

typedef struct {
  const Char* format;
  va_list all;
  va_list rest;
} Arguments;

/// Makes the argument at `position` the next one. The format tells the types of those before it; one that no
/// conversion names is a width or a precision.
static va_list* seekArgument(Arguments* arguments, int position) {
  if (position > 0) va_copy(arguments->rest, arguments->all);
  for (int skipped = 1; skipped < position; ++skipped) {
    Specification field = {0};
    for (const Char* next = arguments->format; *next && field.position != skipped;) {
      if (*next++ == '%') next = parseSpecification(next, &field);
    }
    if (field.position != skipped) field = (Specification){.conversion = 'd'};
    Argument unused;
    takeArgument(&arguments->rest, &field, &unused);
  }
  return &arguments->rest;
}

static void takeStars(Arguments* arguments, Specification* field) {
  if (field->widthPosition >= 0) {
    const int width = va_arg(*seekArgument(arguments, field->widthPosition), int);
    if (width < 0) field->leftAligned = 1;
    field->width = width < 0 && width != INT_MIN ? -width : width;
  }
  if (field->precisionPosition >= 0)
    field->precision = va_arg(*seekArgument(arguments, field->precisionPosition), int);
}

/// Performs the conversion that starts at the '%' of `format`, and returns its end.
static const Char* formatField(Output* output, const Char* format, Arguments* arguments) {
  Specification field;
  const Char* const end = parseSpecification(format + 1, &field);
  takeStars(arguments, &field);
  if (field.width < 0 || field.conversion == '\0') {
    errno = field.width < 0 ? EOVERFLOW : EINVAL;
    output->failed = 1;
    return end;
  }
  Argument argument;
  takeArgument(seekArgument(arguments, field.position), &field, &argument);
  switch (field.conversion) {
    case '%': putSteps(output, format, 1, 1); break;
    case 'c': formatCharacter(output, &field, argument.integer); break;
    case 's': formatString(output, &field, argument.pointer); break;
#ifdef __cem_avr__
    case 'S': formatProgramString(output, &field, argument.pointer); break;
#endif
    case 'm': formatError(output, &field); break;
    case 'p': formatPointer(output, &field, argument.pointer); break;
    case 'n': storeInteger(argument.pointer, field.length, output->total); break;
    default:
      switch (kindOf(field.conversion)) {
        case NoArgument: putSteps(output, format, end - format, 1); break;
        case RealArgument: formatReal(output, &field, argument.real); break;
        default: formatInteger(output, &field, argument.integer);
      }
  }
  return end;
}

/// Writes to the stream or, if that is null, to an array of `size` characters, which it always terminates.
static int formatAll(FILE* stream, Char* text, size_t size, const Char* format, va_list list) {
  Char chunk[StreamChunk];
  Output output = {.start = text, .capacity = size > 0 ? size - 1 : 0};
  if (stream) output = (Output){.start = chunk, .capacity = StreamChunk, .stream = stream};
  Arguments arguments = {.format = format};
  va_copy(arguments.all, list);
  va_copy(arguments.rest, list);

  while (*format && !output.failed) {
    const Char* const literal = format;
    while (*format && *format != '%') ++format;
    if (format != literal) putSteps(&output, literal, format - literal, 1);
    if (*format) format = formatField(&output, format, &arguments);
  }

  if (stream) drain(&output);
  if (size > 0) text[output.used] = '\0';
  if (output.failed) return -1;
  return output.total > INT_MAX ? failWith(EOVERFLOW) : (int)output.total;
}
