// RUN: not %cem %s -o /dev/null 2>&1 | FileCheck %s

typedef int ints __attribute__((vector_size(16)));
typedef float floats __attribute__((vector_size(16)));
typedef int odd __attribute__((vector_size(12)));      // CHECK: :[[@LINE]]:{{.*}} must be a power of two
typedef _Bool truths __attribute__((vector_size(4)));  // CHECK: :[[@LINE]]:{{.*}} cannot have type '_Bool'

void faults(ints a, floats b) {
  a = a + b;                                   // CHECK: :[[@LINE]]:{{.*}} invalid operands to '+'
  b = b % b;                                   // CHECK: :[[@LINE]]:{{.*}} invalid operands to '%'
  a = a * 1.5;                                 // CHECK: :[[@LINE]]:{{.*}} invalid operands to '*'
  a = (ints)1;                                 // CHECK: :[[@LINE]]:{{.*}} which has another size
  a = 1;                                       // CHECK: :[[@LINE]]:{{.*}} incompatible types
  if (a) return;                               // CHECK: :[[@LINE]]:{{.*}} must have a scalar type
  __builtin_shufflevector(a, a, 0, 8);         // CHECK: :[[@LINE]]:{{.*}} have no lane 8
  __builtin_shuffle(a, b);                     // CHECK: :[[@LINE]]:{{.*}} must be a vector of integers
  __builtin_convertvector(a, int);             // CHECK: :[[@LINE]]:{{.*}} the same number of lanes
}
