// RUN: %cem -mem22 -O --verify %s -o - | FileCheck %s
// RUN: %cem -mem22 -O -n %s -o - | not grep "mes 3"
int next(void), setjmp(void*);
void use(int, int);

// Two variables that are never needed together take one slot, and an unused array none.
// CHECK-LABEL: pro $sharedSlot,2
void sharedSlot(void) {
  char unused[100];
  int first = next();
  use(first, first);
  int second = next();
  use(second, second);
}

// What is used in the loop weighs more, and lies nearer to the local base.
// CHECK-LABEL: pro $weights,4
// CHECK:       mes 3,-4,2,0,[[#OUTSIDE:]]
// CHECK-NEXT:  mes 3,-2,2,0,[[#OUTSIDE+6]]
void weights(void) {
  int outside = next(), inside = next();
  while (next()) use(inside, inside);
  use(outside, outside);
}

// After longjmp, `kept` must still hold its value.
// CHECK-LABEL: pro $returnsTwice,4
void returnsTwice(void* buffer) {
  int kept = next();
  if (setjmp(buffer)) return use(kept, kept);
  int later = next();
  use(later, later);
}

// CHECK-LABEL:   pro $volatileLocal
// CHECK-COUNT-2: mes 103
void volatileLocal(void) {
  volatile int flag = 1;
  flag = 2;
}
