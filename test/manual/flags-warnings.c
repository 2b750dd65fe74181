/* -w silences warnings.
   RUN: %old -fsyntax-only %s 2>&1 | FileCheck %s
   RUN: %old -w -fsyntax-only %s 2>&1 | count 0
   CHECK: warning:
*/
asm("nop");
