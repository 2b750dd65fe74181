// A variable at file scope can name the stack pointer, as the `sbrk` of much firmware does.
// RUN: %cem -mem22 --run %s
// RUN: %cem -mem44 -O --run %s
register char *top asm("sp");

static __attribute__((noinline)) int isDeeper(char *outer) { return top < outer; }

int main(void) {
  char local;
  return !(top <= &local && &local - top < 200 && isDeeper(top));
}
