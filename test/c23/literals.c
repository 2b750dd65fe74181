// Digit separators, also in text that is skipped, and `u8` literals.
// RUN: %as-c23 %s
#include "Inputs/expect.h"

#define THOUSAND 1'000 /* an apostrophe in a comment: '
                        */
#define FIRST(a, b) a
#if 0
1'0 /*
#else
*/
#elifdef THOUSAND
enum { Chosen = 1 };
#endif
#if 0b1'0 != 2
#error
#endif

int main() {
  EXPECT(THOUSAND == 1000 && 0x1'f'f == 511 && 0'1'7 == 15 && 1'0.2'5e0'1 == 102.5 && FIRST(1'0, 2'0) == 10 && Chosen);
  EXPECT(HAS_TYPE(u8'a', unsigned char) && u8'\xff' == 255 && HAS_TYPE(u8"a", unsigned char*));
  return failures;
}
