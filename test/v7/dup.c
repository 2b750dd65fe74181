/* With 64 added to the file, dup takes the new file's number.
   RUN: %v7 --run %s | FileCheck %s
   CHECK: both
*/
main() { return dup(1 | 0100, 9) != 9 || write(9, "bo", 2) != 2 || write(dup(1), "th\n", 3) != 3; }
