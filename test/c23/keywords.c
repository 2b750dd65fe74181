// The words that were macros are keywords, and `true` and `false` have type `bool`.
// RUN: %as-c23 %s
#include "Inputs/expect.h"

static_assert(true && !false);
static thread_local alignas(2) char aligned;
#if !true || false
#error
#endif

int main() {
  const volatile int fixed[2] = {};
  typeof_unqual(fixed) loose = {1};
  loose[1] = 2;
  EXPECT(HAS_TYPE(true, bool) && alignof(char) == 1 && aligned == 0);
  EXPECT(HAS_TYPE(&loose[0], int*) && HAS_TYPE((typeof(fixed[0])*)0, const volatile int*));
  return failures;
}
