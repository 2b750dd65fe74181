// A `constexpr` object, and a member of one, is a constant wherever it stands.
// RUN: %as-c23 %s
#include "Inputs/expect.h"

constexpr int count = 3;
constexpr double half = 0.5;
constexpr struct { int low, high; struct { unsigned bits : 3; } inner; } range = {.high = 9, .inner = {5}};
constexpr char text[] = "abc";
constexpr int* none = nullptr;
static double table[count] = {half, half * count};
enum { Last = count - 1 };

int main() {
  constexpr long local = count * 2;
  static int kept = local;
  char fixed[local] = {1};
  static_assert(sizeof fixed == 6 && Last == 2);
  switch (kept) {
    case local: break;
    default: EXPECT(0);
  }
  EXPECT(HAS_TYPE(&count, const int*) && *&local == 6 && table[1] == 1.5 && text[kept - 5] == 'b' && !none);
  EXPECT(range.high == 9 && range.low == 0 && range.inner.bits == 5);
  return failures;
}
