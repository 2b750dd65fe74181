// `copy` gives an alias what its target promises, but not how that is linked.
// RUN: %cem-cc -Wall -c %s -o %t.o 2>&1 | FileCheck %s
// RUN: readelf -sW %t.o | FileCheck %s --check-prefix=SYMBOLS
__attribute__((format(printf, 1, 2), visibility("hidden"), weak)) void report(const char *format, ...) {}
extern __typeof__(report) offered __attribute__((alias("report"), copy(report)));
// CHECK: :[[@LINE+1]]:{{.*}} warning: {{.*}}-Wformat
void use(void) { offered("%s", 1); }
// SYMBOLS: GLOBAL DEFAULT {{.*}} offered
