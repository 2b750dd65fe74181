/* -T names a folder for temporary files, if any are needed. cem keeps them in memory, so it stays empty.
   RUN: rm -rf %t && mkdir %t
   RUN: %old -T%t %s -o - | FileCheck %s
   RUN: %if llvm %{ %old -T%t --run --native %s %}
   RUN: ls -A %t | count 0
   CHECK: pro $main
*/
main() { return 0; }
