// Bit-fields lie where ACK's own compiler puts them.
// REQUIRES: ack
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %ack -mem22 -w %s -o theirs && %ackdir/bin/int theirs > expected
// RUN: %ack -mem22 -Rcpp=%cem-ack -Rcem=%cem-ack %s -o ours && %ackdir/bin/int ours | diff - expected
#include <stdio.h>

struct tail { int a; int : 0; } tail;
struct twice { int a : 1; int : 0; int : 0; int last : 2; } twice;
struct first { int : 0; int last : 2; } first;
struct narrow { unsigned char a : 5, b : 5, last : 2; } narrow;
struct broken { int a : 3; char c; int last : 3; } broken;
union mixed { int whole; int last : 3; } mixed;
union leading { int a : 3; long whole; int last : 4; } leading;

void show(void* object, int size) {
  unsigned char* byte = object;
  while (size-- > 0) printf("%02x", *byte++);
  puts("");
}

#define SHOW(object) (object.last = 1, show(&object, sizeof object))

int main(void) {
  show(&tail, sizeof tail);
  SHOW(twice), SHOW(first), SHOW(narrow), SHOW(broken), SHOW(mixed), SHOW(leading);
  return 0;
}
