#include <stdio.h>

int main(void) {
  union {
    short whole;
    char bytes[2];
  } order = {1};
  printf("int %d, pointer %d, long double %d, %s char, %s-endian\n", (int)sizeof(int), (int)sizeof(void*),
         (int)sizeof(long double), (char)-1 < 0 ? "signed" : "unsigned", order.bytes[0] ? "little" : "big");
  return 3;
}
