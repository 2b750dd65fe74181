// C99's printf on top of ACK's streams. Only a module whose formats may have floats gets the code for them.
#include <limits.h>
#include <stdarg.h>
#include <stdint.h>

#include "field.h"
#ifdef __CEM_FORMATS_FLOATS__
#include "real_field.h"
#endif

enum { MostIntegerDigits = 22 };

static unsigned placeOfRank(unsigned rank, unsigned size) {
  if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) return rank;
  return (size - 1 - rank) ^ (__BYTE_ORDER__ == __ORDER_PDP_ENDIAN__ && size > 1);
}

/// Takes the low `size` bytes of the argument, from the least significant, and makes a signed one positive.
static void takeInteger(Field* field, va_list* arguments, unsigned char* bytes, unsigned size,
                        _Bool isSigned) {
  const unsigned passed = size < sizeof(int) ? sizeof(int) : size;
  const unsigned char* const argument = (const unsigned char*)*arguments;
  *arguments += passed;
  const _Bool isMinus = isSigned && argument[placeOfRank(size - 1, passed)] > SCHAR_MAX;
  if (isMinus) field->sign = '-';
  for (unsigned rank = 0, carry = isMinus; rank < size; ++rank, carry >>= CHAR_BIT)
    bytes[rank] = carry += argument[placeOfRank(rank, passed)] ^ (isMinus ? UCHAR_MAX : 0);
}

static void putInteger(Field* field, va_list* arguments, unsigned size) {
  const char conversion = field->conversion;
  const _Bool isSigned = conversion == 'd' || conversion == 'i';
  const unsigned base = !HasOtherBases || isSigned || conversion == 'u' ? 10 : conversion == 'o' ? 8 : 16;
  unsigned char bytes[sizeof(long long)];
  if (!isSigned) field->sign = 0;
  takeInteger(field, arguments, bytes, size, isSigned);

  char digits[MostIntegerDigits];
  int count = 0;
  while (size > 0) {
    if (bytes[size - 1] == 0) {
      --size;
      continue;
    }
    unsigned rest = 0;
    for (unsigned rank = size; rank-- > 0; rest %= base)
      bytes[rank] = (rest = rest << CHAR_BIT | bytes[rank]) / base;
    digits[count++] = rest;
  }
  const int least = field->precision < 0 ? 1 : field->precision;
  const int zeros = least > count ? least - count : base == 8 && field->alternate;
  if (field->precision >= 0) field->zeroPadded = 0;
  openField(field, zeros + count, base == 16 && field->alternate && count != 0);
  putRepeated(field, '0', zeros);
  while (count > 0) putDigit(field, digits[--count]);
}

static void putText(Field* field, const char* text, int length) {
  field->sign = field->zeroPadded = 0;
  openField(field, length, 0);
  while (length-- > 0) put(field, *text++);
}

static void putString(Field* field, const char* text) {
  if (!text) text = "(null)";
  int length = 0;
  while (length != field->precision && text[length]) ++length;
  putText(field, text, length);
}

static void storeCount(const Field* field, unsigned char* target, unsigned size) {
  for (unsigned rank = 0, rest = field->count; rank < size; ++rank, rest >>= CHAR_BIT)
    target[placeOfRank(rank, size)] = rest;
}

static int takeCount(const char** format, va_list* arguments) {
  if (HasStars && **format == '*') return ++*format, va_arg(*arguments, int);
  int count = 0;
  while (isDigit(**format)) count = count * 10 + (*(*format)++ - '0');
  return count;
}

/// Reads flags, width, precision and length, and gives the size of the integer that the length names.
static unsigned parseField(Field* field, const char** format, va_list* arguments) {
  field->leftAligned = field->zeroPadded = field->alternate = field->sign = 0;
  for (;; ++*format) {
    const char flag = **format;
    if (HasLeftAlignment && flag == '-') {
      field->leftAligned = 1;
    } else if (flag == '0') {
      field->zeroPadded = 1;
    } else if (HasAlternates && flag == '#') {
      field->alternate = 1;
    } else if (HasSigns && (flag == '+' || flag == ' ')) {
      if (field->sign != '+') field->sign = flag;
    } else {
      break;
    }
  }
  field->width = takeCount(format, arguments);
  if (HasStars && field->width < 0) field->leftAligned = 1, field->width = -field->width;
  field->precision = **format == '.' ? (++*format, takeCount(format, arguments)) : -1;
  if (!HasLengths) return sizeof(int);
  for (unsigned size = sizeof(int), repeats = 0;; ++*format, repeats = 1) {
    switch (**format) {
      case 'h': size = repeats ? 1 : sizeof(short); break;
      case 'l': size = repeats ? sizeof(long long) : sizeof(long); break;
      case 'L':
      case 'j': size = sizeof(long long); break;
      case 't':
      case 'z': size = sizeof(size_t); break;
      default: return size;
    }
  }
}

static void putField(Field* field, char letter, va_list* arguments, unsigned size) {
  field->upperCase = isUpper(letter);
  field->conversion = lowerCase(letter);
  switch (field->conversion) {
    case 'p': field->alternate = 1, size = sizeof(void*);  // Falls through.
    case 'd':
    case 'i':
    case 'o':
    case 'u':
    case 'x':
      if (HasIntegers) putInteger(field, arguments, size);
      break;
    case 's':
      if (HasStrings) putString(field, va_arg(*arguments, const char*));
      break;
    case 'n':
      if (HasCounts) storeCount(field, va_arg(*arguments, void*), size);
      break;
#ifdef __CEM_FORMATS_FLOATS__
    case 'a':
    case 'e':
    case 'f':
    case 'g':
      putReal(field, (const unsigned char*)*arguments);
      *arguments += sizeof(double);
      break;
#endif
    case 'c': letter = va_arg(*arguments, int);  // Falls through.
    default: putText(field, &letter, 1);
  }
  putRepeated(field, ' ', field->width);
}

static int formatTo(Destination destination, void* target, size_t size, const char* format,
                    va_list arguments) {
  Field field;
  field.destination = destination;
  field.stream = target;
  field.text = target;
  field.room = size;
  field.count = field.failed = 0;
  while (*format) {
    if (*format++ != '%') {
      put(&field, format[-1]);
      continue;
    }
    const unsigned integerSize = parseField(&field, &format, &arguments);
    if (*format) putField(&field, *format++, &arguments, integerSize);
  }
  if (size != 0) *field.text = '\0';
  return field.failed ? -1 : field.count;
}

int __ack_vprintf(const char* format, va_list arguments) {
  return formatTo(ToStandardOutput, NULL, 0, format, arguments);
}
int __ack_vfprintf(FILE* stream, const char* format, va_list arguments) {
  return formatTo(ToStream, stream, 0, format, arguments);
}
int __ack_vsprintf(char* text, const char* format, va_list arguments) {
  return formatTo(ToText, text, SIZE_MAX, format, arguments);
}
int __ack_vsnprintf(char* text, size_t size, const char* format, va_list arguments) {
  return formatTo(ToText, text, size, format, arguments);
}

int __ack_printf(const char* format, ...) { forwardArguments(format, __ack_vprintf(format, arguments)); }
int __ack_fprintf(FILE* stream, const char* format, ...) {
  forwardArguments(format, __ack_vfprintf(stream, format, arguments));
}
int __ack_sprintf(char* text, const char* format, ...) {
  forwardArguments(format, __ack_vsprintf(text, format, arguments));
}
int __ack_snprintf(char* text, size_t size, const char* format, ...) {
  forwardArguments(format, __ack_vsnprintf(text, size, format, arguments));
}
