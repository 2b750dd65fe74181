/* Each enumeration is a type of its own.
   RUN: %old -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=warning
   CHECK: warning: assigning to 'enum suit' from 'enum day' mixes two enums
   CHECK: warning: incompatible pointer types
*/
enum suit { clubs } suit1, suit2, *pointer;
enum day { monday } today;

mix() {
  suit1 = suit2;
  suit1 = today;
  pointer = &today;
}
