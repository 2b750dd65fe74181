// Each volatile access to device memory comes here. The monitor keeps the bytes.
#include "device.h"

// The index of the library cannot see the name in a declarator with parentheses.
typedef void (*HookRunner)(const char* address, size_t size, int writes);

HookRunner __runDeviceHooks;
Action __deliverInterrupts;
_Bool __isInDeviceHook;

void __accessDevice(void* address, void* bytes, size_t size, int writes) {
  if (writes) writeSpace(MonitorDeviceSpace, address, bytes, size);
  if (__runDeviceHooks && !__isInDeviceHook) {
    __isInDeviceHook = 1;
    __runDeviceHooks(address, size, writes);
    __isInDeviceHook = 0;
  }
  if (!writes) readSpace(MonitorDeviceSpace, address, bytes, size);
  if (__deliverInterrupts) __deliverInterrupts();
}
