// The Gregorian calendar, for the functions of <time.h>.
#pragma once

#include <time.h>

#include "../internal.h"

enum { FirstYear = 1900, DaysPerWeek = 7, MonthsPerYear = 12 };

#define isLeapYear(year) ((year) % 4 == 0 && ((year) % 100 != 0 || (year) % 400 == 0))

/// These return null if the year is no int.
struct tm* __toUniversalTime(time_t time, struct tm* fields);
struct tm* __toLocalTime(time_t time, struct tm* fields);

/// The seconds since 1970, taking the fields, which may lie outside their ranges, as universal time.
long long __secondsOf(const struct tm* fields);

size_t __formatTime(char* text, size_t size, const char* format, const struct tm* fields);
