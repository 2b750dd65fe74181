// Conversions between floats and long long are spelt out in those that ACK's back ends have, and give the same.
// RUN: %cem-ack -Vw4.4i4.4p4.4f4.4s2.2l4.4d8.4x8.4 -Vrq8.4 -L %s %t.k && %cem --run %t.k
// RUN: %if ack %{ %ack -mlinux386 -O -Rcpp=%cem-ack -Rcem=%cem-ack %s -o %t.386 %}
volatile long long negative = -0x123456789abcd;
volatile unsigned long long huge = 0xfedcba9876543000;
volatile double fraction = -1234567890123.75, large = 0x1.fdb97530eca86p63;

int main(void) {
  if ((double)negative != -0x123456789abcd) return 1;
  if ((double)huge != 0x1.fdb97530eca86p63) return 2;
  if ((float)negative != (float)-0x123456789abcd) return 3;
  if ((long long)fraction != -1234567890123) return 4;
  if ((unsigned long long)large != 0xfedcba9876543000) return 5;
  return huge >> 4 != 0xfedcba987654300;
}
