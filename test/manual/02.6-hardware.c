/* A machine outside the rules is refused, with the rule that it breaks.
   RUN: not %old -Vi2w4 -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=WORD
   RUN: not %old -Vs4i2 -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=SHORT
   RUN: not %old -Vi8l4 -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=LONG
   RUN: not %old -Vp8 -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=POINTER
   RUN: %old -Vs2i4l8p2 --run %s
   RUN: %old -Vs2i4l8p4 --run %s
   RUN: %old -Vs2i4l8p8 --run %s
   WORD: error: {{.*}}int{{.*}}must equal the word size
   SHORT: error: {{.*}}short{{.*}}may not exceed the size of int
   LONG: error: {{.*}}int{{.*}}may not exceed the size of long
   POINTER: error: {{.*}}pointer{{.*}}must equal that of short
*/
main() {
  unsigned char byte = 255, *pointer = &byte;
  return ++*pointer;
}
