// Dates and times as text.
#include "../stdio/stream.h"
#include "calendar.h"

enum { LongestField = 32, AsctimeSize = 26, Abbreviation = 3, Monday = 1, Thursday = 4 };

static const char* const dayNames[DaysPerWeek] = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                  "Thursday", "Friday", "Saturday"};
static const char* const monthNames[MonthsPerYear] = {"January",   "February", "March",    "April",
                                                      "May",       "June",     "July",     "August",
                                                      "September", "October",  "November", "December"};

#define nameIn(names, index) ((unsigned)(index) < countOf(names) ? (names)[index] : "?")

typedef struct {
  long year;
  int week;
} WeekDate;

static int daysInYear(long year) { return 365 + isLeapYear(year); }

static int daysSince(int weekday, const struct tm* fields) {
  return (fields->tm_wday - weekday + DaysPerWeek) % DaysPerWeek;
}

/// In ISO 8601 a week belongs to the year that has its Thursday.
static WeekDate weekDateOf(const struct tm* fields) {
  long year = (long)fields->tm_year + FirstYear;
  int thursday = fields->tm_yday - daysSince(Monday, fields) + (Thursday - Monday);
  if (thursday < 0) {
    thursday += daysInYear(--year);
  } else if (thursday >= daysInYear(year)) {
    thursday -= daysInYear(year++);
  }
  return (WeekDate){year, thursday / DaysPerWeek + 1};
}

static int weeksSinceFirst(int weekday, const struct tm* fields) {
  return (fields->tm_yday + DaysPerWeek - daysSince(weekday, fields)) / DaysPerWeek;
}

/// The format that a conversion abbreviates, or null.
static const char* expansionOf(char conversion) {
  switch (conversion) {
    case 'c': return "%a %b %e %T %Y";
    case 'D':
    case 'x': return "%m/%d/%y";
    case 'F': return "%Y-%m-%d";
    case 'r': return "%I:%M:%S %p";
    case 'R': return "%H:%M";
    case 'T':
    case 'X': return "%H:%M:%S";
    default: return NULL;
  }
}

typedef struct {
  long long value;
  int digits;  ///< Zero if the conversion is no number.
  _Bool hasBlanks;
} Number;

static Number numberOf(char conversion, const struct tm* fields) {
  const long year = (long)fields->tm_year + FirstYear;
  const int clockHour = (fields->tm_hour + 11) % 12 + 1;
  switch (conversion) {
    case 'C': return (Number){year / 100, 2, 0};
    case 'd':
    case 'e': return (Number){fields->tm_mday, 2, conversion == 'e'};
    case 'g': return (Number){weekDateOf(fields).year % 100, 2, 0};
    case 'G': return (Number){weekDateOf(fields).year, 1, 0};
    case 'H':
    case 'k': return (Number){fields->tm_hour, 2, conversion == 'k'};
    case 'I':
    case 'l': return (Number){clockHour, 2, conversion == 'l'};
    case 'j': return (Number){fields->tm_yday + 1, 3, 0};
    case 'm': return (Number){fields->tm_mon + 1, 2, 0};
    case 'M': return (Number){fields->tm_min, 2, 0};
    case 's': return (Number){__secondsOf(fields) - fields->tm_gmtoff, 1, 0};
    case 'S': return (Number){fields->tm_sec, 2, 0};
    case 'u': return (Number){daysSince(Monday, fields) + 1, 1, 0};
    case 'U': return (Number){weeksSinceFirst(0, fields), 2, 0};
    case 'V': return (Number){weekDateOf(fields).week, 2, 0};
    case 'w': return (Number){fields->tm_wday, 1, 0};
    case 'W': return (Number){weeksSinceFirst(Monday, fields), 2, 0};
    case 'y': return (Number){(year % 100 + 100) % 100, 2, 0};
    case 'Y': return (Number){year, 1, 0};
    default: return (Number){0, 0, 0};
  }
}

