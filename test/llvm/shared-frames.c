// Blocks that are never open at once share their room, and those that nest do not.
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t
#include <string.h>
static char *lowest, *highest;
__attribute__((noinline)) static void fill(char* bytes, int size) {
  memset(bytes, size % 251, size);
  if (lowest == 0 || bytes < lowest) lowest = bytes;
  if (bytes + size > highest) highest = bytes + size;
}
__attribute__((noinline)) static int isKept(char* bytes, int size) { return bytes[0] == (char)(size % 251) && bytes[size - 1] == bytes[0]; }
#define CASE(n) case n: { char own[n * 500]; fill(own, sizeof own); if (!isKept(own, sizeof own)) return 1; break; }
int main(void) {
  for (int turn = 1; turn <= 8; ++turn) {
    char outer[100];
    fill(outer, sizeof outer);
    switch (turn) { CASE(1) CASE(2) CASE(3) CASE(4) CASE(5) CASE(6) CASE(7) CASE(8) }
    if (!isKept(outer, sizeof outer)) return 2;
  }
  return highest - lowest > 4400 ? 3 : 0;
}
