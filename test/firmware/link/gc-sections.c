// With --gc-sections, what the program cannot reach may use names that nothing defines.
// RUN: not %cem -mavr --run %s 2>&1 | FileCheck %s --check-prefix=KEPT
// RUN: %run -mavr -Wl,--gc-sections %s
// RUN: %cem-cc -mavr -Wl,--gc-sections %s -o %t && %t
// RUN: not %cem-cc -mavr -Wl,--gc-sections -u unused %s -o %t 2>&1 | FileCheck %s --check-prefix=KEPT
// KEPT: undefined function 'hardware'
void hardware(void);
void unused(void) { hardware(); }
static int status = 1;
__attribute__((constructor)) static void prepare(void) { status = 0; }
int main(void) { return status; }
// As with GNU ld, `used` speaks only to the compiler.
extern char stackTop[];
__attribute__((used)) static char *const vectors[] = {stackTop};
