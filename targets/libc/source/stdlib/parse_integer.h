#pragma once

#include "../internal.h"

/// As __parseInteger. With `takesBinary`, a number can start with 0b, as it can since C23.
unsigned long long __parsePrefixed(const char* text, char** end, int base, unsigned long long limit,
                                   _Bool isSigned, _Bool takesBinary);
