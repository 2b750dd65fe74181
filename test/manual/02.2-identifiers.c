/* Case matters, and so do the first 32 letters.
   RUN: %old --run %s
   RUN: not %cem -fsyntax-only %s 2>&1 | FileCheck %s
   CHECK: error: {{.*}}a2345678901234567890123456789012_other
*/
int name = 1, NAME = 2;
int a2345678901234567890123456789012_one = 3;
int a234567890123456789012345678901_ = 4;

main() { return name + NAME + a2345678901234567890123456789012_other != 6; }
