// V7's conversions of a number to bare digits.
#include "../stdio/stream.h"

enum { MostDigits = 17, LongestText = __DBL_MAX_10_EXP__ + MostDigits + 8 };

static int limited(int count) { return count < 0 ? 0 : count > MostDigits ? MostDigits : count; }

/// Formats with "%.*e" or "%.*f", and takes out the sign, the point, the exponent and any leading zeros.
static char* toDigits(const char* format, int precision, double value, int* point, int* isNegative) {
  static char text[LongestText];
  __printTo(text, sizeof text, format, precision, value);
  *isNegative = *text == '-';
  *point = 0;
  char* first = text + *isNegative;
  if (!isDigit(*first)) return text;

  char* end = first;
  const char* next = first;
  for (; isDigit(*next); ++next, ++end) ++*point;
  if (*next == '.') ++next;
  while (isDigit(*next)) *end++ = *next++;
  if (*next == 'e') *point += (int)__parseInteger(next + 1, NULL, 10, __INT_MAX__, 1);
  *end = '\0';
  for (; value != 0 && *first == '0'; ++first) --*point;
  return first;
}

char* ecvt(double value, int count, int* point, int* isNegative) {
  char* const digits = toDigits("%.*e", limited(limited(count) - 1), value, point, isNegative);
  if (count <= 0) *digits = '\0';
  return digits;
}

char* fcvt(double value, int decimals, int* point, int* isNegative) {
  return toDigits("%.*f", limited(decimals), value, point, isNegative);
}

char* gcvt(double value, int count, char* text) {
  __printTo(text, LongestText, "%.*g", limited(count), value);
  return text;
}
