// On a 16-bit machine, code that recurs becomes a procedure, whose parameters are the variables that it reads.
// RUN: %cem-ack -Vw2.2i2.2p2.2f4.2s2.2l4.2d8.2x8.2 -L %s %t.k && %cem %t.k -o - | FileCheck %s
// RUN: %cem -mem22 --run %t.k

// CHECK-LABEL:   pro $main
// CHECK-COUNT-4: cal $[[SHARED:__shared[0-9]+]]
// CHECK:         pro $[[SHARED]]
struct buffer {
  long used;
  char bytes[8];
} first, second, *volatile both[] = {&first, &second};

#define PUT(buffer, value) ((buffer)->bytes[(buffer)->used++] = (value), (buffer)->bytes[(buffer)->used++] = (value) >> 8)

int main(int count, char** arguments) {
  struct buffer *one = both[0], *other = both[1];
  int low = count * 0x102, high = count * 0x304;
  PUT(one, low);
  if (count) PUT(other, high);
  PUT(one, high);
  if (count) PUT(other, low);
  return !(first.used == 4 && first.bytes[1] == 1 && first.bytes[2] == 4 && second.bytes[0] == 4 && second.bytes[3] == 1);
}
