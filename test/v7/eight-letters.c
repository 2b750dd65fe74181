/* A name that is not declared stands for one with the same first eight letters.
   RUN: %status 3 %v7 --run %s 2>&1 | FileCheck %s
   CHECK: warning: 'position' is taken for 'positions', which has the same first eight letters
*/
int positive = 1, positions = 3;

main() { return position; }
