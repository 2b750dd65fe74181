// Runs that end at the same time all add to the file, and leave nothing beside it.
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %cem-cc -mavr --coverage=all.info %s -o program
// RUN: sh -c 'seq 16 | xargs -P 16 -n 1 ./program'
// RUN: FileCheck %s < all.info
// RUN: ls | count 2

// CHECK: FNDA:16,main
int main(void) { return 0; }
