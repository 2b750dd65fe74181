// `musttail` takes no room on the stack, whatever the level and the kind of result.
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t
struct wide { long a, b, c; };
struct pair { long a; double b; };
static int odd(long n);
static int even(long n) {
  if (n == 0) return 1;
  __attribute__((musttail)) return odd(n - 1);
}
static int odd(long n) {
  if (n != 0) [[gnu::musttail]] return even(n - 1);
  return 0;
}
static struct wide far(long n) {
  if (n == 0) return (struct wide){1, 2, 3};
  __attribute__((musttail)) return far(n - 1);
}
static struct pair near(struct pair p) {
  if (p.a-- == 0) return p;
  __attribute__((musttail)) return near(p);
}
int main(void) { return !(even(2000000) && far(2000000).c == 3 && near((struct pair){2000000, 2.5}).b == 2.5); }
