/* -M sets how many letters of a name count, for macros and in the EM too, but keywords stay whole.
   RUN: %old -M7 --run %s
   RUN: %old -M7 %s -o - | FileCheck %s
   RUN: not %old -M9 -fsyntax-only %s
   CHECK: {{^}}counter{{$}}
*/
#define LONG_NAME 1
unsigned counter_one = LONG_NAMES;
main() { register int zero = counter_two - 1; return zero; }
