// A hook that could never run is refused.
// RUN: %status 134 %cem --run -mavr %s 2>&1 | FileCheck %s
// CHECK: a hook cannot watch 0x{{.*}}, which is not device memory
#include <cem/device.h>

static volatile char variable;

int main(void) { cem_on_write(&variable, NULL); }
