// With this flag of Cortex-M makefiles, a floating constant without a suffix is a float.
// RUN: %cem-cc -marm -mcpu=cortex-m4 -fsingle-precision-constant %s -o %t && %t
// RUN: %cem-cc -marm -mcpu=cortex-m4 %s -o %t && not %t
// RUN: %if gcc %{ gcc -fsingle-precision-constant %s -o %t && %t %}
int main(void) { return sizeof 0.1 != sizeof(float) || 0.1 != 0.1f || sizeof 0.1L != sizeof(long double); }
