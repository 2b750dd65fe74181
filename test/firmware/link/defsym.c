// --defsym names an address, another name, or a place in an object, and wins over a definition.
// DEFINE: %{names} = -Wl,--defsym=limit=0x1000+2K,--defsym,tail=text+4,--defsym=sense=fake,--defsym=same=tail
// RUN: %run -marm %{names} %s | FileCheck %s
// RUN: %cem-cc -mavr --check %{names} %s -o %t && %t | FileCheck %s
// CHECK: 1800 ware ware 2
// RUN: not %cem -marm --run '-Wl,--defsym=limit=text*2' %s 2>&1 | FileCheck %s --check-prefix=MALFORMED
// MALFORMED: error: '--defsym' takes NAME=ADDRESS
#include <stdint.h>
#include <stdio.h>
extern char limit[], tail[], same[];
char text[] = "firmware";
int sense(void) { return 1; }
int fake(void) { return 2; }
int main(void) { printf("%x %s %s %d\n", (unsigned)(uintptr_t)limit, tail, same, sense()); }
