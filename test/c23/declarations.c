// Empty parameter lists and initialisers, unnamed parameters, labels, and attributes.
// RUN: %as-c23 %s
#include "Inputs/expect.h"

[[nodiscard("why")]] static int constant(int, [[maybe_unused]] char* unused) { return 7; }
[[deprecated, acme::anything({[ 1 ]} +)]] void old();
struct [[packed]] plain { char tag; short value; };

static int sumOfCleared(int count) {
  int sum = 0;
  for (int round = 0; round < 2; ++round) {
    int values[count][2] = {};
    for (int index = 0; index < count; ++index) sum += values[index][1]++;
  }
  return sum;
}

int main() {
  EXPECT(HAS_TYPE(old, void (*)(void)) && !HAS_TYPE(old, void (*)(int)) && constant(0, 0) == 7 && sumOfCleared(5) == 0);
  EXPECT(sizeof(struct plain) == sizeof(struct { char tag; short value; }));
  EXPECT(__has_c_attribute(nodiscard) >= 202003 && __has_c_attribute(gnu::packed) && !__has_c_attribute(packed));
  switch (failures) {
    case 0: [[fallthrough]];
    case 1: int declared = {};
    [[maybe_unused]] spare: EXPECT(declared == 0);
    default:
  }
  return failures;
}
