// The functions that a test attaches to registers.
#include <stdint.h>

#include "device.h"

enum { MostHookedRegisters = 64 };

struct Hooks {
  char* address;
  size_t size;
  unsigned long (*onRead)(unsigned long);
  void (*onWrite)(unsigned long);
};

static struct Hooks table[MostHookedRegisters];
static size_t hookedCount;

static unsigned long valueOf(const struct Hooks* hooks) {
  if (hooks->size == 1) return *(volatile uint8_t*)hooks->address;
  return hooks->size == 2 ? *(volatile uint16_t*)hooks->address : *(volatile uint_least32_t*)hooks->address;
}

static void setValue(const struct Hooks* hooks, unsigned long value) {
  if (hooks->size == 1) *(volatile uint8_t*)hooks->address = value;
  if (hooks->size == 2) *(volatile uint16_t*)hooks->address = value;
  if (hooks->size == 4) *(volatile uint_least32_t*)hooks->address = value;
}

/// An access calls the hooks of each register that it touches.
static void runHooks(const char* address, size_t size, int writes) {
  for (const struct Hooks* hooks = table; hooks < table + hookedCount; ++hooks) {
    const uintptr_t distance = (uintptr_t)hooks->address - (uintptr_t)address;
    if (distance >= size && -distance >= hooks->size) continue;
    if (writes && hooks->onWrite) hooks->onWrite(valueOf(hooks));
    if (!writes && hooks->onRead) setValue(hooks, hooks->onRead(valueOf(hooks)));
  }
}

static _Bool probeArrived;
static void noteProbe(const char* address, size_t size, int writes) { probeArrived = 1; }

/// Only the linked code knows the ranges, so this tries a read.
static _Bool isDeviceMemory(const volatile char* address) {
  const _Bool wasInHook = __isInDeviceHook;
  const Action deliver = __deliverInterrupts;
  __isInDeviceHook = probeArrived = 0;
  __deliverInterrupts = NULL;
  __runDeviceHooks = noteProbe;
  (void)*address;
  __runDeviceHooks = runHooks;
  __deliverInterrupts = deliver;
  __isInDeviceHook = wasInHook;
  return probeArrived;
}

// The read above is routed only if that procedure is linked.
__attribute__((used)) static void (*const accessDevice)(void*, void*, size_t, int) = __accessDevice;

static struct Hooks* hooksOf(const volatile void* address, size_t size) {
  const unsigned long number = (uintptr_t)address;
  if (size != 1 && size != 2 && size != 4)
    __failDevice("the register at %#lx has %d bytes, but a hook needs 1, 2 or 4\n", number, (int)size);
  if (!isDeviceMemory(address))
    __failDevice("a hook cannot watch %#lx, which is not device memory; see --device-memory\n", number);
  struct Hooks* hooks = table;
  while (hooks < table + hookedCount && (hooks->address != address || hooks->size != size)) ++hooks;
  if (hooks == table + MostHookedRegisters)
    __failDevice("at most %d registers can have hooks\n", MostHookedRegisters);
  if (hooks == table + hookedCount) table[hookedCount++] = (struct Hooks){(char*)address, size};
  return hooks;
}

void __attachToReads(const volatile void* address, size_t size, unsigned long (*hook)(unsigned long)) {
  hooksOf(address, size)->onRead = hook;
}

void __attachToWrites(const volatile void* address, size_t size, void (*hook)(unsigned long)) {
  hooksOf(address, size)->onWrite = hook;
}
