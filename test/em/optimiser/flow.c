// RUN: %cem -mem22 -Os --verify %s -o - | FileCheck %s --implicit-check-not=never
void never(void), work(int), other(void);
extern int state;

static void neverCalled(void) { never(); }
static const char neverRead[] = "never";

// CHECK-LABEL: pro $deadBranch
void deadBranch(void) {
  int isOn = 0;
  if (isOn) neverCalled(), work(neverRead[0]);
}

// The test moves to the bottom, and the first one is known to hold.
// CHECK-LABEL: pro $invertedLoop
// CHECK-NOT:   bra
// CHECK:       {{^}}[[BODY:[0-9]+]]{{$}}
// CHECK:       cal $work
// CHECK:       blt *[[BODY]]
// CHECK-NEXT:  ret 0
void invertedLoop(void) {
  int i = 0;
  while (i < 10) work(i++);
}

// CHECK-LABEL: pro $threadedJumps
// CHECK-NOT:   bra
// CHECK:       end
void threadedJumps(int x) {
  if (x) goto first;
  other();
first:
  goto second;
second:
  work(1);
}

// CHECK-LABEL:   pro $sharedTail
// CHECK-COUNT-1: ste state
// CHECK-NOT:     ste state
// CHECK:         end
void sharedTail(int x) {
  if (x) {
    other();
    work(x + 1);
    state = 7;
  } else {
    work(x + 1);
    state = 7;
  }
}
