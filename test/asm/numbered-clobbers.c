// A clobber may be GCC's number for the register.
// RUN: %cem-cc -O2 %s -o %t && %t
__attribute__((noinline)) static long kept(long a, long b, long c, long d, long e, double f) {
  __asm__ volatile("xor %%edx, %%edx; xor %%edi, %%edi; xor %%r8d, %%r8d; pxor %%xmm0, %%xmm0" ::: "1", "5", "36", "20");
  return a + b + c + d + e + (long)f;
}

int main(int count, char **words) { return kept(count, count + 1, count + 2, count + 3, count + 4, count + 5) != 21; }
