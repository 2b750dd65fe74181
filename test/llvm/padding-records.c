// A record of unnamed bit-fields takes a register, but no room on the stack, as in GCC.
// REQUIRES: gcc
// RUN: gcc -DPEER -c %s -o %t.o && %cem-cc %s %t.o -o %t && %t
struct small { int : 9; };
struct large { struct { long : 64; } parts[4]; };
int pick(struct small, int first, struct large, int, int, int, int, struct small, int last);
#ifdef PEER
int pick(struct small a, int first, struct large b, int c, int d, int e, int f, struct small g, int last) { return first * last; }
#else
int main(void) {
  static struct small small;
  static struct large large;
  return pick(small, 6, large, 0, 0, 0, 0, small, 7) != 42;
}
#endif
