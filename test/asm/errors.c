// RUN: not %cem -mhost %s -o /dev/null 2>&1 | FileCheck %s

struct large {
  char bytes[24];
} large;

void faults(int x) {
  __asm__("" : "r"(x));            // CHECK: :[[@LINE]]:{{.*}} must have '=' or '+'
  __asm__("" : "=j"(x));           // CHECK: :[[@LINE]]:{{.*}} invalid constraint '=j' for an output
  __asm__("" : : "1"(x));          // CHECK: :[[@LINE]]:{{.*}} invalid constraint '1' for an input
  __asm__("" : "=r"(x + 1));       // CHECK: :[[@LINE]]:{{.*}} must be an lvalue
  __asm__("" : : "r"(large));      // CHECK: :[[@LINE]]:{{.*}} does not fit a register
  __asm__("" : : "I"(32));         // CHECK: :[[@LINE]]:{{.*}} 32 is out of range
  __asm__("" : : : "r16");         // CHECK: :[[@LINE]]:{{.*}} unknown register name 'r16'
  __asm__("inc %1" : "=r"(x));     // CHECK: :[[@LINE]]:{{.*}} has no operand 1
  __asm__("inc %[y]" : "=r"(x));   // CHECK: :[[@LINE]]:{{.*}} has no operand named 'y'
  __asm__("inc %eax" : : "r"(x));  // CHECK: :[[@LINE]]:{{.*}} write '%%' before a register
}
