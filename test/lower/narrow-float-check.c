// --check holds a float to the range of the integer that it becomes, however narrow that is.
// RUN: %status 134 %cem -mem22 --check --run %s 2>&1 | FileCheck %s
int main(void) {
  volatile double real = 255.9;
  if ((unsigned char)real != 255 || (signed char)(real - 384) != -128) return 1;
  // CHECK: narrow-float-check.c:[[#@LINE+1]]:{{.*}}255 does not fit in 8 bits
  return (signed char)real;
}
