/* -T names the folder for temporary files, which only native code needs.
   REQUIRES: llvm
   RUN: rm -rf %t && mkdir %t
   RUN: %old -T%t --run --native %s
   RUN: ls -A %t | count 0
   RUN: not %old -T%t/absent --run --native %s 2>&1 | FileCheck %s
   CHECK: error: {{.*}}absent
*/
main() { return 0; }
