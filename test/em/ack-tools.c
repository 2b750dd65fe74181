// ACK's tools read the EM that cem writes, and cem reads the EM that they write.
// REQUIRES: ack
// RUN: %cem -mem22 %s -o %t.e && %cem -mem22 %s -o %t.k
// RUN: %ackdir/lib/ack/em_encode %t.e > %t.encoded.k
// RUN: %ack -mem22 -.c %t.encoded.k -o %t.out && cd %T && %status 42 %ackdir/bin/int %t.out
// RUN: %ack -mem22 -.c %t.k -o %t.out && cd %T && %status 42 %ackdir/bin/int %t.out
// RUN: %ack -mem22 -c.k %s -o %t.theirs.k && %cem %t.theirs.k -o - | FileCheck %s

// CHECK: pro $main
// CHECK: cs{{[ab]}} 2
static const char* const words[] = {"it's", "\"quoted\"\n"};
static double half = 0.5;

int main(void) {
  switch (words[1][0]) {
    case '!': return 1;
    case '"': return (int)(84 * half);
    case '#': return 2;
    case '$': return 3;
    default: return 4;
  }
}
