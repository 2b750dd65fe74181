// The optimiser learns that a function never returns even if it lies on a cycle of calls.
// RUN: %cem -mhost -O2 --emit=llvm %s -o - | FileCheck %s

_Noreturn void abort(void);
int isFatal(void);
void afterError(void);
void afterWeak(void);

__attribute__((noinline)) void check(void);
__attribute__((noinline)) static void inner(void) {
  check();
  abort();
}
__attribute__((noinline)) static void middle(void) { inner(); }
__attribute__((noinline)) static void outer(void) { middle(); }

// CHECK-LABEL: define {{.*}}@check(
// CHECK-NOT:   @afterError
void check(void) {
  if (!isFatal()) return;
  outer();
  afterError();
}

// Another file may have a definition that returns.
__attribute__((weak)) void replaceable(void) { abort(); }

// CHECK-LABEL: define {{.*}}@caller(
// CHECK:       @afterWeak
void caller(void) {
  replaceable();
  afterWeak();
}
