// The same source gives different answers on machines with different sizes.
#include <limits.h>
#include <stdio.h>

int main(void) {
  printf("int has %d bits and a pointer %d, so 100 * 1000U is %u\n", (int)sizeof(int) * CHAR_BIT,
         (int)sizeof(void*) * CHAR_BIT, 100 * 1000U);
  return 0;
}
