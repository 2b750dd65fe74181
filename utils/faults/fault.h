// A file of faults is one program, which commits the fault that $FAULT names. Each FAULT gives the rule of
// --check that must report it, and its row's title in the table that utils/compare-checkers makes.
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FAULT(name, rule, title)                                 \
  static void name(void);                                        \
  __attribute__((constructor)) static void choose_##name(void) { \
    if (strcmp(getenv("FAULT"), #name) == 0) chosen = name;      \
  }                                                              \
  static void name(void)

static void (*chosen)(void);

// No compiler can know these values, or drop a store to them.
static volatile int zero = 0, one = 1, eight = 8, sink;
static void* volatile kept;

static void* hidden(void* pointer) { return kept = pointer; }

int main(void) {
  chosen();
  return 0;
}
