// `nullptr` has a type of its own, which converts to any pointer and to `bool`.
// RUN: %as-c23 %s
#include "Inputs/expect.h"
#include <stdarg.h>
#include <stddef.h>

static nullptr_t same(nullptr_t value) { return value; }
static int (*handler)(int) = nullptr;

static char* first(...) {
  va_list list;
  va_start(list);
  return va_arg(list, char*);
}

int main() {
  nullptr_t none = 0;
  int number, *pointer = &number;
  EXPECT(HAS_TYPE(nullptr, nullptr_t) && !HAS_TYPE(nullptr, void*) && sizeof none == sizeof(void*));
  EXPECT(HAS_TYPE(none ? none : pointer, int*) && HAS_TYPE(pointer ? none : nullptr, nullptr_t));
  EXPECT(pointer != same(none) && none == 0 && !(bool)none && handler == nullptr && !first(nullptr));
  pointer = none;
  EXPECT(!pointer);
  return failures;
}