static int formatOffset(char* text, long seconds) {
  const long minutes = (seconds < 0 ? -seconds : seconds) / 60;
  return __printTo(text, LongestField, "%c%02ld%02ld", seconds < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

static int formatWord(char* text, const char* word, int limit) {
  return __printTo(text, LongestField, "%.*s", limit, word);
}

/// Where the fields name no zone, `tm_isdst` chooses between the local zone's names. One of the four seasons
/// has it.
static const char* zoneOf(const struct tm* fields) {
  if (fields->tm_zone || fields->tm_isdst < 0) return fields->tm_zone ? fields->tm_zone : "";
  long now[2];
  __monitor(MonitorClock, MonitorCalendarClock, now);
  struct tm local;
  for (int season = 0; season < 4; ++season) {
    __toLocalTime(now[0] - season * (91 * 86400L), &local);
    if (!local.tm_isdst == !fields->tm_isdst) break;
  }
  return local.tm_zone;
}

/// Writes at most LongestField bytes. `padding` is as in TimeFlags.
static int formatTimeField(char* text, char conversion, char padding, const struct tm* fields) {
  enum { Whole = LongestField - 1 };
  const char* const expansion = expansionOf(conversion);
  if (expansion) return __formatTime(text, LongestField, expansion, fields);
  const Number number = numberOf(conversion, fields);
  if (number.digits) {
    const _Bool hasBlanks = padding ? padding == '_' : number.hasBlanks;
    return __printTo(text, LongestField, hasBlanks ? "%*lld" : "%0*lld", padding == '-' ? 1 : number.digits,
                     number.value);
  }
  switch (conversion) {
    case 'a': return formatWord(text, nameIn(dayNames, fields->tm_wday), Abbreviation);
    case 'A': return formatWord(text, nameIn(dayNames, fields->tm_wday), Whole);
    case 'b':
    case 'h': return formatWord(text, nameIn(monthNames, fields->tm_mon), Abbreviation);
    case 'B': return formatWord(text, nameIn(monthNames, fields->tm_mon), Whole);
    case 'n': return formatWord(text, "\n", Whole);
    case 't': return formatWord(text, "\t", Whole);
    case 'p': return formatWord(text, fields->tm_hour < 12 ? "AM" : "PM", Whole);
    case 'P': return formatWord(text, fields->tm_hour < 12 ? "am" : "pm", Whole);
    case 'z': return fields->tm_isdst < 0 ? 0 : formatOffset(text, fields->tm_gmtoff);
    case 'Z': return formatWord(text, zoneOf(fields), Whole);
    case '%': return formatWord(text, "%", Whole);
    default: return __printTo(text, LongestField, "%%%c", conversion);
  }
}

/// What stands between a '%' and its conversion.
typedef struct {
  char padding;  ///< '-', '_', '0', '+' or a null character.
  _Bool isUpper;
  size_t width;
} TimeFlags;

/// Reads  flags [width] ['E' | 'O'],  and returns the place of the conversion.
static const char* parseTimeFlags(const char* format, TimeFlags* flags) {
  enum { GreatestWidth = 3000 };
  for (;
       format[1] && (*format == '-' || *format == '_' || *format == '0' || *format == '+' || *format == '^');
       ++format) {
    if (*format == '^') {
      flags->isUpper = 1;
    } else {
      flags->padding = *format;
    }
  }
  for (; format[1] && isDigit(*format); ++format) {
    if (flags->width < GreatestWidth) flags->width = flags->width * 10 + (*format - '0');
  }
  return (*format == 'E' || *format == 'O') && format[1] ? format + 1 : format;
}

/// Writes what makes a field as wide as the flags ask. With '+', a year of more than four digits gets a sign.
static void padTimeField(char* text, size_t count, TimeFlags flags, char conversion,
                         const struct tm* fields) {
  const Number number = numberOf(conversion, fields);
  const _Bool hasZeros =
      flags.padding ? flags.padding == '0' || flags.padding == '+' : number.digits && !number.hasBlanks;
  fillBytes(text, hasZeros ? '0' : ' ', count);
  const size_t usual = conversion == 'Y' || conversion == 'G' ? 4
                       : conversion == 'C'                    ? 2
                       : conversion == 'F'                    ? 10
                                                              : flags.width;
  if (hasZeros && number.value < 0) {
    text[count] = '0';
    text[0] = '-';
  } else if (flags.padding == '+' && flags.width > usual) {
    text[0] = '+';
  }
}

size_t __formatTime(char* text, size_t size, const char* format, const struct tm* fields) {
  size_t length = 0;
  for (; *format; ++format) {
    char field[LongestField];
    size_t count = 1;
    field[0] = *format;
    TimeFlags flags = {0};
    if (*format == '%' && format[1]) {
      format = parseTimeFlags(format + 1, &flags);
      count = formatTimeField(field, *format, flags.padding, fields);
    }
    const size_t spare = flags.width > count ? flags.width - count : 0;
    if (spare + count >= size - length) return 0;
    for (size_t index = 0; index < count; ++index)
      text[length + spare + index] =
          flags.isUpper && isLower(field[index]) ? field[index] - 'a' + 'A' : field[index];
    if (spare) padTimeField(text + length, spare, flags, *format, fields);
    length += spare + count;
  }
  if (size > 0) text[length] = '\0';
  return length;
}

size_t strftime(char* text, size_t size, const char* format, const struct tm* fields) {
  return __formatTime(text, size, format, fields);
}

static char* describeTime(const struct tm* fields, char* text) {
  static char sharedText[LongestField];
  const size_t size = text ? AsctimeSize : sizeof sharedText;
  if (!text) text = sharedText;
  return fields && __formatTime(text, size, "%c\n", fields) ? text : NULL;
}

static char* describeLocalTime(time_t time, char* text) {
  struct tm fields;
  return describeTime(__toLocalTime(time, &fields), text);
}

char* asctime(const struct tm* fields) { return describeTime(fields, NULL); }
char* asctime_r(const struct tm* fields, char* text) { return describeTime(fields, text); }
char* ctime(const time_t* time) { return describeLocalTime(*time, NULL); }
char* ctime_r(const time_t* time, char* text) { return describeLocalTime(*time, text); }
