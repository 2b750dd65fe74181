// -ftrapv aborts on signed overflow, and only on that.
// RUN: %cem-cc -O2 -ftrapv %s -o %t && %t && not --crash %t more
int main(int count, char** words) {
  volatile unsigned wrapped = -1U + count;
  volatile int sum = 2147483646 + count;
  return 0;
}
