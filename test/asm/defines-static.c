// A static function without a body can come from an `asm`, and needs none if its calls are optimised away.
// RUN: %cem-cc -w %s -o %t && %t
// RUN: %cem-cc -w -O2 -DDEAD_CALL %s -o %t && %t
static int seven(void);
static void missing(void);
__asm__(".text\nseven: mov $7, %eax\nret");

static int zero(void) { return 0; }

int main(void) {
#ifdef DEAD_CALL
  if (zero()) missing();
#endif
  return seven() - 7 + zero();
}
