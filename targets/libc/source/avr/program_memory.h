#pragma once

#include <avr/pgmspace.h>

#include "../device/device.h"

/// A copy in data memory, which lasts until the function returns.
#define copyOfBytes(address, size) __readProgram(__builtin_alloca(size), (size_t)(address), size)
#define copyOfText(text)                                                 \
  ({                                                                     \
    const size_t room = __programLength((size_t)(text), (size_t)-1) + 1; \
    (char*)copyOfBytes(text, room);                                      \
  })

size_t __programLength(uint_farptr_t text, size_t limit);
