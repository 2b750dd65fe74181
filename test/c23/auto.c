// `auto` takes the type of the initialiser, after its conversions.
// RUN: %as-c23 %s
#include "Inputs/expect.h"

static auto ratio = 1.5f;
auto greeting = "hi";

int main() {
  const short small = 1;
  int row[2] = {4, 5};
  auto copy = small;
  const auto start = row;
  auto* second = start + 1;
  auto int old = 3;
  constexpr auto limit = 2u;
  long sum = 0;
  for (auto index = 0L; index < limit; ++index) sum += row[index];
  EXPECT(HAS_TYPE(ratio, float) && HAS_TYPE(greeting, char*) && HAS_TYPE(&copy, short*));
  EXPECT(HAS_TYPE(&start, int* const*) && *second == 5 && old == 3 && sum == 9);
  return failures;
}
