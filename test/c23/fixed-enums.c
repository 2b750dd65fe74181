// An enum with an underlying type has its size, and so have its constants.
// RUN: %as-c23 %s
#include "Inputs/expect.h"

typedef unsigned char byte;
enum colour : byte;
static_assert(sizeof(enum colour) == 1);
enum colour : byte { Red = 254, Green, Size = sizeof Red };
enum : long long { Far = -5000000000 };
enum flag : bool { Off, On };
struct field { enum colour : 2; enum colour named : 8; };

int main() {
  enum colour colour = Green;
  EXPECT(HAS_TYPE(Red, unsigned char) && HAS_TYPE(+Red, int) && HAS_TYPE(Far, long long) && Size == 1);
  EXPECT(++colour == 0 && Far < 0 && (enum flag)1 == On && (struct field){Red}.named == 254);
  return failures;
}
