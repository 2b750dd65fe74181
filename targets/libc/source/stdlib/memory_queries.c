#include <stdint.h>

#include "../internal.h"

size_t memalignment(const void* pointer) { return (uintptr_t)pointer & -(uintptr_t)pointer; }

/// No optimiser sees into a monitor call, so the stores stay.
void* memset_explicit(void* block, int byte, size_t size) { return fillBytes(block, byte, size), block; }
