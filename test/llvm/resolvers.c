// An `ifunc` is what its resolver gives, and a weak reference to nothing is null.
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t
static double half(double n) { return n / 2; }
static void* choose(void) { return half; }
double chosen(double) __attribute__((ifunc("choose")));
static double own(double) __attribute__((ifunc("choose")));
static int absent(void) __attribute__((weakref("nowhere")));
double (*pointer)(double) = chosen;
int main(void) { return chosen(5) != 2.5 || own(3) != 1.5 || pointer(1) != 0.5 || absent; }
