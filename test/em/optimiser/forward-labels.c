// A numbered label that is used ahead of its definition is declared, or ACK would make it external.
// RUN: %cem -mem22 -O %s -o - | FileCheck %s

// CHECK: ina [[TABLE:\.[0-9]+]]
// CHECK: lae [[TABLE]]
// CHECK-NEXT: csa 2
int choose(int choice) {
  switch (choice) {
    case 0: return 3;
    case 1: return 11;
    case 2: return 20;
    case 3: return 31;
    case 4: return 47;
  }
  return 0;
}
